// Interpolating B-splines of odd degree on uneven times, with not-a-knot ends.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "bms/core/storage.hpp"

namespace bms::detail {

inline constexpr int spline_degree_limit = 9;

/// Throws unless the degree is 3, 5 or 7, and there are more samples than that.
void check_spline(int degree, std::size_t samples);

/// Samples to add on each side of a window, so that a spline through the window alone stands in for
/// the one through all the data. The two differ by under 1e-4 of the interpolation error.
constexpr Index spline_margin(int degree) { return Index{4} * degree; }

/// The splines on one list of times. The spline through n samples has n coefficients, and in its
/// piece j it is the sum over b <= degree of coefficient[j + b] times a polynomial weight.
///
/// Solving is linear and the same for every column, so it commutes with sums over modes.
class SplineBasis {
 public:
  /// Entries before and after each row of the tables, so that a vector load may overhang.
  static constexpr Index padding = 8;

  SplineBasis() = default;
  SplineBasis(std::span<const double> times, int degree) { reset(times, degree); }

  /// Sets up for other times, reusing the memory. The degree is odd and below `times.size()`.
  void reset(std::span<const double> times, int degree);

  int degree() const { return degree_; }
  Index size() const { return size_; }
  Index pieces() const { return size_ - degree_; }

  /// From size() rows of `columns` values to as many rows of coefficients. The arrays may coincide.
  void solve(const Complex* values, Complex* coefficients, Index columns) const {
    solve(values, coefficients, columns, columns);
  }

  /// The same, with the rows of coefficients `stride` apart, so that they can be aligned.
  void solve(const Complex* values, Complex* coefficients, Index columns, Index stride) const;

  /// The piece that holds `time`. The first and the last extend outward.
  Index piece_at(double time) const;

  /// At one time, the spline is the sum over b <= degree of weights[b] coefficient[first + b].
  struct Stencil {
    Index first;
    std::array<double, spline_degree_limit + 1> weights;
  };
  Stencil stencil(double time, int derivative = 0) const;

  /// Piece j spans [breaks()[j], breaks()[j + 1]). The padding repeats the two end times.
  const double* breaks() const { return breaks_.data() + padding; }

  /// For each piece, the coefficient of (time - break)^power in weight b.
  const double* polynomial(int b, int power) const {
    return polynomials_.data() + (b * (degree_ + 1) + power) * stride_ + padding;
  }
  Index stride() const { return stride_; }

 private:
  void factorize(std::span<const double> times);

  int degree_ = 0;
  Index size_ = 0;
  Index stride_ = 0;
  Buffer<double> knots_;
  Buffer<double> breaks_;
  Buffer<double> polynomials_;
  Buffer<double> factors_;
};

}  // namespace bms::detail
