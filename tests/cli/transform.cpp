// The meaning of the options of bms transform.
#include <doctest/doctest.h>

#include <cmath>
#include <numbers>

#include "bms/group.hpp"
#include "bms/transform/complete_times.hpp"
#include "bms/transform/plan.hpp"
#include "bms/waveform/even_times.hpp"
#include "support/command.hpp"

namespace bms::testing {
namespace {

/// A shell with a strain in in.h5.
struct WithStrain : Shell {
  WithStrain() { write(*this / "in.h5", h); }

  AnyWaveform transformed(const std::string& options) const {
    succeeds("bms transform in.h5 out.h5 --force " + options);
    return read_waveform(*this / "out.h5");
  }

  void check_same(const std::string& options, const BmsElement& g,
                  const TransformOptions& accuracy = {}) const {
    INFO(options);
    const AnyWaveform found = transformed(options);
    const Waveform<Strain> expected = transform(h, g, accuracy).data;
    CHECK(mode_difference(found, expected) < 1e-12);
    CHECK(std::abs(found.times().front() - expected.times().front()) < 1e-13);
  }

  const Waveform<Strain> h = sample_waveform<Strain>(80);
};

TEST_CASE_FIXTURE(WithStrain, "a time translation is subtracted from the times") {
  const AnyWaveform seen = transformed("--time-translation 2.5");
  CHECK(mode_difference(seen, h) < 1e-13);
  CHECK(seen.times()[7] == doctest::Approx(h.times()[7] - 2.5).epsilon(1e-14));
}

TEST_CASE_FIXTURE(WithStrain, "a window cuts the input, for transform and for convert") {
  const std::string window =
      detail::text("--window ", h.times()[10] - 1e-3, ',', h.times()[30] + 1e-3);
  const std::vector<double> kept(h.times().begin() + 10, h.times().begin() + 31);
  CHECK(transformed(window + " --rotation 1,0,0,1").times() == kept);
  succeeds("bms convert in.h5 cut.h5 " + window);
  CHECK(read_waveform(*this / "cut.h5").times() == kept);
  refuses("bms convert in.h5 none.h5 --window 1e6,2e6", "no sample");
}

TEST_CASE_FIXTURE(WithStrain, "a quarter turn about z, of any norm, multiplies a mode by i^m") {
  for (const std::string quaternion : {"1,0,0,1", "-3,0,0,-3", "1e-200,0,0,1e-200"}) {
    const AnyWaveform seen = transformed("--rotation " + quaternion);
    for (int m = -3; m <= 3; ++m) {
      CHECK(std::abs(seen(5, 3, m) - std::pow(Complex(0, 1), m) * h(5, 3, m)) < 1e-14);
    }
  }
}

TEST_CASE("a supertranslation's mode, with its partner, gives zero strain -sqrt(24) times both") {
  const Shell shell;
  write(shell / "zero.h5", Waveform<Strain>(uneven_times(40), 2));
  for (const std::string modes : {"2,1,0.02,-0.03", "2,-1,-0.02,-0.03",
                                  "2,1,0.02,-0.03 --supertranslation 2,-1,-0.02,-0.03"}) {
    shell.succeeds("bms transform zero.h5 out.h5 --force --supertranslation 2,0,0.1 " +
                   ("--supertranslation " + modes));
    const AnyWaveform h = read_waveform(shell / "out.h5");
    CHECK(std::abs(h(9, 2, 0) + std::sqrt(24.0) * 0.1) < 1e-13);
    CHECK(std::abs(h(9, 2, 1) + std::sqrt(24.0) * Complex(0.02, -0.03)) < 1e-13);
    CHECK(std::abs(h(9, 2, -1) + std::sqrt(24.0) * Complex(-0.02, -0.03)) < 1e-13);
  }
}

TEST_CASE_FIXTURE(WithStrain, "the parameters have the paper's order, however they are typed") {
  Modes<0> alpha(3);
  set_real_mode(alpha, 3, 2, {0.02, -0.01});
  alpha(1, 0) = 0.05;
  const BmsElement g = translation(0.5, {0.1, -0.2, 0.3}) * supertranslation(alpha) *
                       lorentz_boost({0.002, -0.001, 0.003}) *
                       rotation(Eigen::Quaterniond(1, 2, 3, 4).normalized());
  const std::string options =
      "--rotation 1,2,3,4 --supertranslation 3,2,0.02,-0.01 --boost 2e-3,-1e-3,3e-3 "
      "--translation 0.1,-0.2,0.3 --supertranslation 1,0,0.05 --time-translation 0.5";
  check_same(options, g);
  check_same(options + " --inverse", inverse(g));
}

TEST_CASE_FIXTURE(WithStrain, "negative numbers need no quoting, wherever they stand") {
  const BmsElement g = translation(-0.5, {-0.25, 0.0, 1.0}) * lorentz_boost({-1e-4, 0.0, 0.0});
  check_same("--boost -1e-4,0,0 --time-translation -.5 --translation -.25,-0,+1", g);
  check_same("--boost=-1e-4,0,0 --time-translation=-5E-1 --translation '-.25, 0, 1.'", g);
  succeeds(
      "bms transform --time-translation -.5 in.h5 --translation -.25,0,1 --boost -1e-4,0,0 "
      "-- -1.h5");
  CHECK(mode_difference(read_waveform(*this / "-1.h5"), transform(h, g).data) < 1e-12);
}

TEST_CASE_FIXTURE(WithStrain, "the options of accuracy reach the engine") {
  const BmsElement g = translation(0.0, {1.0, 0.0, 2.0});
  check_same("--translation 1,0,2 --ell-max 6 --threads 1", g, {.ell_max = 6});
  check_same("--translation 1,0,2 --spline-degree 3", g, {.spline_degree = 3});
  check_same("--translation 1,0,2 --rings 5", g, {.rings = 5});
  check_same("--translation 1,0,2 --tolerance 1e-2", g, {.tolerance = 1e-2});
}

TEST_CASE_FIXTURE(WithStrain, "the report is a result, and a missed tolerance is a warning") {
  const Outcome met =
      succeeds("bms transform in.h5 a.h5 --translation 1,0,0 --ell-max auto --tolerance 1e-4");
  for (const char* figure : {"grid", "aliasing", "interpolation", "power above", "samples cut"}) {
    CHECK(met.out == Mentions(figure));
  }
  CHECK(met.err.empty());
  const Outcome missed =
      succeeds("bms transform in.h5 b.h5 --translation 1,0,0 --ell-max 9 --tolerance 1e-12");
  CHECK(missed.err.starts_with("bms: warning: the estimated error"));
  CHECK(missed.err == Mentions("1e-12"));
  CHECK(fs::exists(*this / "b.h5"));
}

TEST_CASE_FIXTURE(WithStrain, "the output's history says what was applied") {
  CHECK(transformed("--boost 0,0,0.001").metadata().history ==
        Mentions("lorentz_boost({0, 0, 0.001})"));
}

TEST_CASE_FIXTURE(WithStrain, "a saved frame repeats a transformation to the bit") {
  const AnyWaveform first = transformed(
      "--supertranslation 2,1,0.1,0.2 --rotation 1,2,3,4 --boost 0.01,0,0 --inverse "
      "--save-frame g.json");
  CHECK(mode_difference(transformed("--frame g.json"), first) == 0);
}

TEST_CASE_FIXTURE(WithStrain, "saved frames act in turn, and before the parameters") {
  const BmsElement a = rotation({0.0, 1.0, 0.0}, 0.7);
  const BmsElement b = lorentz_boost({0.01, 0.0, 0.0});
  save_frame(*this / "a.json", a);
  save_frame(*this / "b.json", b);
  const BmsElement g = a * b * translation(0.0, {0.0, 0.0, 0.5});
  check_same("--translation 0,0,0.5 --frame a.json --frame b.json", g);
  check_same("--frame a.json --inverse --frame b.json --translation 0,0,0.5", inverse(g));
}

TEST_CASE_FIXTURE(WithStrain, "a name may hold colons, spaces, brackets and any letter") {
  fs::rename(*this / "in.h5", *this / "[Lev3: é,1]");
  succeeds("bms transform '[Lev3: é,1]' transform --save-frame '[a,b]'");
  CHECK(mode_difference(read_waveform(*this / "transform"), h) < 1e-14);
  CHECK(load_frame(*this / "[a,b]").factors().empty());
}

TEST_CASE_FIXTURE(WithStrain, "--step gives the multiples of the step, from one interpolation") {
  succeeds("bms convert in.h5 even.h5 --step 0.25");
  const AnyWaveform even = read_waveform(*this / "even.h5");
  CHECK(even.times() == bms::even_times({h.times().front(), h.times().back()}, 0.25));
  CHECK(sample_error(even) < 1e-6);

  const BmsElement g = translation(0.1, {0.5, 0.0, 0.0});
  check_same("--time-translation 0.1 --translation 0.5,0,0 --step 0.25", g,
             {.times = even_times(complete_times(h.times(), g), 0.25)});
  refuses_usage("bms convert in.h5 none.h5 --step 0", "positive");
  refuses("bms transform in.h5 none.h5 --step 1e-9", "GiB");
  refuses("bms transform in.h5 none.h5 --step 1 --translation 100,0,0", "complete");
}

}  // namespace
}  // namespace bms::testing
