// What a file records, what its names say, and what stays unknown.
#include "support/foreign_files.hpp"

using namespace bms;
using namespace bms::testing;

TEST_CASE("units that neither a record nor a name gives are unknown, and may be scaled") {
  const Folder folder;
  const auto named = [&](const char* name) { return put_nrar(folder / name, {2, 4}); };
  const Metadata plain = read<Psi4>(named("a.h5")).metadata();
  CHECK(plain.mass_scaling_unknown);
  CHECK(plain.radius_scaling_unknown);
  const auto scaled =
      read<Psi4>(folder / "a.h5", {.radius = 8, .multiply_by_radius = true, .total_mass = 2});
  CHECK(scaled.times() == std::vector<double>{1, 2});
  CHECK(scaled(0, 2, 1) == 16.0 * sample_mode(2, 2, 1));
  CHECK_FALSE(scaled.metadata().mass_scaling_unknown);
  CHECK_FALSE(scaled.metadata().radius_scaling_unknown);

  const auto h = read<Strain>(named("rh_Asymptotic_CodeUnits.h5"), {.total_mass = 2, .warn = {}});
  CHECK(h(0, 2, 1) == 0.5 * sample_mode(2, 2, 1));
  CHECK_REFUSED(InvalidArgument, "already in units",
                read<Psi4>(named("rMPsi4_x.h5"), {.total_mass = 2}));
  CHECK_REFUSED(InvalidArgument, "already multiplied",
                read<Psi4>(named("rPsi4_x.h5"), {.radius = 8, .multiply_by_radius = true}));
}

TEST_CASE("no format, and no output's name, turns unknown units into a claim") {
  for (const Format format : {Format::nrar, Format::rpdmb, Format::cce}) {
    const Folder folder;
    auto psi4 = sample_waveform<Psi4>(5, 2);
    psi4.metadata().mass_scaled_out = false;
    psi4.metadata().mass_scaling_unknown = psi4.metadata().radius_scaling_unknown = true;
    write(folder / "rMPsi4_x.h5", psi4, {.format = format});
    CHECK(read<Psi4>(folder / "rMPsi4_x.h5").metadata() == psi4.metadata());
    if (format == Format::rpdmb)
      CHECK(bytes_of(folder / "rMPsi4_x.json") != Mentions("\"m_is_scaled_out"));
  }
}

TEST_CASE("a group that is named for a radius is chosen by it, and by no other") {
  const Folder folder;
  const fs::path path = put_nrar(folder / "rPsi4_x.h5", {0, 1}, "50.00/");
  put_nrar(path, {0, 1, 2}, "100.00/");
  put_nrar(path, {0}, "Extrapolated_N2.dir/");
  WarningLog log;
  CHECK(read<Psi4>(path, {.radius = 100, .warn = log.handler()}).size() == 3);
  CHECK(log.text == Mentions("finite-radius data (r = 100)"));
  CHECK(read<Psi4>(path, {.group = "50.00", .warn = {}}).metadata().radius == 50);
  CHECK_REFUSED(FileError, "has no radius 75", read<Psi4>(path, {.radius = 75}));
}

TEST_CASE("an unconfirmed sign stays so, whatever the version history and the field") {
  const Folder folder;
  write(folder / "new.h5", sample_waveform<Strain>());
  auto h = read<Strain>(folder / "new.h5");
  h.metadata().sign_unconfirmed = true;
  auto shear = sample_waveform<Shear>();
  shear.metadata() = h.metadata();
  for (const Format format : {Format::nrar, Format::rpdmb, Format::cce}) {
    for (const AnyWaveformView& given : {AnyWaveformView(h), AnyWaveformView(shear)}) {
      write(folder / "a.h5", given, {.format = format, .overwrite = true});
      WarningLog log;
      const AnyWaveform back = read_waveform(folder / "a.h5", {.warn = log.handler()});
      CHECK(back.metadata().sign_unconfirmed);
      CHECK(back.metadata().version_history.empty());
      CHECK(log.text == Mentions("no sign record"));
      CHECK(mode_difference(read_waveform(folder / "a.h5", {.flip_strain_sign = true}), back, -1) ==
            0);
    }
  }
}

TEST_CASE("the supermomentum and the Maxwell scalars are stored, and scale by their dimensions") {
  // With r = 4 and M = 2: r^3 psi / M, r^3 phi0 / M^2, r^2 phi1 / M and r phi2.
  for (const auto& [known, factor] : std::vector<std::pair<FieldInfo, double>>{
           {{"moreschi", 0}, 32}, {{"phi0", 1}, 16}, {{"phi1", 0}, 8}, {{"phi2", -1}, 4}}) {
    const FieldInfo& field = known;
    AnyWaveform given(field, {0.0, 1.0}, 2, Convention::sxs);
    given(1, 2, 0) = 1;
    given.metadata().radius_scaled_out = given.metadata().mass_scaled_out = false;
    const Folder folder;
    for (const Format format : {Format::nrar, Format::rpdmb}) {
      write(folder / "a.h5", given, {.format = format, .overwrite = true});
      const AnyWaveform back = read_waveform(
          folder / "a.h5", {.radius = 4, .multiply_by_radius = true, .total_mass = 2});
      CHECK(back.field() == field);
      CHECK(back(1, 2, 0) == factor);
    }
    CHECK((bytes_of(folder / "a.json") == Mentions("psim")) == (field.name == "moreschi"));
    CHECK_REFUSED(InvalidArgument, "nrar or rpdmb",
                  write(folder / "b.h5", given, {.format = Format::cce}));
  }
}

TEST_CASE("scri's supermomentum answers to the name that release 0.1 gave it") {
  const Folder folder;
  ForeignFile(folder / "a.h5").table("Y_l0_m0.dat", 3, {0, 1, 0});
  ForeignFile(folder / "a.h5").integers("/", "DataType", {19});
  const FieldInfo old{"supermomentum", 0};
  CHECK(read_waveform(folder / "a.h5").field().name == "moreschi");
  CHECK(read_waveform(folder / "a.h5", {.field = old}).field() == old);
  ForeignFile(folder / "a.h5").labels("/", "Field", {old.name});
  ForeignFile(folder / "a.h5").integers("/", "SpinWeight", {0});
  CHECK(read_waveform(folder / "a.h5").field() == old);
}
