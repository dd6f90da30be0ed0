#include <doctest/doctest.h>

#include <numbers>

#include "support/spinning_top.hpp"
#include "support/warnings.hpp"

namespace bms::testing {
namespace {

constexpr double half_turn = std::numbers::pi;

void check_top(const SpinningTop& top) {
  CaughtWarnings warnings;
  const Waveform<Strain> h = top.strain(linspace(0, 1000, 4001));
  CHECK(vector_error(angular_velocity(h), [&](double u) { return top.omega(u); }) < 1e-10);

  const auto corotating = to_corotating_frame(h);
  CHECK(frame_error(corotating.frame(), [&](double u) { return top.body(u) * ~top.body(0); }) <
        1e-10);
  CHECK(worst_of(norm(corotating.modes() - h.front())) < 1e-10);
  CHECK(worst_of(norm(to_inertial_frame(corotating) - h)) < 1e-13);

  // The frame is fixed up to a constant turn about its z axis, which a phase shows.
  const auto following = to_coprecessing_frame(h);
  const SpatialRotor start = ~top.coprecessing(0) * following.frame().front();
  CHECK((direction(start) - Eigen::Vector3d::UnitZ()).norm() < 1e-13);
  CHECK(frame_error(following.frame(), [&](double u) { return top.coprecessing(u) * start; }) <
        1e-10);
  const double frequency = 2 * (top.spin + top.precession * std::cos(top.cone));
  const Series<Complex> expected = following(0, 2, 2) * exp(Complex(0, -frequency) * times_of(h));
  CHECK(std::abs(following(0, 2, 2)) == doctest::Approx(1).epsilon(1e-13));
  CHECK(worst_of(norm(mode_of(following, 2, 2) - expected)) < 1e-10);
  CHECK(worst_of(norm(to_inertial_frame(following) - h)) < 1e-13);
  CHECK(warnings.take().empty());
}

TEST_CASE("the frames of a spinning top are those of its closed forms") {
  const SpinningTop top;
  check_top(top);
  const FoundCoprecessingFrame found = find_coprecessing_frame(top.strain(linspace(0, 100, 401)));
  CHECK(frame_error(found.frame, [&](double u) { return top.coprecessing(u); }) < 1e-13);
  CHECK(worst_of(abs(found.gap - 0.75)) < 1e-7);  // The eigenvalues are 2, 2 and 8.
}

TEST_CASE("neither frame is singular with the axis at -z, near it, or passing through it") {
  for (const double cone : {half_turn, half_turn - 1e-12, half_turn - 1e-8, half_turn - 1e-3}) {
    CAPTURE(cone);
    check_top({.cone = cone});
  }
  const SpatialRotor under = spherical_rotor(half_turn - 0.4, 0);
  check_top({.mount = under});
  check_top({.mount = under * spherical_rotor(0, -0.004 * 500)});
}

TEST_CASE("the coprecessing axis has the sign about which the field turns anticlockwise") {
  const SpinningTop top{.spin = -0.05};
  const auto frame = coprecessing_frame(top.strain(linspace(0, 100, 101)));
  CHECK(vector_error(direction(frame),
                     [&](double u) { return Eigen::Vector3d(-direction(top.body(u))); }) < 1e-13);
}

TEST_CASE("any rigid pattern of any spin weight has the angular velocity of its body") {
  const SpinningTop top;
  const std::vector<double> times = linspace(0, 100, 401);
  const Series body(times, [&](double u) { return top.body(u); });
  const auto check_field = [&](auto rigid) {
    for (std::size_t i = 0; i < rigid.size(); ++i) {
      double phase = 0;
      for (Complex& mode : rigid.row(i)) mode = std::polar(1.0, phase += 1 + phase / 7);
    }
    const auto field = to_inertial_frame(Rotating(rigid, body));
    CHECK(vector_error(angular_velocity(field, 7), [&](double u) { return top.omega(u); }) < 1e-10);
  };
  check_field(TimeSeries<0>(times, 1));
  check_field(TimeSeries<1>(times, 3));
  check_field(TimeSeries<-2>(times, 6));
}

TEST_CASE("the corotating frame starts where it is told, or with its z axis along the orbit's") {
  const SpinningTop top;
  const Waveform<Strain> h = top.strain(linspace(0, 200, 801));
  CHECK(frame_error(corotating_frame(h, {.initial = top.body(0)}),
                    [&](double u) { return top.body(u); }) < 1e-10);
  const auto aligned = corotating_frame(h, {.align_axis = TimeRange{20, 150}});
  CHECK(vector_error(direction(aligned), [&](double u) { return direction(top.body(u)); }) < 1e-10);
}

// An axis that moves along a great circle turns the frame about one fixed direction. The smooth
// step is symmetric, so the frame comes to rest where it would have been halfway through the stop.
TEST_CASE("a stopped frame is unchanged before the stop, and rests after half of its angle") {
  const SpinningTop top{.cone = half_turn / 2};
  const Waveform<Strain> h = top.strain(linspace(0, 400, 1601));
  const auto frame = coprecessing_frame(h, {.stop = TimeRange{200.1, 250.1}});
  CHECK(frame_error(time_window(frame, 0, 200.1), [&](double u) { return top.coprecessing(u); }) <
        1e-12);
  CHECK(frame_error(time_window(frame, 250.1, 400),
                    [&](double) { return top.coprecessing(225.1); }) < 1e-10);
  CHECK_THROWS_AS(coprecessing_frame(h, {.stop = TimeRange{250, 200}}), InvalidArgument);
  CHECK_THROWS_AS(coprecessing_frame(h, {.stop = TimeRange{500, 600}}), InsufficientData);
  CHECK(coprecessing_frame(h, {.stop = TimeRange{-10, 1000}}).size() == h.size());
}

TEST_CASE("a series of rotors multiplies, inverts, interpolates and has an angular velocity") {
  const SpinningTop top;
  const auto body = [&](double u) { return top.body(u); };
  const auto omega = [&](double u) { return top.omega(u); };
  Series frame(linspace(0, 200, 401), body);
  for (std::size_t i = 0; i < frame.size(); i += 3) frame[i] = -frame[i];

  CHECK(frame_error(frame * inverse(frame), [](double) { return 1; }) < 1e-14);
  CHECK(frame_error(~frame * top.body(3), [&](double u) { return ~body(u) * body(3); }) < 1e-14);
  CHECK(frame_error(resample(frame, linspace(0.1, 199.9, 77)), body) < 1e-11);
  CHECK(norm(value_at(frame, 17.3)) == doctest::Approx(1).epsilon(1e-15));
  CHECK(vector_error(angular_velocity(frame), omega) < 1e-10);
  CHECK(vector_error(rotate(frame, Eigen::Vector3d::UnitZ()),
                     [&](double u) { return direction(body(u)); }) < 1e-14);
  CHECK(frame_error(frame_with_angular_velocity(Series(frame.times(), omega), body(0)), body) <
        1e-11);
  CHECK(frame_error(minimal_rotation_frame(3 * direction(frame)),
                    [&](double u) { return top.coprecessing(u); }) < 1e-12);

  frame[10] = 2 * frame[10];
  CHECK_THROWS_WITH_AS(angular_velocity(frame), doctest::Contains("at time 5 "), InvalidArgument);
  CHECK(vector_error(angular_velocity(normalized(frame)), omega) < 1e-10);
}

TEST_CASE("the error of integrating an angular velocity falls as the sixth power of the step") {
  const SpinningTop top{.spin = 0.3, .precession = 0.1, .cone = 1};
  const auto error = [&](int steps) {
    const Series omega(linspace(0, 100, steps + 1), [&](double u) { return top.omega(u); });
    return frame_error(frame_with_angular_velocity(omega, top.body(0), 7),
                       [&](double u) { return top.body(u); });
  };
  CHECK(error(100) / error(200) > 55);
}

}  // namespace
}  // namespace bms::testing
