#include "support/foreign_files.hpp"

using namespace bms;
using namespace bms::testing;

namespace {

/// Modes up to l = 2. `reversed` stores the columns from last to first.
void put_cce_field(const fs::path& path, const std::string& name, int spin_weight,
                   const std::vector<double>& times, bool reversed = false) {
  std::vector<double> table;
  std::vector<std::string> legend;
  for (const double time : times) {
    std::vector<double> row{time};
    legend = {"time"};
    for (int ell = 0; ell <= 2; ++ell) {
      for (int m = -ell; m <= ell; ++m) {
        const Complex value = ell < std::abs(spin_weight) ? 0 : sample_mode(time, ell, m);
        row.insert(row.end(), {value.real(), value.imag()});
        for (const char* part : {"Real", "Imag"})
          legend.push_back(detail::text(part, " Y_", ell, ',', m));
      }
    }
    if (reversed) std::ranges::reverse(row);
    table.insert(table.end(), row.begin(), row.end());
  }
  if (reversed) std::ranges::reverse(legend);
  const ForeignFile file(path);
  file.table(name, 19, table);
  file.labels(name, "Legend", legend);
}

}  // namespace

TEST_CASE("CCE files of each layout are read unscaled, with their columns found by the legend") {
  for (const auto& [group, suffix] :
       {std::pair{"SpectreR0100.cce/", ""}, {"Cce/", ".dat"}, {"", ".dat"}}) {
    const Folder folder;
    const fs::path path = folder / "a.h5";
    const auto name = [group = group, suffix = suffix](const char* field) {
      return detail::text(group, field, suffix);
    };
    put_cce_field(path, name("Strain"), -2, {0, 1, 2, 1, 2, 3});
    put_cce_field(path, name("Psi1"), 1, {0, 1, 2, 1, 2, 3, 4}, true);
    put_cce_field(path, name("EthInertialRetardedTime"), 1, {0});
    CHECK(detect_format(path) == Format::cce);
    CHECK(sample_error(read<Psi1>(path, {.warn = {}})) == 0);

    WarningLog log;
    const AnyBundle data = read_bundle(path, {.warn = log.handler()});
    const AnyWaveform& h = data.get(field_info<Strain>());
    CHECK(data.fields().size() == 2);
    CHECK(data.times() == std::vector<double>{0, 1, 2, 3});
    CHECK(sample_error(h) == 0);
    CHECK_FALSE(h.metadata().mass_scaled_out);
    CHECK(h.metadata().radius == (*suffix == 0 ? std::optional(100.0) : std::nullopt));
    CHECK(log.text != Mentions("sign"));
  }
}

TEST_CASE("the times are shifted by the radius first, and then scaled by the mass") {
  const Folder folder;
  const fs::path path = folder / "a.h5";
  for (const FieldInfo& field : standard_fields().first(8)) {
    std::string name = field.name;
    name[0] = static_cast<char>(name[0] - 'a' + 'A');
    if (name != "Sigma")
      put_cce_field(path, "SpectreR0100.cce/" + name, field.spin_weight, {300, 302});
  }
  const ReadOptions options{.subtract_radius = true, .total_mass = 2};
  write(folder / "b.h5", read_bundle(path, options));
  for (const auto& [name, factor] : {std::pair{"psi0", 0.125},
                                     {"psi1", 0.25},
                                     {"psi2", 0.5},
                                     {"psi3", 1},
                                     {"psi4", 2},
                                     {"strain", 0.5},
                                     {"news", 1}}) {
    const AnyWaveform scaled = read_waveform(folder / "b.h5", {.field = field_named(name)});
    CHECK(scaled.times() == std::vector<double>{100, 101});
    CHECK(std::abs(scaled(0, 2, 1) - factor * sample_mode(300, 2, 1)) < 1e-15);
  }
  // scri subtracts the radius in the group's name, and must not do so again.
  CHECK(inspect(folder / "b.h5").waveforms[0].group == "SpectreR0000.cce");
  CHECK_REFUSED(InvalidArgument, "already shifted", read_bundle(folder / "b.h5", options));
  CHECK_REFUSED(InvalidArgument, "already in units",
                read_bundle(folder / "b.h5", {.total_mass = 2}));
  CHECK_REFUSED(InvalidArgument, "positive", read_bundle(path, {.total_mass = 0}));
  write(folder / "c.h5", read_bundle(path));
  CHECK(inspect(folder / "c.h5").waveforms[0].group == "SpectreR0100.cce");
}

