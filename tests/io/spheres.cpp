#include "support/foreign_files.hpp"

using namespace bms;
using namespace bms::testing;

namespace {

double areal_radius_at(double radius, double time) { return 1.01 * radius + 1e-3 * time; }

/// SpEC's plain layout. The areal radius lacks the last `lag` rows.
void put_spec_sphere(const fs::path& path, int radius, const std::vector<double>& times,
                     int lag = 0) {
  const std::string group = detail::text("R0", radius, ".dir/");
  const ForeignFile file(put_nrar(path, times, group));
  std::vector<double> areal, lapse;
  for (const double time : times) {
    areal.insert(areal.end(), {time, areal_radius_at(radius, time)});
    lapse.insert(lapse.end(), {time, 0.98});
  }
  areal.resize(areal.size() - 2 * detail::to_size(lag));
  file.table(group + "ArealRadius.dat", 2, areal);
  file.table(group + "AverageLapse.dat", 2, lapse);
  file.table(group + "CoordRadius.dat", 2, {0, radius + 0.25});
  file.table(group + "InitialAdmEnergy.dat", 2, {0, 1.9});
}

void put_list(const ForeignFile& file, const std::string& name, const std::vector<double>& values) {
  file.dataset(name, {values.size()}, H5T_IEEE_F64LE, H5T_NATIVE_DOUBLE, values.data());
}

}  // namespace

TEST_CASE("SpEC's spheres come in order, unscaled, with their geometry at the cleaned times") {
  const Folder folder;
  const fs::path path = folder / "rPsi4_FiniteRadii_CodeUnits.h5";
  for (const int radius : {300, 100, 170}) put_spec_sphere(path, radius, {0, 1, 2, 1.5, 3, 4});
  WarningLog log;
  const auto spheres = read_spheres(path, {.total_mass = 2, .warn = log.handler()});
  CHECK(log.text != Mentions("finite-radius"));
  REQUIRE(spheres.size() == 3);
  const ExtractionSphere& middle = spheres[1];
  CHECK(middle.waveform.times() == std::vector<double>{0, 1, 1.5, 3, 4});
  CHECK(sample_error(middle.waveform) == 0);
  CHECK(middle.waveform.metadata().radius == 170.25);
  CHECK(middle.waveform.metadata().radius_scaled_out);
  CHECK(!middle.waveform.metadata().mass_scaled_out);
  CHECK(!middle.waveform.metadata().psi4_sign_reversed);
  CHECK(middle.areal_radius.value().times() == middle.waveform.times());
  CHECK(middle.areal_radius.value()[2] == areal_radius_at(170, 1.5));
  CHECK(middle.lapse.value()[4] == 0.98);
  CHECK(middle.adm_energy == 1.9);

  const auto named = read_spheres(path, {.warn = {}}, std::vector{300.0, 100.0});
  REQUIRE(named.size() == 2);
  CHECK(named[0].waveform.metadata().radius == 100.25);
  CHECK_REFUSED(FileError, "its radii are 100, 170, 300", read_spheres(path, {}, std::vector{5.0}));
  CHECK_REFUSED(InvalidArgument, "twice", read_spheres(path, {}, std::vector{100.0, 100.0}));
}

TEST_CASE("a sphere's geometry may lack one row, but not more") {
  const Folder folder;
  put_spec_sphere(folder / "rPsi4_a.h5", 100, {0, 1, 2, 3, 4}, 1);
  const auto spheres = read_spheres(folder / "rPsi4_a.h5", {.warn = {}});
  CHECK(spheres[0].waveform.size() == 4);
  CHECK(sample_error(spheres[0].waveform) == 0);
  put_spec_sphere(folder / "rPsi4_b.h5", 100, {0, 1, 2, 3, 4}, 2);
  CHECK_REFUSED(FileError, "the areal radius", read_spheres(folder / "rPsi4_b.h5"));
}

TEST_CASE("SpEC's compressed spheres have their geometry without times") {
  const Folder folder;
  auto psi4 = sample_waveform<Psi4>(4);
  psi4.metadata().radius = 100;
  psi4.metadata().finite_radius = true;
  const std::string group = "rPsi4_FiniteRadii_CodeUnits/R0100.dir";
  write(folder / "a.h5", psi4, {.format = Format::rpdmb, .group = group});
  {
    const ForeignFile file(folder / "a.h5");
    put_list(file, group + "/ArealRadius.dat", {101, 102, 103, 104});
    put_list(file, group + "/InitialAdmEnergy.dat", {0, 0.99});
  }
  const ExtractionSphere sphere = read_spheres(folder / "a.h5").at(0);
  CHECK(sphere.areal_radius.value().times() == psi4.times());
  CHECK(sphere.areal_radius.value()[3] == 104);
  CHECK(!sphere.lapse);
  CHECK(sphere.adm_energy == 0.99);
  CHECK(!sphere.waveform.metadata().mass_scaled_out);
}

