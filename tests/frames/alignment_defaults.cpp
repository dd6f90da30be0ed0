// What an alignment compares, what it leaves alone, and what it warns of.
#include <doctest/doctest.h>

#include <cmath>
#include <string>

#include "bms/frames/alignment.hpp"
#include "bms/group.hpp"
#include "bms/sphere.hpp"
#include "bms/transform.hpp"
#include "bms/waveform.hpp"
#include "support/chirp.hpp"
#include "support/precessing.hpp"
#include "support/warnings.hpp"

using namespace bms;

namespace {

constexpr TimeRange middle_of_chirp{200, 450};

Waveform<Strain> only_modes(Waveform<Strain> h, const ModeList& kept, double factor = 1) {
  for (std::size_t i = 0; i < h.size(); ++i) {
    for (int ell = 2; ell <= h.ell_max(); ++ell) {
      for (int m = -ell; m <= ell; ++m) h(i, ell, m) *= kept.contains(ell, m) ? factor : 0;
    }
  }
  return h;
}

/// The chirp with a memory, so that no fit may zero its modes of m = 0.
Waveform<Strain> chirp_with_memory() {
  Waveform<Strain> h = testing::chirp(0.3, 2);
  for (std::size_t i = 0; i < h.size(); ++i) {
    h(i, 2, 0) = 0.02 + 1e-5 * h.times()[i];
    h(i, 4, 0) = 1e-3;
  }
  return h;
}

/// The size of one coordinate in all the undetermined directions together.
double undetermined_part(const Alignment& found, int coordinate) {
  double sum = 0;
  for (const BmsGenerator& each : found.undetermined) {
    sum += std::abs(to_coordinates(each, 4)[coordinate]);
  }
  return sum;
}

}  // namespace

TEST_CASE("a list of modes is a sorted set of modes that exist") {
  const ModeList list{{3, 1}, {2, 2}, {3, 1}, {1, 1}, {1, 0}, {1, -1}};
  CHECK(list.size() == 5);
  CHECK(list.contains(2, 2));
  CHECK_FALSE(list.contains(2, -2));
  CHECK(detail::text(list) == "(1,*) (2,2) (3,1)");
  CHECK_THROWS_WITH_AS(ModeList({{2, 3}, {2, 2}}), doctest::Contains("no mode (2,3)"),
                       InvalidArgument);
  Waveform<Strain> h(std::vector<double>{0, 1, 2}, 3);
  h(2, 3, -1) = Complex(0, 1e-300);
  CHECK(nonzero_modes(h) == ModeList{{3, -1}});
}

TEST_CASE("a precessing inspiral is aligned exactly, from any tilt and offset") {
  for (const unsigned seed : {0U, 1U, 2U, 4U}) {
    CAPTURE(seed);
    const testing::PrecessingCase each = testing::precessing_case(seed);
    const Alignment found = find_alignment(each.moving, each.target, each.window);
    CHECK(found.residual < 1e-8);
    CHECK(distance(each.planted * found.element) < 1e-3);
  }
}

TEST_CASE("supertranslations above the distance's l are left alone, and listed") {
  const Waveform<Strain> h = chirp_with_memory();
  Waveform<Strain> target = h;
  for (std::size_t i = 0; i < h.size(); ++i) {
    target(i, 2, 2) *= std::polar(1.0, 1e-2 * std::sin(h.times()[i] / 100));
  }
  const auto [aligned, report, frame] = align(h, target, middle_of_chirp, {.distance_ell_max = 2});
  CHECK(frame.element.ell_max() <= 2);
  CHECK(std::abs(aligned(100, 4, 0) - 1e-3) < 1e-4);
  for (int coordinate = 15; coordinate < 31; ++coordinate) {
    CHECK(undetermined_part(frame, coordinate) == doctest::Approx(1));
  }
  const AlignmentOptions all_free{.distance_ell_max = 2, .least_visibility = 0};
  const BmsElement g = supertranslation(testing::RandomElements(5).real_modes(3, 0.01));
  CHECK(
      find_alignment(transform(h, g, {.ell_max = 8}).data, h, middle_of_chirp, all_free).residual <
      1e-6);
}

