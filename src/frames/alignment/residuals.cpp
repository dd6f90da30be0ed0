#include "frames/alignment/residuals.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/parallel.hpp"
#include "frames/field_rates.hpp"

namespace bms::detail {
namespace {

constexpr std::size_t rows_in_block = 16;

std::span<const Index> block_from(const SampleRule& rule, std::size_t first) {
  return std::span(rule.rows).subspan(first, std::min(rows_in_block, rule.rows.size() - first));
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
  // A fixed number of shares makes the sum the same for any number of threads.
  constexpr std::size_t share_count = 16;
  std::vector<NormalEquations> shares(share_count, NormalEquations(std::ssize(generators)));
  const std::vector<AnyWaveformView> views(seen.begin(), seen.end());
  for (const FieldPair& pair : pairs_) {
    const FieldRates rates(views, laws_[pair.place], generators, pair.ell_max, degree_);
    const auto add_block = [&](NormalEquations& share, std::size_t first) {
      const std::span<const Index> rows = block_from(rule_, first);
      Eigen::MatrixXcd jacobian = rates.at(rows);
      Eigen::VectorXcd residual(jacobian.rows());
      for (std::size_t i = 0; i < rows.size(); ++i) {
        const double root = std::sqrt(pair.weight * rule_.weights[first + i]);
        const Index top = static_cast<Index>(i) * pair.modes();
        for (Index j = 0; j < jacobian.cols(); ++j) {
          jacobian.col(j).segment(top, pair.modes()).array() *= root * pair.mask;
        }
        residual.segment(top, pair.modes()).array() =
            root * (pair.row(views[pair.place], rows[i]) - pair.wanted(rows[i]));
      }
      share.add_rows(jacobian, residual);
    };
    parallel_for(std::ssize(shares), threads_, [&](Index share, int /*thread*/) {
      for (std::size_t first = to_size(share) * rows_in_block; first < rule_.rows.size();
           first += share_count * rows_in_block) {
        add_block(shares[to_size(share)], first);
      }
    });
  }
  NormalEquations total(std::ssize(generators));
  for (const NormalEquations& share : shares) {
    total.matrix += share.matrix;
    total.gradient += share.gradient;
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
  NormalEquations compared(std::ssize(generators));
  NormalEquations whole(std::ssize(generators));
  for (const FieldPair& pair : pairs_) {
    const int ell_max = pair.ell_max + ell_spread_;
    const FieldRates rates(views, laws_[pair.place], generators, ell_max, degree_);
    Eigen::ArrayXd mask =
        Eigen::ArrayXd::Zero(mode_count(pair.target.field().spin_weight, ell_max));
    mask.head(pair.modes()) = pair.mask;
    for (std::size_t first = 0; first < rule.rows.size(); first += rows_in_block) {
      Eigen::MatrixXcd jacobian = rates.at(block_from(rule, first));
      const Eigen::VectorXcd none = Eigen::VectorXcd::Zero(jacobian.rows());
      for (Index i = 0; i < jacobian.rows(); ++i) {
        jacobian.row(i) *= std::sqrt(pair.weight * rule.weights[first + to_size(i / mask.size())]);
      }
      whole.add_rows(jacobian, none);
      for (Index i = 0; i < jacobian.rows(); ++i) jacobian.row(i) *= mask[i % mask.size()];
      compared.add_rows(jacobian, none);
    }
  }
  return {compared.matrix.selfadjointView<Eigen::Lower>(),
          whole.matrix.selfadjointView<Eigen::Lower>()};
}

}  // namespace bms::detail
