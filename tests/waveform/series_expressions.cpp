#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "bms/core/error.hpp"
#include "bms/sphere.hpp"
#include "bms/waveform.hpp"
#include "support/fields.hpp"

using namespace bms;

namespace {

// Long enough for several blocks, the last of them short.
const std::vector<double> long_times = testing::wavy_times(-20, 60, 771);
const Modes<2> first_shear = testing::random_field<2>(4, 1);

double worst_norm(const auto& series) { return std::ranges::max(norm(series)); }

}  // namespace

TEST_CASE("dot and integral match closed forms on uneven times, across blocks") {
  const auto f = testing::oscillating(first_shear, long_times);
  const auto rate = testing::oscillating(first_shear, long_times, 1);
  CHECK(worst_norm(dot(f, 3) - rate) < 1e-5);
  CHECK(worst_norm(dot(f) - rate) < 1e-8);
  CHECK(worst_norm(dot(f, 7) - rate) < 1e-11);
  CHECK(worst_norm(integral(rate) + f.slice(0) - f) < 1e-11);
}

TEST_CASE("derivatives and integrals nest") {
  const auto f = testing::oscillating(first_shear, long_times);
  const auto second = testing::oscillating(first_shear, long_times, 2);
  const auto first = testing::oscillating(first_shear, long_times, 1);
  CHECK(worst_norm(dot(dot(f, 7), 7) - second) < 1e-9);
  CHECK(worst_norm(dot(integral(f, 7), 7) - f) < 1e-10);
  CHECK(worst_norm(integral(integral(second) + first.slice(0)) + f.slice(0) - f) < 1e-10);
}

TEST_CASE("a formula evaluated in blocks equals the same formula at each time") {
  const auto sigma = testing::oscillating(first_shear, long_times);
  const auto rate = testing::oscillating(first_shear, long_times, 1);
  const auto psi2 = testing::oscillating(testing::random_field<0>(3, 2), long_times);
  const TimeSeries<0> aspect = -real(psi2 + sigma * dot(conj(sigma), 7));
  const TimeSeries<4> with_constant = first_shear * sigma;
  const auto values = evaluate(aspect, 0.7, 2.0);
  CHECK(aspect.ell_max() == 8);
  for (const std::size_t i : {0U, 255U, 256U, 600U, 770U}) {
    const auto at = [&](const auto& series) { return evaluate(series.slice(i), 0.7, 2.0); };
    CHECK(std::abs(values[i] + (at(psi2) + at(sigma) * std::conj(at(rate))).real()) < 1e-10);
    CHECK(norm(with_constant.slice(i) - first_shear * sigma.slice(i)) < 1e-13);
    CHECK(std::abs(inner_product(first_shear, sigma)[i] -
                   inner_product(first_shear, sigma.slice(i))) < 1e-13);
  }
}

TEST_CASE("at every time a product of series has the product of their values") {
  const auto sigma = testing::oscillating(first_shear, long_times);
  const auto constant = testing::random_field<-1>(9, 4);
  const auto other = testing::oscillating(constant, long_times);
  const auto values = [](const auto& field) { return evaluate(field, 0.7, 2.0); };
  const Series<Complex> a = values(sigma), b = values(other);
  CHECK(worst_norm(values(sigma * other) - a * b) < 1e-12);
  CHECK(worst_norm(values(sigma * constant) - a * values(constant)) < 1e-12);
  CHECK(worst_norm(values(squared_modulus(sigma)) - a * conj(a)) < 1e-12);
  CHECK(worst_norm(values(1 - 2 * squared_modulus(other)) - (1 - 2 * b * conj(b))) < 1e-11);
}

TEST_CASE("series of grid values take functions and derivatives") {
  const TimeSeries<0> f = 0.1 * testing::oscillating(testing::random_field<0>(2, 3), long_times);
  const Grid grid = Grid::gauss_legendre(3);
  const GridSeries<0> values = on_grid(f, grid);
  CHECK(std::abs(values(300, 1, 2) - evaluate(f.slice(300), grid.rotor(1, 2))) < 1e-14);
  CHECK(values.slice(300)(1, 2) == values(300, 1, 2));
  CHECK(worst_norm(dot(exp(values)) - dot(values) * exp(values)) < 1e-9);
  CHECK(worst_norm(to_modes(values) - f) < 1e-14);
  CHECK_THROWS_AS(values(771, 0, 0), InvalidArgument);
  CHECK_THROWS_AS(GridSeries<0>({0.0}, grid, ComplexArray<2>::from_shape({1, 3})), InvalidArgument);
}

