#include "bms/frames/alignment.hpp"

#include <doctest/doctest.h>

#include <numbers>

#include "bms/charges/bianchi.hpp"
#include "bms/group.hpp"
#include "bms/sphere.hpp"
#include "bms/transform.hpp"
#include "bms/waveform.hpp"
#include "support/chirp.hpp"
#include "support/elements.hpp"
#include "support/radiating.hpp"

using namespace bms;

namespace {

constexpr TimeRange chirp_window{200, 450};

BmsElement planted_element(double turn) {
  testing::RandomElements random(3);
  return supertranslation(random.real_modes(4, 0.1)) * translation(20) *
         lorentz_boost(random.vector(1e-4)) * rotation({0, 0, 1}, turn) * rotation({1, 2, 0}, 0.2);
}

Waveform<Strain> planted_copy(const Waveform<Strain>& h, const BmsElement& g) {
  return transform(h, g, {.tolerance = 1e-12, .ell_max = 10}).data;
}

}  // namespace

TEST_CASE("alignment undoes a planted element, with no guess") {
  // With faint odd modes, the frame half a turn away is almost as good.
  for (const auto& [odd, turn] : {std::pair{0.3, 1.0}, {1e-5, 0.4}, {1e-5, 3.5}}) {
    const Waveform<Strain> h = testing::chirp(odd);
    const BmsElement g = planted_element(turn);
    CAPTURE(g);
    const Alignment found = find_alignment(planted_copy(h, g), h, chirp_window);
    CHECK(found.residual < 1e-9);
    CHECK(distance(g * found.element) < 1e-6);
    CHECK(found.undetermined.empty());
    CHECK(found.iterations <= 12);
    CHECK(found.element.factors().size() == 3);
  }
}

TEST_CASE("on thousands of samples the result is exact, and the same for any number of threads") {
  const Waveform<Strain> h = testing::chirp(0.3, 0.05);
  const BmsElement g = planted_element(1);
  const Waveform<Strain> moving = planted_copy(testing::chirp(), g);
  const Alignment found = find_alignment(moving, h, chirp_window, {.transform = {.threads = 1}});
  CHECK(found.residual < 1e-8);
  CHECK(distance(g * found.element) < 1e-6);
  CHECK(find_alignment(moving, h, chirp_window, {.transform = {.threads = 3}}).residual ==
        found.residual);
}

TEST_CASE("each subgroup undoes its own elements, and stays within itself") {
  const Waveform<Strain> h = testing::chirp();
  const auto turn = rotation({1, -2, 0.5}, 2.7);
  for (const auto& [subgroup, g] : std::vector<std::pair<Subgroup, BmsElement>>{
           {Subgroup::time_and_phase, translation(-3000.3) * rotation({0, 0, 1}, -2)},
           {Subgroup::rotations, turn},
           {Subgroup::rotations, rotation({0, 1, 0}, std::numbers::pi)},
           {Subgroup::time_and_rotations, translation(77) * turn},
           {Subgroup::poincare,
            translation(-40, {1, 0, -2}) * lorentz_boost({0, 3e-3, 1e-3}) * turn}}) {
    const Waveform<Strain> moving = planted_copy(h, g);
    INFO(moving.metadata().history);
    const Alignment found = find_alignment(moving, h, chirp_window, {.subgroup = subgroup});
    CHECK(found.residual < 1e-8);
    CHECK(distance(g * found.element) < 1e-5);
    CHECK(found.element.ell_max() == g.ell_max());
  }

  const Alignment partial = find_alignment(planted_copy(h, rotation({1, 0, 0}, 0.1)), h,
                                           chirp_window, {.subgroup = Subgroup::time_and_phase});
  CHECK(direction(split_boost_rotation(partial.element.lorentz_rotor()).rotation).z() ==
        doctest::Approx(1).epsilon(1e-14));
  CHECK(partial.residual > 0.05);
}

