#include <doctest/doctest.h>

#include <limits>

#include "bms/sphere/simple_fields.hpp"
#include "bms/waveform/series_scaling.hpp"
#include "support/random_modes.hpp"
#include "support/spinning_top.hpp"
#include "support/warnings.hpp"

namespace bms::testing {
namespace {

/// Adds white noise of the size `level(time)` to every mode.
void add_noise(Waveform<Strain>& h, auto level) {
  const std::vector<Complex> noise = random_numbers(std::ssize(h.data()), 5);
  auto next = noise.begin();
  for (std::size_t i = 0; i < h.size(); ++i) {
    for (Complex& mode : h.row(i)) mode += level(h.times()[i]) * *next++;
  }
}

double axis_error(const Series<SpatialRotor>& frame, const SpinningTop& top) {
  return vector_error(direction(frame), [&](double u) { return direction(top.body(u)); });
}

const auto at_rest = [](double) { return 1; };

TEST_CASE("junk radiation is reported, and leaves the later axis and its sign alone") {
  const SpinningTop top{.cone = 2.5};
  Waveform<Strain> h = top.strain(linspace(0, 500, 1001), 4);
  add_noise(h, [](double u) { return u < 40 ? 5.0 : 0.0; });

  const FoundCoprecessingFrame found = find_coprecessing_frame(h);
  REQUIRE(found.ill_defined.size() == 1);
  CHECK(found.ill_defined[0].first == 0);
  CHECK(std::abs(found.ill_defined[0].last - 40) <= 1);
  CHECK(axis_error(time_window(found.frame, 42, 500), top) < 1e-12);
  CHECK(frame_error(time_window(found.frame, 0, 40), [&](double) { return found.frame[0]; }) <
        1e-6);

  CaughtWarnings warnings;
  const auto corotating = time_window(to_corotating_frame(h), 70, 500);
  CHECK(warnings.take().find("ill-defined from 0 to 4") != std::string::npos);
  CHECK(worst_of(norm(corotating.modes() - corotating.modes().front())) < 1e-8);
}

TEST_CASE("a ringdown that ends in noise is reported, and its frames stay smooth") {
  const SpinningTop top{.spin = 0.25};
  Waveform<Strain> h = top.strain(linspace(0, 400, 2001), 4);
  h = h * exp(-0.08 * times_of(h));
  add_noise(h, [](double) { return 1e-7; });  // The signal is as weak at u = 200.

  const auto by_floor = find_coprecessing_frame(h).ill_defined;
  REQUIRE(by_floor.size() == 1);
  CHECK(std::abs(by_floor[0].first + std::log(3e-4) / 0.08) < 0.3);

  const FoundCoprecessingFrame found = find_coprecessing_frame(h, {.noise_floor = 0});
  REQUIRE(!found.ill_defined.empty());
  CHECK(found.ill_defined.front().first > 100);
  CHECK(found.ill_defined.back().first < 200);
  CHECK(found.ill_defined.back().last == 400);
  CHECK(axis_error(time_window(found.frame, 0, 130), top) < 0.01);
  CHECK(worst_of(norm(angular_velocity(time_window(found.frame, 200, 400)))) < 1e-12);
  CHECK(find_coprecessing_frame(h, {.stop = TimeRange{40, 90}}).ill_defined.empty());

  const FoundCorotatingFrame turning = find_corotating_frame(h, {.noise_floor = 0});
  REQUIRE(!turning.ill_defined.empty());
  CHECK(turning.ill_defined.back().first < 200);
  CHECK(turning.ill_defined.back().last == 400);
  CHECK(worst_of(abs(norm(turning.angular_velocity) - 0.25)) < 0.05);
}

TEST_CASE("memory that outlasts the ringdown does not tip the axis into the orbital plane") {
  const auto t = times_of(linspace(0, 100, 1001));
  const auto wave = exp(-0.05 * t - Complex(0, 0.5) * t);
  const Waveform<Strain> h(wave * unit_mode<-2>(2, 2) + conj(wave) * unit_mode<-2>(2, -2) +
                           0.2 * unit_mode<-2>(2, 0));
  const FoundCoprecessingFrame found = find_coprecessing_frame(h);
  CHECK(frame_error(found.frame, at_rest) < 1e-12);
  REQUIRE(!found.ill_defined.empty());
  CHECK(found.ill_defined.back().last == 100);
}

TEST_CASE("a stretch of zeros is bridged, and zeros alone leave the frame inertial") {
  const SpinningTop top;
  Waveform<Strain> h = top.strain(linspace(0, 300, 601));
  for (std::size_t i = 200; i <= 220; ++i) std::ranges::fill(h.row(i), 0);
  const FoundCoprecessingFrame found = find_coprecessing_frame(h);
  REQUIRE(found.ill_defined.size() == 1);
  CHECK(std::abs(found.ill_defined[0].first - 100) <= 1);
  CHECK(std::abs(found.ill_defined[0].last - 110) <= 1);
  CHECK(frame_error(found.frame, [&](double u) { return top.coprecessing(u); }) < 1e-3);

  CaughtWarnings warnings;
  const Waveform<Strain> zero(h.times(), 3);
  CHECK(worst_of(norm(angular_velocity(zero))) == 0);
  CHECK(warnings.take().find("from 0 to 300") != std::string::npos);
  CHECK(frame_error(corotating_frame(zero), at_rest) == 0);
  CHECK(warnings.take().find("from 0 to 300") != std::string::npos);
  CHECK(frame_error(coprecessing_frame(zero), at_rest) == 0);
  CHECK(warnings.take().find("at all times") != std::string::npos);
  CHECK_THROWS_AS(corotating_frame(zero, {.align_axis = TimeRange{0, 100}}), InsufficientData);
}

TEST_CASE("a head-on collision along any line does not turn, and says that its frames are free") {
  const auto t = times_of(linspace(0, 100, 401));
  const Waveform<Strain> along_z((2 + sin(0.3 * t)) * unit_mode<-2>(2, 0) +
                                 cos(0.5 * t) * unit_mode<-2>(3, 0));
  Waveform<Strain> h =
      (along_z | Series(t.times(), [](double) { return spherical_rotor(1.0, 2.0); })).modes();
  CaughtWarnings warnings;
  CHECK(worst_of(norm(angular_velocity(h))) < 1e-13);
  CHECK(warnings.take().find("axis of symmetry from 0 to 100") != std::string::npos);
  for (const double noise : {0.0, 1e-8, 1e-3}) {
    INFO(noise);
    add_noise(h, [=](double) { return noise; });
    CHECK(frame_error(corotating_frame(h), at_rest) < 1e-6);
    CHECK(warnings.take().find("from 0 to 100") != std::string::npos);
    CHECK(frame_error(coprecessing_frame(h), at_rest) == 0);
    CHECK(warnings.take().find("at all times") != std::string::npos);
  }
}

TEST_CASE("a symmetric field that tumbles has the angular velocity of its axis") {
  const std::vector<double> times = linspace(0, 100, 401);
  const Waveform<Strain> rod(Series(times, [](double) { return 1.0; }) * unit_mode<-2>(2, 0));
  const auto tumble = [](double u) { return spherical_rotor(0.05 * u, 0); };
  const auto found = find_corotating_frame(to_inertial_frame(Rotating(rod, Series(times, tumble))));
  CHECK(frame_error(found.frame, tumble) < 1e-10);
  CHECK(found.ill_defined.size() == 1);
}

TEST_CASE("steps that differ by a factor of a million, or are long, still give both frames") {
  const SpinningTop top;
  std::vector<double> times{0};
  for (const Complex random : random_numbers(3000, 1)) {
    times.push_back(times.back() + std::pow(10, -3 + 3 * random.real()));
  }
  CaughtWarnings warnings;
  const auto check_at = [&](const std::vector<double>& each, double bound, double turning_bound) {
    const Waveform<Strain> h = top.strain(each);
    CHECK(frame_error(coprecessing_frame(h), [&](double u) { return top.coprecessing(u); }) <
          bound);
    CHECK(frame_error(corotating_frame(h, {.initial = top.body(0)}),
                      [&](double u) { return top.body(u); }) < turning_bound);
  };
  check_at(times, 1e-9, 1e-8);
  CHECK(warnings.take().empty());
  // Six samples in a period of the wave give its derivative to 1e-3, and the top turns by 54 rad.
  check_at(linspace(0, 1000, 101), 1e-7, 0.054);
  CHECK(warnings.take().find("sampled too coarsely") != std::string::npos);
}

TEST_CASE("the frames do not depend on the size of the field, or on the number of threads") {
  const SpinningTop top;
  const Waveform<Strain> h = top.strain(linspace(0, 300, 1201));
  const auto same_as = [](const Series<SpatialRotor>& frame) {
    return [frame](double u) { return frame[static_cast<std::size_t>(std::lround(4 * u))]; };
  };
  const auto corotating = same_as(corotating_frame(h, {.threads = 1}));
  const auto coprecessing = same_as(coprecessing_frame(h, {.threads = 1}));
  for (const double scale : {1.0, 1e-100, 1e100}) {
    CHECK(frame_error(corotating_frame(scale * h, {.threads = 3}), corotating) < 1e-12);
    CHECK(frame_error(coprecessing_frame(scale * h, {.threads = 3}), coprecessing) < 1e-12);
  }
}

TEST_CASE("NaN, too few samples and senseless options are refused with their cause") {
  Waveform<Strain> h = SpinningTop().strain(linspace(0, 100, 101));
  CHECK(coprecessing_frame(time_window(h, 0, 3), {.spline_degree = 3}).size() == 4);
  CHECK_THROWS_AS(coprecessing_frame(time_window(h, 0, 0)), InsufficientData);
  CHECK_THROWS_AS(corotating_frame(time_window(h, 0, 3)), InsufficientData);
  CHECK_THROWS_AS(coprecessing_frame(h, {.min_gap = 1}), InvalidArgument);
  CHECK_THROWS_AS(corotating_frame(h, {.max_jitter = 0}), InvalidArgument);
  CHECK_THROWS_AS(corotating_frame(h, {.initial = 2}), InvalidArgument);
  h(40, 2, -1) = std::numeric_limits<double>::quiet_NaN();
  const doctest::Contains cause("mode (2, -1) of the field is NaN at time 40");
  CHECK_THROWS_WITH_AS(angular_velocity(h), cause, InvalidArgument);
  CHECK_THROWS_WITH_AS(coprecessing_frame(h), cause, InvalidArgument);
}

}  // namespace
}  // namespace bms::testing
