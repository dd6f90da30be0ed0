#include "transform/all_blocks.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <functional>
#include <limits>

#include "core/parallel.hpp"
#include "sphere/kernels/wigner_kernels.hpp"
#include "transform/accuracy/grid_choice.hpp"
#include "transform/accuracy/norm_kernels.hpp"

namespace bms::detail {
namespace {

using Outputs = std::vector<ComplexArray<2>>;

Outputs allocate_outputs(const Geometry& geometry, const BoundLaws& bound) {
  Outputs outputs;
  outputs.reserve(bound.targets.size());
  for (const BoundLaws::Target& target : bound.targets) {
    outputs.push_back(
        unset_table(geometry.output.times.size(), target.field.spin_weight, target.ell_max));
  }
  return outputs;
}

double lost_power(std::span<const Power> parts) {
  double lost = 0;
  double all = 0;
  for (const Power& part : parts) {
    lost += part.on_grid - part.kept;
    all += part.on_grid;
  }
  return lost > 0 ? lost / all : 0;
}

/// Without a boost or a proper supertranslation, every law is the identity.
Outputs rotate_only(const Geometry& geometry, const BoundLaws& bound, TransformReport& report) {
  Outputs outputs = allocate_outputs(geometry, bound);
  const Index times = std::ssize(geometry.input_times);
  for (std::size_t t = 0; t < outputs.size(); ++t) {
    const BoundLaws::Target& target = bound.targets[t];
    const AnyWaveformView& source = bound.sources[to_size(target.own_source)];
    const WignerTables& tables = geometry.rotation_after(target.ell_max);
    const bool turns = geometry.axis.after[basis::scalar] != 1 ||
                       !to_quaternion(geometry.axis.after).vec().isZero(0);
    const Index from = columns_of(source);
    const Index to = target.columns();
    constexpr Index run = 128;
    std::vector<Power> powers(to_size(times / run + 1));
    parallel_runs(times, run, geometry.options.threads, [&](Index first, Index count, int) {
      const Complex* in = source.data().data() + first * from;
      Complex* out = outputs[t].data() + first * to;
      for (Index row = 0; row < count; ++row) {
        Complex* end = std::copy_n(in + row * from, std::min(from, to), out + row * to);
        std::fill(end, out + (row + 1) * to, 0.0);
      }
      const auto squares = [](const Complex* numbers, Index size) {
        return std::pow(combination_norm(numbers, size, std::array{1.0}), 2);
      };
      Power& power = powers[to_size(first / run)];
      power.on_grid = squares(in, count * from);
      power.kept = to < from ? squares(out, count * to) : power.on_grid;
      if (!std::isfinite(power.on_grid)) bound.fail_not_finite();
      if (turns) rotate_rows({target.field.spin_weight, target.ell_max, count, out, out}, tables);
    });
    report.power_lost = std::max(report.power_lost, lost_power(powers));
  }
  return outputs;
}

class GridRun {
 public:
  GridRun(const Geometry& geometry, const BoundLaws& bound)
      : geometry_(geometry),
        options_(geometry.options),
        runner_(geometry, bound),
        powers_(bound.targets.size(), std::vector<Power>(geometry.blocks.size())),
        roughest_(geometry.blocks.size()) {}

  /// Adds its figures to `report`, and calls `progress` with the number of rows done.
  Outputs run(TransformReport& report, const std::function<void(Index)>& progress) {
    const int fewest = fewest_rings(runner_.bound, options_);
    check_unused_rows();
    if (options_.estimate_errors || !options_.rings) {
      resolution_ = choose_resolution(runner_, variation_.emplace(runner_));
    } else {
      resolution_.grids.assign(geometry_.blocks.size(), {fewest});
    }

    outputs_ = allocate_outputs(geometry_, runner_.bound);
    std::atomic<Index> done = 0;
    parallel_for(std::ssize(geometry_.blocks), options_.threads, [&](Index block, int thread) {
      run_block(to_size(block), thread);
      const Index rows = done += geometry_.blocks[to_size(block)].size();
      if (thread == 0) progress(rows);
    });

    const int coarsest = std::ranges::min(resolution_.grids).rings;
    if (report.most_rings == 0 || coarsest < report.fewest_rings) report.fewest_rings = coarsest;
    report.most_rings = std::max(report.most_rings, std::ranges::max(resolution_.grids).rings);
    for (const auto& powers : powers_) {
      report.power_lost = std::max(report.power_lost, lost_power(powers));
    }
    if (options_.estimate_errors) {
      measure_interpolation();
      report.aliasing_error = std::max(report.aliasing_error, relative(resolution_.aliasing));
      report.interpolation_error =
          std::max(report.interpolation_error, relative(resolution_.interpolation));
    } else {
      report.aliasing_error = report.interpolation_error = std::numeric_limits<double>::quiet_NaN();
    }
    return std::move(outputs_);
  }