TEST_CASE("only the modes that both sides have are compared") {
  const Waveform<Strain> h = chirp_with_memory();
  const BmsElement g = translation(7) * rotation({0, 0, 1}, 0.4);
  const ModeList few{{2, 2}, {2, 1}, {3, 3}, {4, 4}};
  const Waveform<Strain> model = only_modes(h, few);
  const Waveform<Strain> moved = transform(h, g).data;
  testing::CaughtWarnings warnings;
  for (const Alignment& found : {find_alignment(moved, model, middle_of_chirp),
                                 find_alignment(transform(model, g).data, h, middle_of_chirp),
                                 find_alignment(moved, h, middle_of_chirp, {.modes = few})}) {
    CHECK(found.residual < 1e-6);
    CHECK(distance(g * found.element) < 1e-4);
    CHECK(found.fitted.at(0).modes == few);
    CHECK(undetermined_part(found, 12) == doctest::Approx(1));  // alpha(2,0)
  }
  CHECK(warnings.take().empty());

  const AlignmentOptions with_zeros{.subgroup = Subgroup::time_and_phase, .skip_zero_modes = false};
  CHECK(find_alignment(moved, model, middle_of_chirp, with_zeros).residual > 0.9);
  CHECK(warnings.take().find("do not match") != std::string::npos);
  CHECK_THROWS_WITH_AS(find_alignment(h, h, middle_of_chirp, {.modes = {{2, 2}, {5, 5}}}),
                       doctest::Contains("(5,5)"), InsufficientData);
}

TEST_CASE("a quieter model of one harmonic does not tilt the frame or erase the memory") {
  const Waveform<Strain> h = chirp_with_memory();
  const Alignment found =
      find_alignment(h, only_modes(h, {{2, 2}, {2, -2}}, 0.98), middle_of_chirp);
  CHECK(found.residual <= 0.02 / 0.98);
  CHECK(direction(split_boost_rotation(found.element.lorentz_rotor()).rotation).z() ==
        doctest::Approx(1).epsilon(1e-14));
  CHECK(undetermined_part(found, 0) == doctest::Approx(1));
  CHECK(std::abs(transform(h, found.element).data(100, 2, 0) / h(100, 2, 0) - 1.0) < 1e-2);
}

TEST_CASE("a bundle is fitted on its strain, or as the weights say") {
  const Waveform<Strain> h = chirp_with_memory();
  const BmsElement turn = rotation({0, 0, 1}, 0.01);
  const auto loud = [](const Waveform<Strain>& shape) {
    return Waveform<Psi4>(shape.times(), ComplexArray<2>(1e3 * shape.array()));
  };
  const Bundle moving(h, loud(h));
  const Bundle target(h, loud(transform(h, turn).data));
  AlignmentOptions options{.subgroup = Subgroup::rotations};
  const auto angle = [&] {
    const BmsElement g = find_alignment(moving, target, middle_of_chirp, options).element;
    const Eigen::Quaterniond q = to_quaternion(split_boost_rotation(g.lorentz_rotor()).rotation);
    return 2 * std::atan(q.z() / q.w());
  };

  const Alignment usual = find_alignment(moving, target, middle_of_chirp);
  CHECK(distance(usual.element) < 1e-10);
  CHECK(usual.fitted.size() == 1);
  CHECK(usual.field_residuals.at(0).distance < 1e-12);
  CHECK(usual.field_residuals.at(1).distance / usual.field_residuals.at(1).target_norm ==
        doctest::Approx(0.02).epsilon(1e-3));

  options.relative_weights = true;
  CHECK(std::abs(angle() - 0.005) < 1e-5);
  options.weights = {{field_info<Strain>(), 1}, {field_info<Psi4>(), 3}};
  CHECK(std::abs(angle() - 0.0075) < 1e-5);
  options.relative_weights = false;
  options.weights[1].weight = 1e-6 / 3;
  CHECK(std::abs(angle() - 0.0025) < 1e-5);
  options.weights[1].weight = -1;
  CHECK_THROWS_AS(angle(), InvalidArgument);
  options.weights = {{field_info<Psi2>()}};
  CHECK_THROWS_WITH_AS(angle(), doctest::Contains("a weight for psi2"), InsufficientData);
}

TEST_CASE("a target of the opposite sign draws a warning, until one side is flipped") {
  const Waveform<Strain> h = chirp_with_memory();
  const Waveform<Strain> negated(h.times(), ComplexArray<2>(-h.array()));
  const BmsElement g = translation(7) * rotation({1, 0, 4}, 0.4);
  const Waveform<Strain> moved = transform(h, g).data;
  testing::CaughtWarnings warnings;
  AlignmentOptions options{.subgroup = Subgroup::time_and_rotations};
  find_alignment(moved, negated, middle_of_chirp, options);
  CHECK(warnings.take().find("the opposite sign fits better") != std::string::npos);
  options.flip_target_sign = true;
  CHECK(distance(g * find_alignment(moved, negated, middle_of_chirp, options).element) < 1e-5);
  CHECK(warnings.take().empty());
}
