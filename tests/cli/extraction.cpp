// bms extrapolate, bms strain and bms memory.
#include <doctest/doctest.h>

#include <cmath>
#include <string>

#include "bms/core/text.hpp"
#include "support/command.hpp"
#include "support/spheres.hpp"

namespace bms::testing {
namespace {

/// A shell in which run/ holds an Einstein Toolkit run's psi4 at three radii.
struct WithThreeRadii : Shell {
  WithThreeRadii() {
    for (const int radius : {100, 200, 400}) put_sphere("run", radius, 1600);
  }

  void put_sphere(const std::string& folder, int radius, int duration) const {
    const AnyWaveform psi4 = isotropic_sphere(radius, linspace(0, duration, duration + 1)).waveform;
    for (int m = -2; m <= 2; ++m) {
      std::string lines;
      for (std::size_t i = 0; i < psi4.size(); ++i) {
        lines += detail::text(i, ' ', detail::exact_text(psi4(i, 2, m).real()), ' ',
                              detail::exact_text(psi4(i, 2, m).imag()), '\n');
      }
      put_bytes(path() / folder / detail::text("mp_psi4_l2_m", m, "_r", radius, ".00.asc"), lines);
    }
  }

  /// The (2, 2) mode of a file in the middle of its times, over the tone on null infinity.
  Complex over_tone(const std::string& name) const {
    const AnyWaveform f = read_waveform(*this / name);
    return f(f.size() / 2, 2, 2) / distant_tone(f.times()[f.size() / 2]);
  }
};

TEST_CASE_FIXTURE(WithThreeRadii, "psi4 goes from three radii to a strain with its memory") {
  const Outcome fit = succeeds("bms extrapolate run psi4.h5 --total-mass 1");
  CHECK(fit.err.empty());
  for (const char* fact : {"radii: 100, 200, 400", "assumed: the lapse", "from order 1"}) {
    CHECK(fit.out == Mentions(fact));
  }
  CHECK(tone_error(read_waveform(*this / "psi4.h5")) < 1e-8);

  const Outcome strain = succeeds("bms strain psi4.h5 h.h5");
  CHECK(strain.err.empty());
  CHECK(strain.out == Mentions("= +1 psi4"));
  CHECK(strain.out == Mentions(" for |m| = 0 to 2 (estimated)"));
  CHECK(std::abs(over_tone("h.h5") * 0.0064 + 1.0) < 0.02);
  succeeds("bms strain psi4.h5 other.h5 --psi4-sign minus");
  CHECK(over_tone("other.h5") == -over_tone("h.h5"));
  succeeds("bms strain psi4.h5 news.h5 --news --cutoff 0.04 --taper 300,300 --step 2");
  CHECK(std::abs(over_tone("news.h5") * 0.08 - Complex(0, 1)) < 2e-3);

  // A cutoff far above the tone makes the news small, as it is in nature.
  succeeds("bms strain psi4.h5 small.h5 --cutoff 4");
  refuses_usage("bms memory small.h5 out.h5", "--start");
  succeeds("bms memory small.h5 with.h5 --start 10 --format rpdmb");
  CHECK(bytes_of(*this / "with.json") == Mentions("integration_start_time"));
  refuses("bms memory with.h5 twice.h5 --start 10", "already");
  succeeds("bms memory with.h5 back.h5 --remove");
  const AnyWaveform small = read_waveform(*this / "small.h5");
  CHECK(mode_difference(read_waveform(*this / "with.h5"), small) > 1e-4);
  CHECK(mode_difference(read_waveform(*this / "back.h5"), small) < 1e-13);
  refuses("bms memory back.h5 again.h5 --remove", "no memory");
  succeeds("bms memory back.h5 again.h5 --start 20");
}

TEST_CASE_FIXTURE(WithThreeRadii, "one radius is extrapolated perturbatively") {
  refuses("bms extrapolate run out.h5 --radii 200", "--perturbative");
  const Outcome outcome = succeeds("bms extrapolate run out.h5 --radii 200 --perturbative");
  CHECK(outcome.out == Mentions("radii: 200\n"));
  CHECK(outcome.out == Mentions("in code units"));
  const double r = 200 * 1.0025 * 1.0025;
  const Complex once(0, 1 / 0.08);
  const Complex expected = (1.0 + Complex(3, 2) / r + 40 / (r * r)) * (1 - 2 / r) *
                           (1.0 - 2.0 * once / r + (once - 1.5) * once / (r * r));
  CHECK(std::abs(over_tone("out.h5") - expected) < 1e-3);
}

TEST_CASE_FIXTURE(WithThreeRadii, "bad input to the extraction is refused with the remedy") {
  refuses("bms extrapolate run out.h5 --order 3", "--order 2");
  refuses("bms extrapolate run out.h5 --radii 100,200,300", "400");
  refuses_usage("bms extrapolate run out.h5 --cutoff 0.1", "--perturbative");
  for (const int radius : {100, 200, 400}) put_sphere("short", radius, 250);
  refuses("bms extrapolate short out.h5", "do not overlap");

  succeeds("bms extrapolate run psi4.h5");
  refuses("bms extrapolate psi4.h5 out.h5", "null infinity");
  refuses("bms strain psi4.h5 out.h5 --cutoff 0.001", "cutoff's period");
  refuses("bms strain psi4.h5 psi4.h5 --force", "input");
  refuses_usage("bms strain psi4.h5 out.h5 --cutoff 0", "positive");
  refuses_usage("bms strain psi4.h5 out.h5 --psi4-sign 2", "plus or minus");
  refuses("bms memory psi4.h5 out.h5 --start 0", "psi4");
  succeeds("bms strain psi4.h5 h.h5");
  refuses("bms strain h.h5 out.h5", "not strain");
  refuses("bms memory h.h5 out.h5 --start 1e5", "runs from");
}

}  // namespace
}  // namespace bms::testing
