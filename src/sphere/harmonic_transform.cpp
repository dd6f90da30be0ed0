#include "bms/sphere/harmonic_transform.hpp"

#include "bms/core/error.hpp"
#include "core/parallel.hpp"
#include "sphere/kernels/ring_tables.hpp"

namespace bms {
namespace {

using detail::Index;

/// Runs one of the two kernels over rows of `in_columns` and `out_columns` numbers.
template <class Kernel>
void transform_rows(Kernel kernel, const detail::RingTables& tables, std::span<const Complex> in,
                    Index in_columns, std::span<Complex> out, Index out_columns) {
  const Index rows = std::ssize(in) / in_columns;
  if (rows * in_columns != std::ssize(in) || rows * out_columns != std::ssize(out)) {
    detail::fail<InvalidArgument>("each function takes ", in_columns, " numbers to ", out_columns,
                                  ", but the arrays hold ", in.size(), " and ", out.size());
  }
  const Index run = detail::round_up(32 + 30'000 / (in_columns + out_columns), 8);
  detail::parallel_runs(rows, run, 0, [&](Index first, Index count, int /*thread*/) {
    kernel(tables, count, in.data() + first * in_columns, out.data() + first * out_columns);
  });
}

}  // namespace

HarmonicTransform::HarmonicTransform(const Grid& grid, int spin_weight, int ell_max)
    : grid_ell_max_(grid.ell_max()),
      modes_(mode_count(spin_weight, detail::checked_ell_max(spin_weight, ell_max))),
      points_(grid.size()),
      tables_(std::make_shared<detail::RingTables>(grid, spin_weight, ell_max)) {}

void HarmonicTransform::synthesize(std::span<const Complex> modes,
                                   std::span<Complex> values) const {
  transform_rows(detail::synthesize_rows, *tables_, modes, modes_, values, points_);
}

void HarmonicTransform::analyze(std::span<const Complex> values, std::span<Complex> modes) const {
  if (tables_->analysis.ell_max > grid_ell_max_) {
    detail::fail<InvalidArgument>("this grid resolves modes up to l = ", grid_ell_max_, ", not ",
                                  tables_->analysis.ell_max, "; use a finer one");
  }
  transform_rows(detail::analyze_rows, *tables_, values, points_, modes, modes_);
}

}  // namespace bms