TEST_CASE("of GR-Athena++'s files, only that of finite radii holds spheres") {
  const Folder folder;
  for (const std::string kind : {"FiniteRadii", "Asymptotic", "CCE"}) {
    const fs::path path = folder / ("rh_" + kind + "_GeometricUnits.h5");
    for (const char* group : {"50.00/", "100.00/"}) put_nrar(path, {0, 1, 2}, group);
    CHECK(read<Strain>(path, {.radius = 50, .warn = {}}).metadata().has_memory.has_value() ==
          (kind == "CCE"));
    if (kind == "FiniteRadii") {
      CHECK(read_spheres(path, {.warn = {}}).at(1).waveform.metadata().radius == 100);
    } else {
      CHECK_REFUSED(FileError, "null infinity already", read_spheres(path));
    }
  }
}

TEST_CASE("a MAYA file gives psi4 with the Einstein Toolkit's sign, and r not scaled out") {
  const Folder folder;
  const std::vector<double> times{0, 1, 2};
  for (const std::string radius : {"100.00", "75.00"}) {
    const ForeignFile file(folder / "maya.h5");
    put_list(file, "radiative/psi4/radius=" + radius + "/time", times);
    for (int m = -2; m <= 2; ++m) {
      const std::string mode = detail::text("radiative/psi4/radius=", radius, "/modes/l=2/m=", m);
      const std::vector<double> rows = mode_rows(times, 2, m);
      put_list(file, mode + "/real", {rows[1], rows[4], rows[7]});
      put_list(file, mode + "/imaginary", {rows[2], rows[5], rows[8]});
    }
  }
  const auto spheres = read_spheres(folder / "maya.h5");
  REQUIRE(spheres.size() == 2);
  CHECK(sample_error(spheres[0].waveform) == 0);
  const Metadata& metadata = spheres[0].waveform.metadata();
  CHECK(metadata.radius == 75);
  CHECK(metadata.psi4_sign_reversed);
  CHECK(!metadata.radius_scaled_out);
  ForeignFile(folder / "maya.h5").remove("radiative/psi4/radius=75.00/modes/l=2/m=1/imaginary");
  CHECK_REFUSED(FileError, "imaginary is missing", read_spheres(folder / "maya.h5"));
}

TEST_CASE("every writer keeps the labels of time, sign, memory and binary") {
  const Folder folder;
  for (const Format format : {Format::nrar, Format::rpdmb, Format::cce, Format::lvcnr}) {
    for (const std::optional<bool> memory : {std::optional<bool>(), {false}, {true}}) {
      auto h = sample_waveform<Strain>();
      Metadata& given = h.metadata();
      given.time_is_retarded = given.psi4_sign_reversed = given.binary_frame_changed = true;
      given.has_memory = memory;
      given.binary_attributes = R"({"spin1x":0.5})";
      write(folder / "h.h5", h, {.format = format, .overwrite = true, .warn = {}});
      const Metadata found = read<Strain>(folder / "h.h5").metadata();
      CHECK((found.time_is_retarded && found.psi4_sign_reversed && found.binary_frame_changed));
      CHECK(found.has_memory == memory);
      CHECK(found.binary_attributes == given.binary_attributes);
      CHECK_REFUSED(InvalidArgument, "already shifted",
                    read<Strain>(folder / "h.h5", {.radius = 1, .subtract_radius = true}));
    }
  }
}

TEST_CASE("a psi4 that was converted before signs were recorded has that of its source") {
  const Folder folder;
  const fs::path path = put_nrar(folder / "old.h5", {0, 1, 2});
  ForeignFile(path).integers("/", "DataType", {3});
  CHECK(!read<Psi4>(path).metadata().psi4_sign_reversed);
  ForeignFile(path).strings("History.txt", {"Einstein Toolkit multipoles at the finite radius 9"});
  CHECK(read<Psi4>(path).metadata().psi4_sign_reversed);
}
