// The fields that share a pass: their grids are chosen, then any rows are computed in any order,
// and last the errors are measured.
#pragma once

#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include "bms/transform/report.hpp"
#include "transform/accuracy/grid_choice.hpp"

namespace bms::detail {

class Run {
 public:
  /// Makes every refusal that does not need the output. The geometry must outlive this.
  Run(const Geometry& geometry, BoundLaws laws);

  const BoundLaws& laws() const { return laws_; }

  /// Writes rows of the output, with a pointer for each target. Calls with different values of
  /// `thread` may run at the same time.
  void compute(RowRange rows, std::span<Complex* const> outputs, int thread);

  /// Raises the report's figures to those of the rows computed. `whole`, if the caller kept all of
  /// the output, saves computing some of it again.
  void add_figures(TransformReport& report, std::span<Complex* const> whole = {});

  /// For each target, the lowest `ell_max` above which less is left than the tolerance or the
  /// noise.
  std::vector<int> ell_max_for_tolerance() const;

 private:
  std::vector<Power> run_on_grids(RowRange rows, std::span<Complex* const> outputs,
                                  int thread) const;
  std::vector<Power> rotate(RowRange rows, std::span<Complex* const> outputs) const;
  void measure_rough_places(std::span<Complex* const> whole);
  double relative(const Norms& errors) const;
  void add_truncation(TransformReport& report) const;

  const Geometry& geometry_;
  const TransformOptions& options_;
  BoundLaws laws_;
  BlockRunner runner_;
  bool on_grid_;
  std::optional<Variation> variation_;
  Resolution resolution_;

  std::mutex mutex_;                                // For these two.
  std::vector<std::vector<Power>> powers_;          // For each target and block.
  std::vector<std::pair<double, Index>> roughest_;  // For each block: how rough, and at which row.
};

}  // namespace bms::detail
