#include "transform/all_blocks.hpp"

#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <new>

#include "core/parallel.hpp"
#include "transform/progress.hpp"
#include "transform/run.hpp"
#include "transform/wording.hpp"

namespace bms::detail {
namespace {

using Outputs = std::vector<ComplexArray<2>>;

/// The pages are not touched, so this can come before the choice of the grids.
Outputs allocate_outputs(const Geometry& geometry, const BoundLaws& bound) {
  const std::size_t times = geometry.output.times.size();
  double bytes = 0;
  for (const BoundLaws::Target& target : bound.targets) {
    bytes += static_cast<double>(times * to_size(target.columns()) * sizeof(Complex));
  }
  const auto refuse = [&] {
    fail<LimitExceeded>("the output needs ", std::setprecision(3), bytes / 1e9, " GB for ", times,
                        " times up to l = ", highest_ell(bound),
                        ", which is more memory than there is; use a lower ell_max or a window");
  };
  if (bytes > 0.9 * static_cast<double>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE))) refuse();
  Outputs outputs;
  outputs.reserve(bound.targets.size());
  try {
    for (const BoundLaws::Target& target : bound.targets) {
      outputs.push_back(unset_table(times, target.field.spin_weight, target.ell_max));
    }
  } catch (const std::bad_alloc&) {
    refuse();
  }
  return outputs;
}

void widen_to_tolerance(const Geometry& geometry, BoundLaws& bound) {
  const std::vector<int> needed = Run(geometry, bound).ell_max_for_tolerance();
  for (std::size_t t = 0; t < needed.size(); ++t) {
    BoundLaws::Target& target = bound.targets[t];
    if (needed[t] >= ring_limit) {
      fail<LimitExceeded>("no ell_max up to ", ring_limit - 1, " holds ", target.field.name,
                          " to the tolerance ", geometry.options.tolerance,
                          "; use a looser one, a shorter window, or a time origin inside it");
    }
    target.ell_max = std::max(target.ell_max, needed[t]);
  }
}

}  // namespace

TransformReport blank_report(const Geometry& geometry) {
  const TransformOptions& options = geometry.options;
  TransformReport report;
  report.tolerance = options.tolerance;
  report.tolerance_required =
      options.require_tolerance || options.tolerance != TransformOptions().tolerance;
  report.axial = geometry.axis.symmetric;
  report.spline_degree = options.spline_degree;
  report.cut_at_start = geometry.output.cut_at_start;
  report.cut_at_end = geometry.output.cut_at_end;
  return report;
}

void check_bundle(std::span<const AnyWaveformView> fields) {
  check_compatible(fields);
  if (fields.front().convention() != Convention::moreschi_boyle) {
    fail<InvalidArgument>("a bundle's fields must stay in the moreschi_boyle convention");
  }
}

Transformed<Outputs> run_all_blocks(const Geometry& geometry, BoundLaws bound) {
  const TransformOptions& options = geometry.options;
  const bool on_grid = needs_grid(geometry, bound);
  if (on_grid) fewest_rings(bound, options);  // Every refusal that needs no trial comes first.
  Progress progress(options.progress);
  double start = 0;
  if (options.auto_ell_max) {
    progress.approach(start = 0.1);
    widen_to_tolerance(geometry, bound);
  }
  Transformed<Outputs> result{allocate_outputs(geometry, bound), blank_report(geometry)};

  const double share_of_target = (1 - start) / static_cast<double>(bound.targets.size());
  const auto rows_in_all = static_cast<double>(geometry.output.times.size());
  for (BoundLaws& part : options.rings || !on_grid ? std::vector{bound} : bound.split()) {
    // Choosing the grids counts for 15% of the work, and measuring the errors for 5%.
    const double share = share_of_target * static_cast<double>(part.targets.size());
    progress.approach(start + 0.15 * share);
    Run run(geometry, std::move(part));
    progress.reach(start + 0.15 * share);
    std::atomic<Index> done = 0;
    const auto rows_from = [&](Index row) {
      std::vector<Complex*> pointers;
      pointers.reserve(run.laws().targets.size());
      for (const BoundLaws::Target& target : run.laws().targets) {
        pointers.push_back(result.data[target.place].data() + row * target.columns());
      }
      return pointers;
    };
    parallel_for(std::ssize(geometry.blocks), options.threads, [&](Index block, int thread) {
      const RowRange rows = geometry.blocks[to_size(block)];
      run.compute(rows, rows_from(rows.begin), thread);
      const auto so_far = static_cast<double>(done += rows.size());
      if (thread == 0) progress.reach(start + (0.15 + 0.8 * so_far / rows_in_all) * share);
    });
    progress.approach(start += share);
    run.add_figures(result.report, rows_from(0));
  }
  progress.reach(1);
  return result;
}

}  // namespace bms::detail
