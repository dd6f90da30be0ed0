// Runs the fused pass on any rows of the output, with any grid and spline degree.
#pragma once

#include <optional>
#include <tuple>
#include <vector>

#include "transform/bound_laws.hpp"
#include "transform/geometry/geometry.hpp"
#include "transform/kernels/fused_pass.hpp"

namespace bms::detail {

/// Rows of modes, for each target.
using Tables = std::vector<Buffer<Complex>>;

class BlockRunner {
 public:
  /// Those of the output. The mesh's own save a rotation, which the power in each l does not need.
  enum class Axes { observers, meshes };

  BlockRunner(const Geometry& plan, const BoundLaws& fields, Axes axes = Axes::observers);

  /// Writes the rows to `outputs`, one pointer for each target. Throws if they are not finite.
  /// Calls with different values of `thread` may run at the same time.
  std::vector<Power> run(RowRange rows, MeshSize size, int degree,
                         std::span<Complex* const> outputs, int thread) const;

  /// The same, into new tables. Trials of one thread on the same rows share much of their work.
  Tables trial(RowRange rows, MeshSize size, int degree, int thread) const;

  /// A few rows of the output around `row`, but inside `within`: one vector's worth.
  static RowRange trial_rows(Index row, RowRange within);

  /// For each target, the largest norm of a row of `a`; or, given `b`, of a row of a - b.
  std::vector<double> largest_norms(const Tables& a, const Tables* b = nullptr) const;

  /// The degree against which to measure the interpolation error: two higher, if the samples allow.
  int reference_degree() const;

  /// The input's rows that the slices of these output rows may touch.
  RowRange input_rows(RowRange rows) const;

  /// The output's row whose slice is centred on this row of the input.
  Index output_row(Index input_row) const;

  const Geometry& geometry;
  const BoundLaws& bound;

 private:
  /// What the coefficients of a trial depend on: the spline's first and last row and its degree,
  /// and the mesh's aim.
  using Readied = std::tuple<Index, Index, int, std::optional<double>>;

  struct Workspace {
    SplineBasis spline;
    KernelMemory kernel;
    std::optional<std::pair<MeshSize, FusedPass>> aimed;  // The last such pass.
    std::optional<Readied> readied;
  };

  FusedPass make_pass(MeshSize size) const;
  const FusedPass& pass_for(MeshSize size, Workspace& work) const;
  RowRange window_for(const Mesh& mesh, std::span<const double> times, int degree) const;
  std::vector<Power> run(RowRange rows, MeshSize size, int degree,
                         std::span<Complex* const> outputs, Workspace& work, bool is_trial) const;

  Axes axes_;
  Cache<MeshSize, FusedPass> passes_;
  mutable std::vector<Workspace> workspaces_;
};

}  // namespace bms::detail