TEST_CASE("an expression keeps the convention of its waveforms, and refuses a mixture") {
  Waveform<Psi0> sxs(testing::oscillating(first_shear, long_times), Convention::sxs);
  const Waveform<Psi0> paper(testing::oscillating(first_shear, long_times),
                             Convention::moreschi_boyle);
  CHECK(Waveform<Psi0>(2 * sxs).convention() == Convention::sxs);
  CHECK_THROWS_AS(evaluate(sxs + paper), InvalidArgument);
  CHECK_THROWS_AS(inner_product(sxs, paper), InvalidArgument);
  CHECK_THROWS_AS(sxs -= paper, InvalidArgument);

  sxs.metadata().radius = 100;
  sxs += sxs;
  CHECK(sxs(400, 3, 1) == 2.0 * paper(400, 3, 1));
  CHECK(sxs.convention() == Convention::sxs);
  CHECK(sxs.metadata().radius == 100);
}

TEST_CASE("a view of a user's array is an operand") {
  const auto f = testing::oscillating(first_shear, long_times);
  const WaveformView<Shear> view(long_times, f.array());
  CHECK(worst_norm(view - f) == 0);
}

TEST_CASE("no convention is lost on the way from a view or a series to a waveform") {
  const Waveform<Psi4> psi4({0, 1, 2, 3}, 2, Convention::sxs);
  const WaveformView<Psi4> view(psi4.times(), psi4.array(), Convention::sxs);
  const Waveform<Psi4> middle = time_window(view, TimeRange{1, 2});
  CHECK(middle.convention() == Convention::sxs);
  CHECK(middle.size() == 2);
  static_assert(!std::is_constructible_v<Waveform<Psi4>, TimeSeries<-2>>);
}

TEST_CASE("a view of only the first of a series' times is not on the same times") {
  const TimeSeries<2> whole({0, 1, 2}, 2), part({0, 1}, 2);
  const WaveformView<Shear> view(std::span(whole.times()).first(2), part.array());
  CHECK_THROWS_AS(evaluate(whole + view), InvalidArgument);
  CHECK_THROWS_AS(evaluate(view + whole), InvalidArgument);
}

TEST_CASE("series on different times, or too few, are refused") {
  const TimeSeries<0> a({0, 1, 2}, 1), b({0, 1, 2.5}, 1);
  CHECK_THROWS_AS(evaluate(a + b), InvalidArgument);
  CHECK_THROWS_AS(evaluate(dot(a)), InsufficientData);
  CHECK_THROWS_AS(evaluate(integral(a, 2)), InvalidArgument);
}

TEST_CASE("resampling matches the closed form, at finer and at coarser times") {
  const auto f = testing::oscillating(first_shear, long_times);
  for (const auto& times : {testing::wavy_times(-20, 60, 2000), std::vector<double>{-20, 1.234, 60},
                            std::vector<double>{60}, testing::wavy_times(3, 4, 50)}) {
    CHECK(worst_norm(resample(f, times) - testing::oscillating(first_shear, times)) < 1e-10);
  }
  CHECK(worst_norm(resample(conj(f), {0.5}) - conj(testing::oscillating(first_shear, {0.5}))) <
        1e-10);
  CHECK_THROWS_AS(resample(f, {0, 60.001}), InsufficientData);
  CHECK_THROWS_AS(resample(f, {1, 0}), InvalidArgument);
}

TEST_CASE("a window keeps its samples, with both ends, and their labels") {
  Waveform<Psi0> psi0(testing::oscillating(first_shear, long_times), Convention::sxs);
  psi0.metadata().radius = 100;
  const Waveform<Psi0> part = time_window(psi0, long_times[10], long_times[20]);
  CHECK(part.size() == 11);
  CHECK(part(10, 4, -3) == psi0(20, 4, -3));
  CHECK(part.convention() == Convention::sxs);
  CHECK(part.metadata().radius == 100);
  CHECK_THROWS_AS(time_window(psi0, 61, 70), InsufficientData);
  CHECK_THROWS_AS(time_window(psi0, 2, 1), InvalidArgument);

  const Bundle<Psi0> bundle(psi0);
  const Bundle<Psi0> cut = time_window(bundle, long_times[10], 1e9);
  CHECK(cut.source_convention() == Convention::sxs);
  CHECK(get<Psi0>(cut)(0, 2, 2) == get<Psi0>(bundle)(10, 2, 2));
  const AnyBundle single = resample(AnyBundle(bundle), {long_times[10]});
  CHECK(std::abs(single.fields()[0](0, 2, 2) - get<Psi0>(cut)(0, 2, 2)) < 1e-14);
}
