#include "bms/waveform/spline_basis.hpp"

#include <algorithm>

#include "bms/core/error.hpp"
#include "waveform/spline_kernels.hpp"

namespace bms::detail {

void check_spline(int degree, std::size_t samples) {
  if (degree != 3 && degree != 5 && degree != 7) {
    fail<InvalidArgument>("the spline degree is ", degree, "; it must be 3, 5 or 7");
  }
  if (samples <= to_size(degree)) {
    fail<InsufficientData>("too few samples: a spline of degree ", degree, " needs at least ",
                           degree + 1, ", and there are ", samples);
  }
}

void SplineBasis::reset(std::span<const double> times, int degree) {
  degree_ = degree;
  size_ = std::ssize(times);

  // Not-a-knot ends: the samples next to each end are no knots.
  const Index skipped = (degree + 1) / 2;
  knots_.assign(to_size(degree + 1), times.front());
  knots_.insert(knots_.end(), times.begin() + skipped, times.end() - skipped);
  knots_.insert(knots_.end(), to_size(degree + 1 + padding), times.back());
  breaks_.assign(to_size(padding), times.front());
  breaks_.insert(breaks_.end(), knots_.begin() + degree, knots_.end());

  // An odd number of cache lines a row spreads the rows over the cache's sets.
  stride_ = round_up(pieces() + 2 * padding, 16) + 8;
  polynomials_.resize(to_size(stride_ * (degree + 1) * (degree + 1)));
  tabulate_pieces(degree, pieces(), knots_.data(), polynomials_.data() + padding, stride_);
  factorize(times);
}

// The matrix of B-splines at the samples is totally positive, so elimination needs no pivoting, and
// it fills in nothing outside each row's own degree + 1 columns.
void SplineBasis::factorize(std::span<const double> times) {
  const Index band = degree_ + 1;
  factors_.resize(to_size(size_ * band));
  for (Index row = 0; row < size_; ++row) {
    const Index first = first_column(degree_, size_, row);
    double* entries = factors_.data() + row * band;
    if (times[to_size(row)] == breaks()[first]) {
      for (int b = 0; b <= degree_; ++b) entries[b] = polynomial(b, 0)[first];
    } else {
      std::copy_n(stencil(times[to_size(row)]).weights.begin(), band, entries);
    }
    for (Index pivot = first; pivot < row; ++pivot) {
      const Index before = pivot - first_column(degree_, size_, pivot);
      const double* above = factors_.data() + pivot * band + before;
      double* below = entries + (pivot - first);
      const double ratio = below[0] *= above[0];
      for (Index k = 1; k < band - before; ++k) below[k] -= ratio * above[k];
    }
    entries[row - first] = 1 / entries[row - first];
  }
}

void SplineBasis::solve(const Complex* values, Complex* coefficients, Index columns,
                        Index stride) const {
  substitute(degree_, size_, factors_.data(), reinterpret_cast<const double*>(values),
             reinterpret_cast<double*>(coefficients), 2 * columns, 2 * stride);
}

Index SplineBasis::piece_at(double time) const {
  return std::upper_bound(breaks() + 1, breaks() + pieces(), time) - (breaks() + 1);
}

SplineBasis::Stencil SplineBasis::stencil(double time, int derivative) const {
  Stencil stencil{piece_at(time), {}};
  const double x = time - breaks()[stencil.first];
  for (int power = degree_; power >= derivative; --power) {
    double falling_factorial = 1;
    for (int i = 0; i < derivative; ++i) falling_factorial *= power - i;
    for (int b = 0; b <= degree_; ++b) {
      double& weight = stencil.weights[to_size(b)];
      weight = weight * x + falling_factorial * polynomial(b, power)[stencil.first];
    }
  }
  return stencil;
}

}  // namespace bms::detail
