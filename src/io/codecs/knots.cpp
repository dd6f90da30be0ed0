#include "io/codecs/knots.hpp"

#include <array>
#include <cmath>
#include <numeric>

#include "bms/waveform/spline_basis.hpp"

namespace bms::detail::io {
namespace {

/// Evaluates a spline at times that increase, with one polynomial for each piece.
class SplineWalk {
 public:
  void start(const Knots& knots) {
    basis_.reset(knots.times, knots.degree);
    coefficients_.assign(knots.values.begin(), knots.values.end());
    basis_.solve(coefficients_.data(), coefficients_.data(), 1);
    enter(0);
  }

  double at(double time) {
    Index piece = piece_;
    while (piece + 1 < basis_.pieces() && time >= basis_.breaks()[piece + 1]) ++piece;
    if (piece != piece_) enter(piece);
    const double x = time - basis_.breaks()[piece];
    double value = 0;
    for (int power = basis_.degree(); power >= 0; --power)
      value = value * x + powers_[to_size(power)];
    return value;
  }

 private:
  void enter(Index piece) {
    piece_ = piece;
    powers_.fill(0);
    for (int b = 0; b <= basis_.degree(); ++b) {
      const double coefficient = coefficients_[to_size(piece + b)].real();
      for (int power = 0; power <= basis_.degree(); ++power)
        powers_[to_size(power)] += coefficient * basis_.polynomial(b, power)[piece];
    }
  }

  SplineBasis basis_;
  std::vector<Complex> coefficients_;
  Index piece_ = 0;
  std::array<double, spline_degree_limit + 1> powers_{};
};

}  // namespace

std::vector<double> Knots::at(std::span<const double> wanted) const {
  SplineWalk walk;
  walk.start(*this);
  std::vector<double> result;
  result.reserve(wanted.size());
  for (const double time : wanted) result.push_back(walk.at(time));
  return result;
}

// Every interval that misses a sample is halved in one round, so there are about log n rounds,
// where adding the worst sample alone would take one for each knot.
Knots choose_knots(std::span<const double> times, std::span<const double> values,
                   std::span<const double> allowed) {
  std::vector<std::size_t> rows(6), finer;
  for (std::size_t k = 0; k < rows.size(); ++k) rows[k] = k * (times.size() - 1) / 5;
  Knots knots;
  SplineWalk walk;
  while (rows.size() > knots.times.size()) {
    knots.times.resize(rows.size());
    knots.values.resize(rows.size());
    for (std::size_t k = 0; k < rows.size(); ++k) {
      knots.times[k] = times[rows[k]];
      knots.values[k] = values[rows[k]];
    }
    walk.start(knots);
    finer.assign(1, 0);
    for (std::size_t k = 1; k < rows.size(); ++k) {
      std::size_t i = rows[k - 1] + 1;
      while (i < rows[k] && std::abs(walk.at(times[i]) - values[i]) <= allowed[i]) ++i;
      if (i < rows[k]) finer.push_back(std::midpoint(rows[k - 1], rows[k]));
      finer.push_back(rows[k]);
    }
    rows.swap(finer);
  }
  return knots;
}

}  // namespace bms::detail::io
