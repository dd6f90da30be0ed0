#include "transform/accuracy/variation.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/parallel.hpp"
#include "transform/accuracy/norm_kernels.hpp"

namespace bms::detail {
namespace {

/// The time derivative of some order, from the divided difference of the samples around a row.
class Difference {
 public:
  Difference(std::span<const double> times, Index row, int order)
      : count_(std::min<Index>(order + 1, std::ssize(times))),
        first_(std::clamp<Index>(row - order / 2, 0, std::ssize(times) - count_)) {
    const double* t = times.data() + first_;
    double factorial = 1;
    for (Index i = 1; i < count_; ++i) {
      factorial *= static_cast<double>(i);
      widest_step_ = std::max(widest_step_, t[i] - t[i - 1]);
    }
    for (Index i = 0; i < count_; ++i) {
      double product = 1;
      for (Index j = 0; j < count_; ++j) product *= i == j ? 1 : t[i] - t[j];
      weights_[to_size(i)] = factorial / product;
    }
  }

  double norm(const AnyWaveformView& field) const {
    const Index columns = columns_of(field);
    return combination_norm(field.data().data() + first_ * columns, columns,
                            std::span(weights_).first(to_size(count_)));
  }

  /// A spline of degree n - 1 errs by about 4 (step / 2 pi)^n times the derivative of order n.
  double spline_error(const AnyWaveformView& field) const {
    double error = 4 * norm(field);
    for (Index i = 1; i < count_; ++i) error *= widest_step_ / (2 * std::numbers::pi);
    return error;
  }

 private:
  Index count_;
  Index first_;
  double widest_step_ = 0;
  std::array<double, spline_degree_limit + 2> weights_{};
};

}  // namespace

Variation::Variation(const BlockRunner& runner)
    : peaks(runner.bound.sources.size()), runner_(runner) {
  const Geometry& geometry = runner.geometry;
  for (const RowRange& block : geometry.blocks) {
    const RowRange rows = runner.input_rows(block);
    const Index stride = std::clamp<Index>(rows.size() / 8, 1, 32);
    const Index begin = stations_.empty() ? 0 : stations_.back().row + stride;
    for (Index row = std::max(begin, rows.begin); row < rows.end; row += stride) {
      stations_.push_back({row, {}, 0});
    }
  }

  // Each source is measured on its own, since the peaks are not known until the end.
  const auto& sources = runner.bound.sources;
  std::vector<Station> own(stations_.size() * sources.size());
  parallel_runs(std::ssize(stations_), 64, geometry.options.threads,
                [&](Index first, Index count, int /*thread*/) {
                  for (std::size_t i = to_size(first); i < to_size(first + count); ++i) {
                    for (std::size_t s = 0; s < sources.size(); ++s) {
                      Station& station = own[i * sources.size() + s];
                      const auto difference = [&](int order) {
                        return Difference(geometry.input_times, stations_[i].row, order);
                      };
                      station.roughness =
                          difference(geometry.options.spline_degree + 1).spline_error(sources[s]);
                      for (int order = 0; order < 4; ++order) {
                        station.derivatives[to_size(order)] = difference(order).norm(sources[s]);
                      }
                    }
                  }
                });
  for (std::size_t i = 0; i < own.size(); ++i) {
    if (!std::isfinite(own[i].roughness)) runner.bound.fail_not_finite();
    peaks[i % peaks.size()] = std::max(peaks[i % peaks.size()], own[i].derivatives[0]);
  }
  for (std::size_t i = 0; i < own.size(); ++i) {
    const double peak = peaks[i % peaks.size()];
    if (peak == 0) continue;
    Station& station = stations_[i / peaks.size()];
    station.roughness = std::max(station.roughness, own[i].roughness / peak);
    for (std::size_t n = 0; n < 4; ++n) {
      station.derivatives[n] = std::max(station.derivatives[n], own[i].derivatives[n] / peak);
    }
  }
}

std::span<const Variation::Station> Variation::stations_in(RowRange rows) const {
  auto begin = std::ranges::upper_bound(stations_, rows.begin, {}, &Station::row);
  if (begin != stations_.begin()) --begin;
  const auto end = std::ranges::lower_bound(stations_, rows.end, {}, &Station::row);
  return {begin, std::max(end, begin + 1)};
}

/// Stencils that overlap see every sample, so a glitch or a gap cannot hide.
std::pair<double, Index> Variation::roughest(RowRange rows) const {
  const int degree = runner_.geometry.options.spline_degree;
  const RowRange input = runner_.input_rows(rows);
  std::pair<double, Index> worst{0.0, 0};
  for (Index row = input.begin; row < input.end; row += degree) {
    const Difference difference(runner_.geometry.input_times, row, degree + 1);
    for (std::size_t s = 0; s < peaks.size(); ++s) {
      const double error = difference.spline_error(runner_.bound.sources[s]);
      worst = std::max(worst, {peaks[s] > 0 ? error / peaks[s] : error, row});
    }
  }
  return {worst.first, std::clamp(runner_.output_row(worst.second), rows.begin, rows.end - 1)};
}

}  // namespace bms::detail
