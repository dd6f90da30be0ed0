#include "frames/alignment/residuals.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/parallel.hpp"
#include "frames/field_rates.hpp"

namespace bms::detail {
namespace {

/// The matrix of the normal equations sets only how fast a descent converges, and not where to.
constexpr Index most_matrix_samples = 1024;

/// Some neighbouring samples of a rule.
struct RulePart {
  std::span<const Index> rows;
  std::span<const double> weights;
};

/// The sum of `term(part)` over the parts of a rule. A fixed number of shares makes it the same for
/// any number of threads.
template <class Term>
auto sum_over(const SampleRule& rule, std::size_t part_size, int threads, Term term) {
  const std::size_t samples = rule.rows.size();
  const auto term_of = [&](std::size_t first) {
    const std::size_t count = std::min(part_size, samples - first);
    return term({{&rule.rows[first], count}, {&rule.weights[first], count}});
  };
  std::vector<decltype(term_of(0))> shares(
      std::min<std::size_t>(32, (samples - 1) / part_size + 1));
  parallel_for(std::ssize(shares), threads, [&](Index share, int /*thread*/) {
    std::size_t first = to_size(share) * part_size;
    auto& sum = shares[to_size(share)] = term_of(first);
    while ((first += shares.size() * part_size) < samples) sum += term_of(first);
  });
  return std::accumulate(shares.begin() + 1, shares.end(), shares.front());
}

/// The inner products of the rates at the samples of a part, over the modes of a mask.
Eigen::MatrixXd rate_products(Eigen::MatrixXcd rates, RulePart part, const Eigen::ArrayXd& mask) {
  for (Index i = 0; i < std::ssize(part.rows); ++i) {
    const Eigen::ArrayXd factors = std::sqrt(part.weights[to_size(i)]) * mask;
    for (auto column : rates.middleRows(i * mask.size(), mask.size()).colwise()) {
      column.array() *= factors;
    }
  }
  return inner_products_of(rates);
}

}  // namespace

WindowDistance::WindowDistance(const ErasedData& moving, std::span<const FieldLaw> laws,
                               std::vector<FieldPair> pairs, int ell_spread,
                               const TransformOptions& options)
    : laws_(laws),
      pairs_(std::move(pairs)),
      ell_spread_(ell_spread),
      degree_(options.spline_degree),
      threads_(options.threads),
      observer_(moving,
                {pairs_.front().target.times().begin(), pairs_.front().target.times().end()},
                std::max(2, std::ranges::max(pairs_, {}, &FieldPair::ell_max).ell_max + ell_spread),
                options),
      rule_(pairs_.front().target.times(), 2) {
  thin_to(std::ssize(pairs_.front().target.times()));
}

void WindowDistance::thin_to(Index samples) {
  rule_ = SampleRule(pairs_.front().target.times(), samples);
  powers_.clear();
  for (const FieldPair& pair : pairs_) {
    double& sum = powers_.emplace_back();
    for (std::size_t i = 0; i < rule_.rows.size(); ++i) {
      sum += rule_.weights[i] * pair.wanted(rule_.rows[i]).abs2().sum();
    }
  }
}

bool WindowDistance::has_free_offset(const FieldPair& pair) const {
  return ell_spread_ >= 2 && std::ranges::any_of(laws_[pair.place].terms, [](const LawTerm& term) {
           return term.field.empty();
         });
}

double WindowDistance::power() const {
  double sum = 0;
  for (std::size_t i = 0; i < pairs_.size(); ++i) sum += pairs_[i].weight * powers_[i];
  return sum;
}

std::vector<FieldResidual> WindowDistance::residuals(std::span<const AnyWaveform> seen) const {
  std::vector<FieldResidual> all;
  for (const FieldPair& pair : pairs_) {
    const AnyWaveformView moved = seen[pair.place];
    double sum = 0;
    for (std::size_t i = 0; i < rule_.rows.size(); ++i) {
      const Index row = rule_.rows[i];
      sum += rule_.weights[i] * (pair.row(moved, row) - pair.wanted(row)).abs2().sum();
    }
    all.push_back({moved.field(), std::sqrt(sum), std::sqrt(powers_[all.size()])});
  }
  return all;
}

double WindowDistance::cost(std::span<const AnyWaveform> seen) const {
  const std::vector<FieldResidual> all = residuals(seen);
  double sum = 0;
  for (std::size_t i = 0; i < all.size(); ++i) {
    sum += pairs_[i].weight * all[i].distance * all[i].distance;
  }
  return sum;
}

NormalEquations WindowDistance::linearized(std::span<const AnyWaveform> seen,
                                           std::span<const BmsGenerator> generators) const {
  const Index count = std::ssize(generators);
  NormalEquations total{Eigen::MatrixXd::Zero(count, count), Eigen::VectorXd::Zero(count)};
  const std::vector<AnyWaveformView> views(seen.begin(), seen.end());
  const SampleRule few = rule_.pooled(most_matrix_samples);
  for (const FieldPair& pair : pairs_) {
    const FieldRates rates(views, laws_[pair.place], generators, pair.ell_max, degree_);
    total.matrix += pair.weight * sum_over(few, 8, threads_, [&](RulePart part) {
                      return rate_products(rates.at(part.rows), part, pair.mask);
                    });
    total.gradient +=
        pair.weight * sum_over(rule_, 128, threads_, [&](RulePart part) {
          Eigen::VectorXcd residual(std::ssize(part.rows) * pair.modes());
          for (Index i = 0; i < std::ssize(part.rows); ++i) {
            const Index row = part.rows[to_size(i)];
            residual.segment(i * pair.modes(), pair.modes()).array() =
                part.weights[to_size(i)] * (pair.row(views[pair.place], row) - pair.wanted(row));
          }
          return rates.overlaps(part.rows, residual);
        });
  }
  return total;
}

Sensitivity WindowDistance::sensitivity(std::vector<AnyWaveform> seen,
                                        std::span<const BmsGenerator> generators) const {
  const SampleRule rule(pairs_.front().target.times(), 64);
  for (const FieldPair& pair : pairs_) {
    if (!has_free_offset(pair)) continue;
    AnyWaveform& field = seen[pair.place];
    Eigen::Map<Eigen::ArrayXXcd> modes(field.data().data(), columns_of(field),
                                       std::ssize(field.times()));
    const Eigen::ArrayXcd mean = modes.rowwise().mean();
    modes.colwise() -= mean;
  }
  const std::vector<AnyWaveformView> views(seen.begin(), seen.end());
  const Index count = std::ssize(generators);
  const Eigen::MatrixXd zero = Eigen::MatrixXd::Zero(count, count);
  Sensitivity total{zero, zero};
  for (const FieldPair& pair : pairs_) {
    const int ell_max = pair.ell_max + ell_spread_;
    const FieldRates rates(views, laws_[pair.place], generators, ell_max, degree_);
    Eigen::ArrayXd mask =
        Eigen::ArrayXd::Zero(mode_count(pair.target.field().spin_weight, ell_max));
    mask.head(pair.modes()) = pair.mask;
    const Eigen::MatrixXd both = sum_over(rule, 8, threads_, [&](RulePart part) {
      const Eigen::MatrixXcd jacobian = rates.at(part.rows);
      Eigen::MatrixXd side_by_side(count, 2 * count);
      side_by_side << rate_products(jacobian, part, mask),
          rate_products(jacobian, part, Eigen::ArrayXd::Ones(mask.size()));
      return side_by_side;
    });
    total.compared += pair.weight * both.leftCols(count);
    total.whole += pair.weight * both.rightCols(count);
  }
  return total;
}

}  // namespace bms::detail