TEST_CASE("no nearby element of the subgroup is closer than the one found") {
  double spacing = 1;
  SUBCASE("on few samples") {}
  SUBCASE("on more samples than the normal matrix uses") { spacing = 0.08; }
  const Waveform<Strain> target = time_window(testing::chirp(0.3, spacing), 200, 450);
  const Waveform<Strain> moving = planted_copy(testing::chirp(0.6), planted_element(1));
  const auto gap = [&](const BmsElement& g) {
    const auto seen = transform(moving, g, {.ell_max = 4, .times = target.times()}).data;
    const std::vector<double> apart = norm(seen - target);
    const std::vector<double> whole = norm(target);
    double top = 0;
    double bottom = 0;
    for (std::size_t i = 1; i < target.size(); ++i) {
      const double step = target.times()[i] - target.times()[i - 1];
      top += step * (apart[i] * apart[i] + apart[i - 1] * apart[i - 1]);
      bottom += step * (whole[i] * whole[i] + whole[i - 1] * whole[i - 1]);
    }
    return std::sqrt(top / bottom);
  };
  const Alignment found =
      find_alignment(moving, target, {target.times().front(), target.times().back()},
                     {.frame_ell_max = 5, .skip_zero_modes = false, .least_visibility = 0});
  CHECK(found.residual == doctest::Approx(gap(found.element)).epsilon(1e-8));
  CHECK(found.residual > 1e-2);
  const std::vector<BmsGenerator> basis = generator_basis(4);
  for (std::size_t i = 0; i < basis.size(); i += 2) {
    const double size = i >= 3 && i < 6 ? 1e-4 : i >= 6 && i < 10 ? 1e-2 : 1e-3;
    for (const double sign : {-1, 1}) {
      CHECK(gap(found.element * exp(sign * size * basis[i])) > found.residual);
    }
  }
}

TEST_CASE("align transforms all the data once, with a report, for any number of threads") {
  const Waveform<Strain> h = testing::chirp();
  const Waveform<Strain> moving = planted_copy(h, planted_element(2));
  const auto [aligned, report, frame] =
      align(moving, h, chirp_window, {.transform = {.threads = 3}});
  CHECK(report.aliasing_error < 1e-10);
  CHECK(aligned.size() > 590);
  CHECK(std::abs(resample(aligned, {h.times()[50]})(0, 2, 2) - h(50, 2, 2)) < 1e-8);
  CHECK(frame.field_residuals.at(0).distance ==
        doctest::Approx(frame.residual * frame.field_residuals.at(0).target_norm).scale(0));
  CHECK(find_alignment(moving, h, chirp_window, {.transform = {.threads = 1}}).residual ==
        frame.residual);
}

TEST_CASE("a bundle is aligned, also to some of its fields") {
  const BondiData data = testing::radiating(testing::even_times(-30, 30, 0.5));
  const BmsElement g = supertranslation(testing::RandomElements(8).real_modes(2, 0.05)) *
                       translation(3) * lorentz_boost({1e-3, 0, 0}) * rotation({1, 1, 3}, 2);
  const BondiData moving = transform(data, g, {.ell_max = 12, .spline_degree = 7}).data;
  const AlignmentOptions options{.frame_ell_max = 2, .distance_ell_max = 4};
  const Alignment all = find_alignment(moving, data, {-10, 10}, options);
  CHECK(all.residual < 1e-9);
  CHECK(all.field_residuals.size() == 6);
  CHECK(distance(g * all.element) < 1e-6);
  const Alignment one = find_alignment(AnyBundle(moving), get<Psi2>(data), {-10, 10}, options);
  CHECK(distance(g * one.element) < 1e-6);
}

TEST_CASE("directions that the data leave undetermined are reported") {
  SUBCASE("one tone cannot tell a wait from a turn") {
    Waveform<Strain> tone(testing::even_times(0, 200, 0.5), 2);
    for (std::size_t i = 0; i < tone.size(); ++i) {
      tone(i, 2, 2) = std::polar(1.0, -0.1 * tone.times()[i]);
    }
    const Alignment found = find_alignment(Waveform<Strain>(tone | rotation({0, 0, 1}, 0.3)), tone,
                                           {50, 150}, {.subgroup = Subgroup::time_and_phase});
    CHECK(found.residual < 1e-10);
    CHECK(distance(found.element, rotation({0, 0, 1}, -0.3)) < 1e-8);
    REQUIRE(found.undetermined.size() == 1);
    const Eigen::VectorXd free = to_coordinates(found.undetermined[0], 0);
    CHECK(free[2] / free[6] == doctest::Approx(0.05));
  }
  SUBCASE("Kerr is stationary and axisymmetric") {
    const BondiData hole = kerr(testing::even_times(-20, 20, 1), 1, {0, 0, 0.7}, 4);
    const BondiData moving = hole | translation(0, {0.3, 0, 0.1}) * rotation({1, 0, 0}, 0.8);
    const Alignment found = find_alignment(moving, hole, {-5, 5}, {.frame_ell_max = 2});
    CHECK(found.residual < 1e-10);
    REQUIRE(found.undetermined.size() == 2);
    const Eigen::VectorXd sum = to_coordinates(found.undetermined[0] + found.undetermined[1], 2);
    CHECK((sum - Eigen::VectorXd::Unit(15, 2) - Eigen::VectorXd::Unit(15, 6)).norm() < 1e-7);
  }
  SUBCASE("a moving hole is brought to rest, and not to the time when it passed the origin") {
    const BondiData hole = kerr(testing::even_times(0, 100, 1), 1, {0, 0, 0.5}, 4);
    const BmsElement kick = lorentz_boost({1e-3, 0, 0});
    for (const BmsElement& g :
         {kick, BmsElement(translation(0, {0.1, 0, 0}) * kick * rotation({1, 0, 0}, 0.3))}) {
      const auto [aligned, report, found] = align(BondiData(hole | g), hole, {30, 70});
      CHECK(found.residual < 1e-10);
      CHECK(std::abs(to_old_frame(found.element, {50, {0, 0, 1}}).u - 50) < 1);
      CHECK(report.warning() == "");
    }
  }
}

