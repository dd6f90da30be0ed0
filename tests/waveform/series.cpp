#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>

#include "bms/sphere.hpp"
#include "bms/waveform.hpp"
#include "support/fields.hpp"

using namespace bms;

namespace {

const Series<double> clock_time = times_of(testing::wavy_times(0, 30, 700));

double largest(const auto& series) { return std::ranges::max(norm(series)); }

}  // namespace

TEST_CASE("series of numbers and of vectors have the calculus of their closed forms") {
  const auto& t = clock_time;
  CHECK(largest(dot(sin(t / 3)) - cos(t / 3) / 3) < 1e-10);
  CHECK(largest(integral(exp(Complex(0, 0.2) * t)) * Complex(0, 0.2) + 1 -
                exp(Complex(0, 0.2) * t)) < 1e-12);
  const Eigen::Vector3d x = Eigen::Vector3d::UnitX();
  const Eigen::Vector3d y = Eigen::Vector3d::UnitY();
  const Series<Eigen::Vector3d> circle = cos(t / 5) * x + y * sin(t / 5);
  CHECK(largest(cross(circle, dot(circle)) - Eigen::Vector3d::UnitZ() / 5) < 1e-10);
  CHECK(largest(inner_product(circle, y) - component(circle, 1)) == 0);
  CHECK((value_at(circle, 2.5) - Eigen::Vector3d(std::cos(0.5), std::sin(0.5), 0)).norm() < 1e-12);
  CHECK(time_average(t * t) == doctest::Approx(300).epsilon(1e-12));
  CHECK(largest(phase(exp(Complex(0, -2) * t)) + 2 * t) < 1e-13);
  CHECK_THROWS_AS(component(circle, 3), InvalidArgument);
}

TEST_CASE("series combine where they were cut from the same times, and nowhere else") {
  const Series<double> ratio = time_window(clock_time, 10, 20) / time_window(clock_time, 15, 30);
  CHECK(ratio.times() == time_window(clock_time, 15, 20).times());
  CHECK(largest(ratio - 1) == 0);
  CHECK_THROWS_AS(clock_time + times_of(linspace(0, 30, 700)), InvalidArgument);
  CHECK_THROWS_AS(time_window(clock_time, 0, 5) + time_window(clock_time, 6, 9), InvalidArgument);
  Series<double> grown = clock_time;
  grown.push_back(1);
  CHECK_THROWS_AS(integral(grown), InvalidArgument);
  CHECK_THROWS_AS(dot(Series<double>()), InsufficientData);
}

TEST_CASE("a series scales a field, and makes constant modes depend on time") {
  const Series<Complex> wave = (1 + clock_time) * exp(Complex(0, -0.3) * clock_time);
  const Waveform<Strain> h(wave * unit_mode<-2>(2, 2) + conj(wave) * unit_mode<-2>(3, -1));
  CHECK(largest(mode_of(h, 3, -1) - conj(wave)) == 0);
  CHECK(largest(mode_of(conj(h * wave), 2, -2) - conj(wave * wave)) < 1e-12);
  const Waveform<Strain> unit = h / norm(h);
  CHECK(largest(norm(unit) - 1) < 1e-15);
  const Waveform<Strain> part = h / time_window(norm(h), 10, 20);
  CHECK(largest(part - time_window(unit, 10, 20)) == 0);
  CHECK_THROWS_AS(evaluate(h * times_of(linspace(0, 30, 700))), InvalidArgument);
  const auto power = h * conj(h);
  CHECK(largest(mean(power - mean(power))) < 1e-12);
}

TEST_CASE("the peak of a Gaussian is found between its samples, in the first quarter") {
  const auto shifted = times_of(linspace(0, 100, 201)) - 10.23;
  CHECK(std::abs(peak_time(exp(-shifted * shifted / 50) * unit_mode<-2>(2, 2)) - 10.23) < 1e-5);
  CHECK(peak_time(shifted) == 100);
  CHECK_THROWS_AS(peak_time(log(shifted)), InvalidArgument);
}

TEST_CASE("a window or a slice of an integral is that of the whole, across its long blocks") {
  const auto times = testing::wavy_times(0, 300, 5000);
  const Modes<0> start = testing::random_field<0>(1, 3);
  const auto f = testing::oscillating(start, times);
  const auto rate = testing::oscillating(start, times, 1);
  CHECK(largest(integral(rate) + f.front() - f) < 1e-11);
  CHECK(largest(dot(integral(rate)) - rate) < 1e-10);
  CHECK(largest(time_window(integral(rate) + f.front(), 280, 290) - time_window(f, 280, 290)) <
        1e-11);
  CHECK(norm(integral(rate).back() - f.back() + f.front()) < 1e-11);
}

TEST_CASE("linspace has both ends exactly, and refuses a count that has no meaning") {
  CHECK(linspace(0.1, 0.7, 4).back() == 0.7);
  CHECK(linspace(-1, 1, 5) == std::vector{-1.0, -0.5, 0.0, 0.5, 1.0});
  CHECK_THROWS_AS(linspace(0, 1, 1), InvalidArgument);
  CHECK_THROWS_AS(linspace(0, 1, -3), InvalidArgument);
}