TEST_CASE("a radius chooses a worldtube, or supplies one that is not recorded") {
  const Folder folder;
  put_cce_field(folder / "a.h5", "SpectreR0100.cce/News", -2, {0, 1});
  put_cce_field(folder / "a.h5", "SpectreR0200.cce/News", -2, {0, 1, 2});
  CHECK_REFUSED(FileError, "from 100, 200", read_bundle(folder / "a.h5"));
  CHECK_REFUSED(FileError, "its radii are 100, 200", read_bundle(folder / "a.h5", {.radius = 150}));
  CHECK(read_bundle(folder / "a.h5", {.radius = 200}).times().size() == 3);

  put_cce_field(folder / "b.h5", "Cce/News.dat", -2, {0, 1});
  CHECK_REFUSED(InvalidArgument, "--radius",
                read<News>(folder / "b.h5", {.subtract_radius = true}));
  CHECK(read<News>(folder / "b.h5", {.radius = 50, .subtract_radius = true}).times()[1] == -49);
}

TEST_CASE("a CCE table of the wrong shape or content is reported") {
  const Folder folder;
  put_cce_field(folder / "a.h5", "Cce/Psi4.dat", 0, {0, 1});
  WarningLog log;
  read<Psi4>(folder / "a.h5", {.warn = log.handler()});
  CHECK(log.text == Mentions("modes below l = 2"));
  ForeignFile(folder / "a.h5")
      .labels("Cce/Psi4.dat", "Legend", std::vector<std::string>(19, "time"));
  CHECK_REFUSED(FileError, "no column 'Real Y_0,0'", read<Psi4>(folder / "a.h5"));
  ForeignFile(folder / "a.h5").table("Cce/Psi4.dat", 4, {0, 0, 0, 0});
  CHECK_REFUSED(FileError, "columns", read<Psi4>(folder / "a.h5"));
}

TEST_CASE("the rows of a CCE file may come in any order") {
  const Folder folder;
  put_cce_field(folder / "a.h5", "SpectreR0100.cce/News", -2, {0, 3, 4, 6, 1, 2, 5});
  WarningLog log;
  const auto news = read<News>(folder / "a.h5", {.warn = log.handler()});
  CHECK(news.times() == std::vector<double>{0, 1, 2, 3, 4, 5, 6});
  CHECK(sample_error(news) == 0);
  CHECK(log.text.empty());
}

TEST_CASE("a convention can be given to a file that records none, and to no other") {
  const Folder folder;
  put_cce_field(folder / "a.h5", "Cce/Psi4.dat", -2, {0, 1});
  put_cce_field(folder / "a.h5", "Cce/Strain.dat", -2, {0, 1});
  CHECK(inspect(folder / "a.h5").waveforms[0].convention_unknown);
  const ReadOptions options{.convention = Convention::moreschi_boyle};
  const AnyBundle data = read_bundle(folder / "a.h5", options);
  CHECK(data.source_convention() == Convention::moreschi_boyle);
  for (const AnyWaveform& field : data.fields()) CHECK(sample_error(field) == 0);

  write(folder / "b.h5", data);
  CHECK_FALSE(inspect(folder / "b.h5").waveforms[0].convention_unknown);
  CHECK(read<Psi4>(folder / "b.h5")(1, 2, 1) == 2.0 * sample_mode(1, 2, 1));
  CHECK_REFUSED(InvalidArgument, "omit --convention", read_bundle(folder / "b.h5", options));
}

TEST_CASE("fields from different radii make no bundle") {
  const Folder folder;
  put_cce_field(folder / "a.h5", "SpectreR0100.cce/News", -2, {0, 1});
  put_cce_field(folder / "b.h5", "SpectreR0200.cce/Psi4", -2, {0, 1});
  CHECK_REFUSED(InvalidArgument, "one radius", read_bundle({folder / "a.h5", folder / "b.h5"}));
}
