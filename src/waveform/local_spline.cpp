#include "waveform/local_spline.hpp"

#include <algorithm>

#include "sphere/expressions/scratch.hpp"

namespace bms::detail {

LocalSpline::LocalSpline(std::span<const double> times, Index begin, Index end, int degree) {
  check_spline(degree, times.size());
  first_ = std::max<Index>(0, begin - spline_margin(degree));
  end = std::min(std::ssize(times), end + spline_margin(degree));
  basis_.reset(times.subspan(to_size(first_), to_size(end - first_)), degree);
}

SplineBasis::Stencil LocalSpline::integral_stencil(double from, double to) const {
  const Index piece = basis_.piece_at(from);
  const double low = from - basis_.breaks()[piece];
  const double high = to - basis_.breaks()[piece];
  SplineBasis::Stencil stencil{piece, {}};
  double low_power = 1;
  double high_power = 1;
  for (int power = 0; power <= basis_.degree(); ++power) {
    const double moment = ((high_power *= high) - (low_power *= low)) / (power + 1);
    for (int b = 0; b <= basis_.degree(); ++b) {
      stencil.weights[to_size(b)] += moment * basis_.polynomial(b, power)[piece];
    }
  }
  return stencil;
}

void LocalSpline::apply(const SplineBasis::Stencil& stencil, const Complex* coefficients,
                        Index columns, Complex* out) const {
  fields::combine_rows(stencil.weights.data(), basis_.degree() + 1,
                       coefficients + stencil.first * columns, columns, out);
}

}  // namespace bms::detail
