// Files that are valid but unusual, in the folder faults/ beside the one that BMS_DATA names.
#include <doctest/doctest.h>

#include <string>

#include "with_catalog.hpp"

namespace bms::testing {
namespace {

struct WithFaults : WithCatalog {
  WithFaults() {
    fs::create_directory_symlink(fs::canonical(*this / "data/../faults"), *this / "faults");
  }

  AnyWaveform quietly(const std::string& name) const {
    return read_waveform(*this / name, {.warn = {}});
  }

  void check_same_bundle(const std::string& a, const std::string& b) const {
    const AnyBundle found = read_bundle(*this / a), expected = read_bundle(*this / b);
    CHECK(found.times() == expected.times());
    for (const AnyWaveform& field : expected.fields()) {
      CHECK(mode_difference(found.get(field.field()), field) < 1e-12);
    }
  }
};

TEST_CASE_FIXTURE(WithFaults, "scri's frame is applied to CCE data only in t - R") {
  const std::string job =
      "bms transform faults/cce_R0365.h5 out.h5 --frame data/precessing_0261/BMS.h5";
  refuses(job, "--subtract-radius");
  refuses(job + " --inverse", "--subtract-radius");
  CHECK(succeeds(job + " --subtract-radius").err != Mentions("scri"));
  CHECK(succeeds(job + " --subtract-radius --total-mass 2 --force").err ==
        Mentions("time translation 182.5"));
  CHECK(succeeds("bms compose data/precessing_0261/BMS.h5").err == Mentions("--subtract-radius"));
}

TEST_CASE_FIXTURE(WithFaults, "data in either convention give the same physics") {
  succeeds(
      "bms transform faults/moreschi_boyle.h5 a.h5 --translation 0.5,0,0 --convention "
      "moreschi_boyle");
  succeeds("bms transform faults/sxs_convention.h5 b.h5 --translation 0.5,0,0");
  check_same_bundle("a.h5", "b.h5");
}

TEST_CASE_FIXTURE(WithFaults, "a late row of a CCE file costs no other") {
  CHECK(succeeds("bms convert faults/late_row.h5 out.h5").err.empty());
  CHECK(read_bundle(*this / "out.h5").times().size() == 120);
  check_same_bundle("out.h5", "faults/sxs_convention.h5");
}

TEST_CASE_FIXTURE(WithFaults, "what a run's names say is heeded") {
  CHECK(inspect(*this / "faults/two_runs").waveforms.size() == 2);
  refuses("bms convert data/ET_GW150914 out.h5 --radius 100 --field strain", "name says psi4");
  for (const std::string name : {"rh_FiniteRadii_GeometricUnits.h5", "nested_radii.h5"}) {
    CHECK(succeeds("bms convert faults/" + name + " out.h5 --force --radius 100").err ==
          Mentions("finite-radius data (r = 100)"));
  }
  succeeds("bms convert faults/rh_Asymptotic_CodeUnits.h5 half.h5 --total-mass 2");
  CHECK(mode_difference(quietly("half.h5"), quietly("faults/rh_Asymptotic_CodeUnits.h5"), 0.5) ==
        0);
  CHECK(quietly("half.h5/Extrapolated_N2.dir").size() == 60);
}

TEST_CASE_FIXTURE(WithFaults, "a run with only m >= 0 is completed by symmetry") {
  refuses("bms convert data/THC_half_modes out.h5", "--fill-by-symmetry");
  CHECK(succeeds("bms convert data/THC_half_modes out.h5 --fill-by-symmetry").err !=
        Mentions("break it"));
  const AnyWaveform psi4 = quietly("out.h5");
  const std::size_t i = psi4.size() / 2;
  CHECK(psi4(i, 3, 3) != 0.0);
  CHECK(psi4(i, 3, -3) == -std::conj(psi4(i, 3, 3)));
}

TEST_CASE_FIXTURE(WithFaults, "a common horizon whose columns' times differ keeps all its rows") {
  const Horizon common =
      read_horizons(*this / "data/POWER_J0040/Horizons.h5").c.value_or(Horizon{});
  CHECK(common.times.size() == 688);
  CHECK(common.dimensionless_spins.size() == 688);
}

TEST_CASE_FIXTURE(WithFaults, "a valid file is read, or refused with its true cause") {
  CHECK(mode_difference(quietly("faults/rhOverM_linked.h5"),
                        quietly("faults/rh_Asymptotic_CodeUnits.h5")) == 0);
  refuses("bms convert faults/lzma.h5 out.h5", "compression=lzma");
  // Whether these can be read depends on the HDF5 library and its plugins.
  for (const auto& [name, cause] : {std::pair{"rhOverM_lzf.h5", "hdf5-plugin-lzf"},
                                    {"rhOverM_newer_hdf5.h5", "newer format"}}) {
    const Outcome outcome = run(detail::text("bms convert faults/", name, " out.h5 --force"));
    if (outcome.status != 0) CHECK(outcome.err == Mentions(cause));
    CHECK(outcome.err != Mentions("damaged"));
  }
}

TEST_CASE_FIXTURE(WithFaults, "reading and writing a catalog file prints nothing") {
  for (const std::string& input :
       {strain, std::string("data/SXS_BBH_2594/Strain_N2.h5"),
        std::string("data/cce_superkick/r3Psi2OverM_BondiCce_R0270.h5"),
        std::string("data/precessing_0261/r3Psi2OverM_BondiCce_R0365_superrest.h5")}) {
    CHECK(succeeds("bms convert " + input + " out.h5 --force --format nrar --step 2").err == "");
  }
}

}  // namespace
}  // namespace bms::testing
