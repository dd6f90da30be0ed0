#include "bms/sphere/wigner.hpp"

#include "bms/core/error.hpp"
#include "core/parallel.hpp"
#include "sphere/kernels/wigner_kernels.hpp"

namespace bms {
namespace {

using detail::Index;

Index rows_to_rotate(int spin_weight, int ell_max, std::size_t in, std::size_t out) {
  const auto columns =
      detail::to_size(mode_count(spin_weight, detail::checked_ell_max(spin_weight, ell_max)));
  if (in % columns != 0 || out != in) {
    detail::fail<InvalidArgument>("cannot rotate ", in, " modes into ", out,
                                  ": both must be the same multiple of ", columns);
  }
  return static_cast<Index>(in / columns);
}

/// Calls rotate(first row, rows) on runs of rows, in parallel.
template <class Rotate>
void rotate_runs(const detail::RowsToRotate& all, int threads, Rotate rotate) {
  const Index columns = mode_count(all.spin_weight, all.ell_max);
  const Index run = detail::round_up(1 + 40'000 / columns, 8);
  detail::parallel_runs(all.count, run, threads, [&](Index first, Index count, int /*thread*/) {
    rotate(first, {all.spin_weight, all.ell_max, count, all.in + first * columns,
                   all.out + first * columns});
  });
}

}  // namespace

void rotate_frame(int spin_weight, int ell_max, const SpatialRotor& frame,
                  std::span<const Complex> modes, std::span<Complex> rotated, int threads) {
  const Index count = rows_to_rotate(spin_weight, ell_max, modes.size(), rotated.size());
  const detail::WignerTables tables(frame, ell_max);
  rotate_runs(
      {spin_weight, ell_max, count, modes.data(), rotated.data()}, threads,
      [&](Index /*first*/, const detail::RowsToRotate& rows) { rotate_rows(rows, tables); });
}

void rotate_frame(int spin_weight, int ell_max, std::span<const SpatialRotor> frames,
                  std::span<const Complex> modes, std::span<Complex> rotated, int threads) {
  const Index count = rows_to_rotate(spin_weight, ell_max, modes.size(), rotated.size());
  if (count != std::ssize(frames)) {
    detail::fail<InvalidArgument>("there are ", frames.size(), " frames for ", count, " functions");
  }
  const detail::WignerTables quarter_turn(quaternion(1, 0, 1, 0), ell_max);
  rotate_runs({spin_weight, ell_max, count, modes.data(), rotated.data()}, threads,
              [&](Index first, const detail::RowsToRotate& rows) {
                rotate_each_row(rows, frames.data() + first, quarter_turn);
              });
}

}  // namespace bms