 private:
  /// A NaN in the rows that are used shows in the result. With the default times, the rest count
  /// too.
  void check_unused_rows() const {
    if (options_.times) return;
    const Index size = std::ssize(geometry_.input_times);
    runner_.bound.check_finite(0, static_cast<Index>(geometry_.output.cut_at_start));
    runner_.bound.check_finite(size - static_cast<Index>(geometry_.output.cut_at_end), size);
  }

  std::vector<Complex*> output_rows(Index row) {
    std::vector<Complex*> pointers;
    pointers.reserve(outputs_.size());
    for (ComplexArray<2>& table : outputs_) pointers.push_back(&table(row, 0));
    return pointers;
  }

  void run_block(std::size_t block, int thread) {
    const RowRange rows = geometry_.blocks[block];
    const int degree = options_.spline_degree;
    // Stencils that overlap see every sample, so a glitch or a gap cannot hide. This also brings
    // the block into the cache.
    if (options_.estimate_errors) {
      const RowRange input = runner_.input_rows(rows);
      for (Index row = input.begin; row < input.end; row += degree) {
        roughest_[block] = std::max(roughest_[block], {variation_->roughness(row), row});
      }
    }
    const std::vector<Power> powers =
        runner_.run(rows, resolution_.grids[block], degree, output_rows(rows.begin), thread);
    for (std::size_t t = 0; t < powers.size(); ++t) powers_[t][block] = powers[t];
  }

  /// Compares with a spline of another degree at both ends, where splines are weakest, and where
  /// the data are roughest.
  void measure_interpolation() {
    std::vector<std::pair<std::size_t, Index>> places = {
        {0, 0}, {geometry_.blocks.size() - 1, geometry_.blocks.back().end}};
    for (std::size_t i = 0; i < std::min<std::size_t>(3, roughest_.size()); ++i) {
      const auto worst = std::ranges::max_element(roughest_);
      places.emplace_back(worst - roughest_.begin(), runner_.output_row(worst->second));
      worst->first = -1;
    }
    std::vector<Norms> errors(places.size());
    parallel_for(std::ssize(places), options_.threads, [&](Index i, int thread) {
      const auto [block, row] = places[to_size(i)];
      const RowRange rows = BlockRunner::trial_rows(row, geometry_.blocks[block]);
      const Tables other =
          runner_.trial(rows, resolution_.grids[block], runner_.reference_degree(), thread);
      Tables own;
      for (const Complex* first : output_rows(rows.begin)) {
        own.emplace_back(first, first + other[own.size()].size());
      }
      errors[to_size(i)] = runner_.largest_norms(own, &other);
    });
    for (const Norms& error : errors) raise_to(resolution_.interpolation, error);
  }

  double relative(const Norms& errors) const {
    double worst = 0;
    for (std::size_t t = 0; t < errors.size(); ++t) {
      const double peak = std::sqrt(std::ranges::max(powers_[t], {}, &Power::peak).peak);
      if (errors[t] > 0) worst = std::max(worst, errors[t] / std::max(peak, resolution_.scale[t]));
    }
    return worst;
  }

  const Geometry& geometry_;
  const TransformOptions& options_;
  BlockRunner runner_;
  std::optional<Variation> variation_;
  Resolution resolution_;
  Outputs outputs_;
  std::vector<std::vector<Power>> powers_;          // For each target and block.
  std::vector<std::pair<double, Index>> roughest_;  // For each block: how rough, and at which row.
};

Outputs run_on_grids(const Geometry& geometry, const BoundLaws& bound, TransformReport& report) {
  fewest_rings(bound, geometry.options);  // Every refusal that needs no trial comes first.
  if (!geometry.slicing.rigid()) bound.check_asymptotic();
  Outputs outputs(bound.targets.size());
  const Index rows = std::ssize(geometry.output.times);
  const Index all = rows * std::ssize(outputs);
  Index before = 0;
  for (const BoundLaws& part : geometry.options.rings ? std::vector{bound} : bound.split()) {
    Outputs tables = GridRun(geometry, part).run(report, [&](Index rows_done) {
      const Index done = before + rows_done * std::ssize(part.targets);
      if (!geometry.options.progress || done == all) return;
      geometry.options.progress(static_cast<double>(done) / static_cast<double>(all));
    });
    for (std::size_t t = 0; t < tables.size(); ++t) {
      outputs[part.targets[t].place] = std::move(tables[t]);
    }
    before += rows * std::ssize(tables);
  }
  return outputs;
}

}  // namespace

Transformed<Outputs> run_all_blocks(const Geometry& geometry, const BoundLaws& bound) {
  Transformed<Outputs> result;
  result.report.tolerance = geometry.options.tolerance;
  result.report.spline_degree = geometry.options.spline_degree;
  result.report.cut_at_start = geometry.output.cut_at_start;
  result.report.cut_at_end = geometry.output.cut_at_end;
  result.data = geometry.needs_no_grid() && !bound.needs_jet()
                    ? rotate_only(geometry, bound, result.report)
                    : run_on_grids(geometry, bound, result.report);
  if (geometry.options.progress) geometry.options.progress(1.0);
  return result;
}

}  // namespace bms::detail
