#include "frames/alignment/residuals.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "bms/core/error.hpp"
#include "bms/waveform/spline_basis.hpp"
#include "core/parallel.hpp"
#include "frames/field_rates.hpp"
#include "frames/window.hpp"

namespace bms::detail {
namespace {

AnyWaveformView view_within(const AnyWaveformView& field, TimeRange window, int degree) {
  const std::span<const double> all = field.times();
  check_window(window, all, "the target");
  const auto first = to_size(std::ranges::lower_bound(all, window.first) - all.begin());
  const auto count = to_size(std::ranges::upper_bound(all, window.last) - all.begin()) - first;
  if (count <= to_size(degree)) {
    fail<InsufficientData>("the window holds ", count, " of the target's times, but needs ",
                           degree + 1, "; choose a longer one");
  }
  const std::size_t width = field.data().size() / all.size();
  AnyWaveformView view(field.field(), all.subspan(first, count),
                       field.data().subspan(first * width, count * width), field.convention());
  check_finite("the target's " + field.field().name, field.field().spin_weight, view.times(),
               view.data());
  return view;
}

void check_comparable(const AnyWaveformView& moving, const AnyWaveformView& target) {
  if (conversion_factor(target.field(), moving.convention(), target.convention()) != 1) {
    fail<InvalidArgument>("the moving ", target.field().name, " is in the ",
                          to_string(moving.convention()), " convention, and the target in the ",
                          to_string(target.convention()), "; convert one with in_convention");
  }
  const Metadata a = moving.metadata();
  const Metadata b = target.metadata();
  if (a.mass_scaled_out != b.mass_scaled_out || a.radius_scaled_out != b.radius_scaled_out) {
    fail<InvalidArgument>(
        "only one of the two waveforms has its mass or radius scaled out; bring "
        "them to the same units");
  }
}

}  // namespace

std::vector<FieldPair> pair_fields(std::span<const AnyWaveformView> moving,
                                   std::span<const AnyWaveformView> target, TimeRange window,
                                   const AlignmentOptions& options) {
  check_compatible(moving);
  check_compatible(target);
  check_spline(options.transform.spline_degree, moving.front().times().size());
  std::vector<FieldPair> pairs;
  for (const AnyWaveformView& field : target) {
    const auto found = std::ranges::find(moving, field.field(), &AnyWaveformView::field);
    if (found == moving.end()) {
      fail<InsufficientData>("the target has ", field.field().name,
                             ", which the moving data lack; give both the same fields");
    }
    check_comparable(*found, field);
    const int ell_max =
        std::min({found->ell_max(), field.ell_max(), options.distance_ell_max.value_or(ell_limit)});
    pairs.push_back({to_size(found - moving.begin()), *found,
                     view_within(field, window, options.transform.spline_degree),
                     checked_ell_max(field.field().spin_weight, ell_max)});
  }
  return pairs;
}

Mismatch::Mismatch(const ErasedData& moving, std::span<const FieldLaw> laws,
                   std::span<const FieldPair> pairs, int ell_spread,
                   const TransformOptions& options)
    : laws_(laws),
      pairs_(pairs),
      degree_(options.spline_degree),
      threads_(options.threads),
      observer_(moving, {pairs.front().target.times().begin(), pairs.front().target.times().end()},
                std::max(2, std::ranges::max(pairs, {}, &FieldPair::ell_max).ell_max + ell_spread),
                options) {
  thin_to(std::ssize(pairs.front().target.times()));
  if (!(power() > 0 && std::isfinite(power()))) {
    fail<InvalidArgument>("the target's mean square in the window is ", power(),
                          ", which leaves nothing to align to");
  }
}

void Mismatch::thin_to(Index samples) {
  const std::span<const double> times = pairs_.front().target.times();
  const Index count = std::min(samples, std::ssize(times));
  rows_.clear();
  for (Index i = 0; i < count; ++i) rows_.push_back(i * (std::ssize(times) - 1) / (count - 1));

  // The trapezoidal rule, for the mean over the window and the sphere.
  const double volume = 4 * std::numbers::pi * (times.back() - times.front());
  weights_.assign(rows_.size(), 0);
  for (std::size_t i = 1; i < rows_.size(); ++i) {
    const double half = (times[to_size(rows_[i])] - times[to_size(rows_[i - 1])]) / 2 / volume;
    weights_[i - 1] += half;
    weights_[i] += half;
  }
  powers_.clear();
  for (const FieldPair& pair : pairs_) {
    double& sum = powers_.emplace_back();
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      sum += weights_[i] * pair.row(pair.target, rows_[i]).squaredNorm();
    }
  }
}

double Mismatch::power() const { return std::accumulate(powers_.begin(), powers_.end(), 0.0); }

std::vector<FieldResidual> Mismatch::residuals(std::span<const AnyWaveform> seen) const {
  std::vector<FieldResidual> all;
  for (const FieldPair& pair : pairs_) {
    const AnyWaveformView moved = seen[pair.place];
    double sum = 0;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      sum +=
          weights_[i] * (pair.row(moved, rows_[i]) - pair.row(pair.target, rows_[i])).squaredNorm();
    }
    all.push_back({moved.field(), std::sqrt(sum), std::sqrt(powers_[all.size()])});
  }
  return all;
}

double Mismatch::cost(std::span<const AnyWaveform> seen) const {
  double sum = 0;
  for (const FieldResidual& each : residuals(seen)) sum += each.distance * each.distance;
  return sum;
}

NormalEquations Mismatch::linearized(std::span<const AnyWaveform> seen,
                                     std::span<const BmsGenerator> generators) const {
  // A fixed number of shares makes the sum the same for any number of threads.
  constexpr std::size_t block_size = 16;
  constexpr std::size_t share_count = 16;
  std::vector<NormalEquations> shares(share_count, NormalEquations(std::ssize(generators)));
  const std::vector<AnyWaveformView> views(seen.begin(), seen.end());
  for (const FieldPair& pair : pairs_) {
    const FieldRates rates(views, laws_[pair.place], generators, pair.ell_max, degree_);
    const auto add_block = [&](NormalEquations& share, std::size_t first) {
      const auto rows = std::span(rows_).subspan(first, std::min(block_size, rows_.size() - first));
      Eigen::MatrixXcd jacobian = rates.at(rows);
      Eigen::VectorXcd residual(jacobian.rows());
      for (std::size_t i = 0; i < rows.size(); ++i) {
        const double root = std::sqrt(weights_[first + i]);
        const Index top = static_cast<Index>(i) * pair.modes();
        jacobian.middleRows(top, pair.modes()) *= root;
        residual.segment(top, pair.modes()) =
            root * (pair.row(views[pair.place], rows[i]) - pair.row(pair.target, rows[i]));
      }
      share.add_rows(jacobian, residual);
    };
    parallel_for(std::ssize(shares), threads_, [&](Index share, int /*thread*/) {
      for (std::size_t first = to_size(share) * block_size; first < rows_.size();
           first += share_count * block_size) {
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

}  // namespace bms::detail
