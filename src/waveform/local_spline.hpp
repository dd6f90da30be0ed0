// The spline through the samples near a range of times, which stands in for the one through all.
#pragma once

#include <span>

#include "bms/waveform/spline_basis.hpp"

namespace bms::detail {

class LocalSpline {
 public:
  /// Serves the samples from `begin` to before `end`. Throws if there are too few times.
  LocalSpline(std::span<const double> times, Index begin, Index end, int degree);

  /// The samples that it goes through.
  Index first() const { return first_; }
  Index size() const { return basis_.size(); }

  const SplineBasis& basis() const { return basis_; }

  /// The weights that give the integral between two neighbouring samples.
  SplineBasis::Stencil integral_stencil(double from, double to) const;

  /// Sets `out` to the weighted sum of rows of coefficients.
  void apply(const SplineBasis::Stencil& stencil, const Complex* coefficients, Index columns,
             Complex* out) const;

 private:
  Index first_;
  SplineBasis basis_;
};

}  // namespace bms::detail
