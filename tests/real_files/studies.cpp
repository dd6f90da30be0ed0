// Studies on catalog files, and the warnings that jobs on them do and do not draw.
#include <doctest/doctest.h>

#include "bms/bms.hpp"
#include "bms/io.hpp"
#include "support/warnings.hpp"
#include "with_catalog.hpp"

using namespace bms;

TEST_CASE_FIXTURE(testing::WithCatalog, "the recoil and the memory of catalog strains") {
  testing::CaughtWarnings warnings;
  const Waveform<Strain> h = read<Strain>(*this / "data/ringdown/ringdown_waveform.h5");
  warnings.take();
  const double radiated = integral(energy_flux(h)).back();
  const Eigen::Vector3d kick = -integral(momentum_flux(h)).back() / (1 - radiated);
  const Waveform<Strain> ringdown =
      time_window(h | translation(peak_time(h)) | lorentz_boost(kick), 0, 100);
  CHECK(std::abs(radiated - 0.0302993) < 1e-7);
  CHECK((kick - Eigen::Vector3d(7.46731e-4, -5.41158e-4, 0)).norm() < 1e-8);
  CHECK(std::abs(peak_time(h) + 6.7) < 0.1);
  CHECK(peak_time(ringdown) < 0.5);
  CHECK(warnings.take() == "");

  const Waveform<Shear> sigma(conj(read<Strain>(*this / strain)) / 2);
  const Modes<0> potential = pow<-2>(eth)(sigma.back() - sigma.front());
  const Modes<0> alpha = real(potential);
  CHECK(std::abs(alpha(2, 0) - 0.0175295) < 1e-7);
  CHECK(std::abs(norm(imag(potential)) - 6.2e-7) < 1e-8);
}

TEST_CASE_FIXTURE(testing::WithCatalog, "on steep slices the report knows a catalog's noise") {
  const Waveform<Strain> whole = read<Strain>(*this / strain);
  const auto check = [](const Waveform<Strain>& h, const BmsElement& g, double allowed) {
    const auto [seen, report] = transform(h, g);
    const Waveform<Strain> fine = transform(h, g, {.spline_degree = 7, .rings = 200}).data;
    const double error = std::ranges::max(norm(seen - fine)) / std::ranges::max(norm(h));
    CHECK(error < allowed);
    CHECK(error < 3 * report.error());
    CHECK(report.warning().find("the grid") == std::string::npos);
  };
  check(time_window(whole, -265, 1000), translation(0.0, {0.0, 8.0, 0.0}), 1e-5);
  check(time_window(whole, 9200, 9583), translation(0.0, {0.0, 0.0, -1.0}), 1e-8);
}

TEST_CASE_FIXTURE(testing::WithCatalog, "a small element is quiet, and a late boost is not") {
  const std::string job = "bms transform --force " + strain + " o.h5 ";
  const auto small = succeeds(job + "--boost -1e-4,0,0 --supertranslation 2,0,0.1");
  CHECK(small.err == "");
  CHECK(small.out == testing::Mentions("the input's own noise"));
  for (const char* boost : {"--boost 0.003,0,0", "--boost 0.01,0,0 --tolerance 1e-6"}) {
    const std::string late = succeeds(job + "--window 9200,9583 " + boost).err;
    CHECK(late == testing::Mentions("% of the power"));
    CHECK(late == testing::Mentions("--ell-max"));
    const std::string option = "--time-translation ";
    REQUIRE(late == testing::Mentions(option));
    CHECK(std::abs(std::stod(late.substr(late.find(option) + option.size())) - 9413) < 40);
  }
  CHECK(
      succeeds(job + "--window 9200,9583 --boost 0.003,0,0 --time-translation 9400 --ell-max auto")
          .err == "");
  refuses("ulimit -v 4000000; " + job + "--boost 1e-5,0,0 --ell-max 255", "22.9 GB");
}

TEST_CASE_FIXTURE(testing::WithCatalog, "the horizons of another simulation draw a warning") {
  const std::string job = "bms recenter --force data/POWER_J0040/rhOverM_*.h5 ";
  CHECK(succeeds(job + "data/SXS_BBH_2594/Horizons.h5 o.h5").err ==
        testing::Mentions("of one simulation"));
  CHECK(succeeds(job + "data/POWER_J0040/Horizons.h5 o.h5").err.find("of one simulation") ==
        std::string::npos);
}

TEST_CASE_FIXTURE(testing::WithCatalog,
                  "a copy is open about what it aliases, assumes or would replace") {
  CHECK(succeeds("bms convert " + strain + " a.h5 --format nrar --step 20").err ==
        testing::Mentions("alias"));
  CHECK(succeeds("bms convert " + strain + " b.h5 --format nrar --step 1").err == "");
  for (const std::string format : {"nrar", "rpdmb"}) {
    succeeds("bms convert --force data/ET_GW150914 c.h5 --radius 100 --format " + format);
    CHECK(read<Psi4>(*this / "c.h5").metadata().convention_unknown);
    succeeds("bms convert --force c.h5 d.h5 --convention moreschi_boyle");
    CHECK(!read<Psi4>(*this / "d.h5").metadata().convention_unknown);
  }
  succeeds("bms compose --boost 0,0,0.1 --save-frame g.json");
  refuses("bms convert --force " + strain + " g.h5", "is a saved frame");
  refuses("bms convert data/ringdown/ringdown_waveform.h5 e.h5", "one of psi4, strain");
  succeeds("bms transform data/precessing_0261/r3Psi2*.h5 f.h5 --format nrar --rotation 1,0.5,0,0");
}

TEST_CASE_FIXTURE(testing::WithCatalog, "bms strain says what it could not check or estimate") {
  refuses("bms strain data/AthenaK a.h5", "far weaker");
  CHECK(succeeds("bms strain data/ET_GW150914 b.h5 --radius 300").err ==
        testing::Mentions("count it twice"));
  refuses("bms memory b.h5 c.h5 --start 400", "--multiply-by-radius");
  CHECK(succeeds("bms strain data/ET_GW150914 d.h5 --radius 100 --multiply-by-radius").out ==
        testing::Mentions("none evident"));
}