TEST_CASE("a guess replaces the coarse search") {
  const Waveform<Strain> h = testing::chirp(0);
  const auto half_turn = rotation({0, 0, 1}, std::numbers::pi);
  const Alignment found =
      find_alignment(h, h, chirp_window,
                     {.subgroup = Subgroup::time_and_phase, .guess = translation(2) * half_turn});
  CHECK(distance(found.element, half_turn) < 1e-7);
  CHECK(distance(find_alignment(h, h, chirp_window).element) < 1e-10);
}

TEST_CASE("alignment says why it cannot go on") {
  using doctest::Contains;
  const Waveform<Strain> h = testing::chirp();
  const Waveform<Strain> moving = planted_copy(h, planted_element(1));
  CHECK_THROWS_WITH_AS(find_alignment(moving, h, {500, 700}), Contains("outside the target"),
                       InsufficientData);
  CHECK_THROWS_WITH_AS(find_alignment(time_window(h, 0, 100), h, chirp_window),
                       Contains("outside the moving data"), InsufficientData);
  CHECK_THROWS_WITH_AS(find_alignment(time_window(h, 210, 600), h, chirp_window,
                                      {.subgroup = Subgroup::time_and_phase}),
                       Contains("is outside the data"), InsufficientData);
  CHECK_THROWS_WITH_AS(find_alignment(moving, h, chirp_window, {.max_iterations = 1}),
                       Contains("did not converge"), NoConvergence);
  CHECK_THROWS_AS(find_alignment(moving, h, {300, 302}), InsufficientData);
  CHECK_THROWS_AS(find_alignment(moving, h, {300, 200}), InvalidArgument);
  CHECK_THROWS_AS(find_alignment(moving, h, {NAN, 200}), InvalidArgument);
  CHECK_THROWS_AS(find_alignment(moving, h, chirp_window, {.frame_ell_max = 17}), LimitExceeded);
  CHECK_THROWS_AS(find_alignment(moving, h, chirp_window, {.max_time_shift = -1}), InvalidArgument);
  CHECK_THROWS_WITH_AS(find_alignment(h, Waveform<Strain>(h.times(), 2), chirp_window),
                       Contains("nothing to align to"), InvalidArgument);
  const Waveform<Psi4> psi4(h.times(), h.array());
  CHECK_THROWS_WITH_AS(find_alignment(h, psi4, chirp_window), Contains("the target has psi4"),
                       InsufficientData);
  CHECK_THROWS_WITH_AS(find_alignment(in_convention(psi4, Convention::sxs), psi4, chirp_window),
                       Contains("convention"), InvalidArgument);
}

TEST_CASE("the manual's alignment") {
  const Waveform<Strain> target = testing::chirp(0.3, 2);
  const Waveform<Strain> moving = target | translation(5) * rotation({0, 0, 1}, 1);
  const auto [aligned, report, frame] = align(moving, target, {200, 450});
  const Alignment rigid =
      find_alignment(moving, target, {200, 450}, {.subgroup = Subgroup::time_and_phase});
  CHECK(distance(frame.element, rigid.element) < 1e-6);
  CHECK(aligned.times()[9] == doctest::Approx(target.times()[9]));
}
