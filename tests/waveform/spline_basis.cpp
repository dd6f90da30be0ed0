#include "bms/waveform/spline_basis.hpp"

#include <doctest/doctest.h>

#include <cmath>

using namespace bms;

TEST_CASE("a spline reproduces polynomials of its own degree, and their derivatives") {
  for (const int degree : {1, 3, 5, 7, 9}) {
    for (const int size : {degree + 1, degree + 2, 40}) {
      std::vector<double> times;
      std::vector<Complex> table;
      constexpr int columns = 5;
      for (int i = 0; i < size; ++i) {
        times.push_back((i + 0.3 * std::sin(i * i)) / size);
        for (int c = 0; c < columns; ++c) {
          table.push_back(Complex(1, c) * std::pow(times.back() - 0.4, degree));
        }
      }
      const detail::SplineBasis basis(times, degree);
      basis.solve(table.data(), table.data(), columns);
      for (int step = 0; step <= 20; ++step) {
        const double time = times.back() * step / 20;
        for (const int derivative : {0, 1}) {
          const auto [first, weights] = basis.stencil(time, derivative);
          Complex value = 0.0;
          for (int b = 0; b <= degree; ++b) value += weights[b] * table[(first + b) * columns + 4];
          const double expected =
              (derivative == 1 ? degree : 1) * std::pow(time - 0.4, degree - derivative);
          CHECK(std::abs(value - Complex(1, 4) * expected) < 1e-11);
        }
      }
    }
  }
}
