#include "bms/sphere/harmonics.hpp"

#include <doctest/doctest.h>

#include <fstream>
#include <numbers>

#include "bms/sphere/harmonic_transform.hpp"
#include "bms/sphere/wigner.hpp"
#include "support/random_modes.hpp"

using namespace bms;
using testing::largest_gap;
using testing::random_numbers;

TEST_CASE("harmonics match the reference values") {
  std::ifstream file("tests/reference/harmonics.csv");
  std::string header;
  REQUIRE(std::getline(file, header));
  const SpatialRotor point = normalized(quaternion(1, 2, 3, 4));
  int s = 0, ell = 0, m = 0, rows = 0;
  double re = 0, im = 0;
  for (char comma = 0; file >> s >> comma >> ell >> comma >> m >> comma >> re >> comma >> im;) {
    CHECK(std::abs(harmonic(s, ell, m, point) - Complex(re, im)) < 1e-13);
    ++rows;
  }
  CHECK(rows > 50);
}

TEST_CASE("the squares of the harmonics of one l add up to (2l + 1) / 4 pi, also at the poles") {
  for (const double theta : {0.0, 1e-9, 0.01, 1.0, std::numbers::pi}) {
    const int ell = 200;
    const auto values = Harmonics(-2, ell)(spherical_rotor(theta, 0.7));
    double sum = 0;
    for (const Complex value : std::span(values).last(2 * ell + 1)) sum += std::norm(value);
    CHECK(sum == doctest::Approx((2 * ell + 1) / (4 * std::numbers::pi)).epsilon(1e-11));
  }
}

TEST_CASE("synthesis is the sum over modes, and analysis undoes it") {
  for (const int s : {-2, 0, 1}) {
    for (const int ell : {2, 7, 14}) {
      for (const Grid& grid : {Grid::gauss_legendre(ell), Grid::equiangular(ell),
                               Grid::gauss_legendre(ell + 3, 2 * ell + 4)}) {
        const std::ptrdiff_t functions = 11;
        const std::ptrdiff_t count = mode_count(s, ell);
        const auto modes = random_numbers(functions * count, 1);
        std::vector<Complex> values(functions * grid.size());
        const HarmonicTransform transform(grid, s, ell);
        transform.synthesize(modes, values);

        const Harmonics harmonics(s, ell);
        std::vector<Complex> expected;
        for (int j = 0; j < grid.rings(); ++j) {
          for (int k = 0; k < grid.ring_size(); ++k) {
            expected.push_back(harmonics.sum(std::span(modes).last(count), grid.rotor(j, k)));
          }
        }
        CHECK(largest_gap(std::span(values).last(expected.size()), expected) < 1e-12);

        std::vector<Complex> back(modes.size());
        transform.analyze(values, back);
        CHECK(largest_gap(back, modes) < 1e-13);
      }
    }
  }
}

TEST_CASE("a grid refuses to analyse modes that it cannot resolve") {
  const Grid grid = Grid::gauss_legendre(3);
  std::vector<Complex> values(grid.size());
  std::vector<Complex> modes(mode_count(0, 4));
  CHECK_THROWS_AS(HarmonicTransform(grid, 0, 4).analyze(values, modes), InvalidArgument);
  CHECK_THROWS_AS(Grid::gauss_legendre(ell_limit + 1), LimitExceeded);
}

TEST_CASE("rotated modes give f(R Q) at Q, with one frame or with one for each function") {
  const int s = -1;
  const int ell = 11;
  const std::ptrdiff_t count = mode_count(s, ell);
  std::vector<SpatialRotor> frames = {quaternion(1, 0, 0, 0), quaternion(0, 1, 0, 0)};
  for (const Complex z : random_numbers(9, 2)) {
    frames.emplace_back(normalized(quaternion(z.real(), z.imag(), 0.3, -z.real() * z.imag())));
  }
  const auto modes = random_numbers(std::ssize(frames) * count, 3);
  std::vector<Complex> together(modes.size());
  rotate_frame(s, ell, frames, modes, together);

  const Harmonics harmonics(s, ell);
  const SpatialRotor point = normalized(quaternion(4, -1, 2, 3));
  for (std::size_t i = 0; i < frames.size(); ++i) {
    const auto own = std::span(modes).subspan(i * count, count);
    std::vector<Complex> alone(own.size());
    rotate_frame(s, ell, frames[i], own, alone);
    CHECK(std::abs(harmonics.sum(alone, point) - harmonics.sum(own, frames[i] * point)) < 1e-13);
    CHECK(largest_gap(alone, std::span(together).subspan(i * count, count)) < 1e-13);
  }
}

TEST_CASE("rotating and rotating back is good to 1e-12 at l = 128, also beside either pole") {
  Modes<2> modes(128);
  std::ranges::copy(random_numbers(mode_count(2, 128), 4), modes.data().begin());
  for (const SpatialRotor& frame : {quaternion(1, 2, 3, 4), quaternion(0.6, 3e-11, -4e-11, 0.8),
                                    quaternion(3e-11, 0.6, 0.8, 4e-11)}) {
    const SpatialRotor unit = normalized(frame);
    const Modes<2> back = rotate_frame(rotate_frame(modes, unit), reverse(unit));
    CHECK(largest_gap(back.data(), modes.data()) < 1e-12);
  }
}
