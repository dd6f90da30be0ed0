#include "sphere/kernels/wigner_kernels.hpp"

#include "core/dispatch.hpp"
#include "sphere/kernels/euler_phases.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sphere/kernels/wigner_kernels.cpp"
#include <hwy/foreach_target.h>

#include "sphere/kernels/wigner-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace bms::detail::HWY_NAMESPACE {

/// Calls turn(first row, modes) on each vector of rows.
template <class Turn>
HWY_INLINE void turn_rows(const RowsToRotate& rows, const Turn& turn) {
  const Index columns = mode_count(rows.spin_weight, rows.ell_max);
  Buffer<double> storage;
  ComplexLanes* modes = vectors(storage, columns);
  for (Index row = 0; row < rows.count; row += lanes) {
    rows_to_lanes(rows.in + row * columns, rows.count - row, columns, modes);
    turn(row, modes);
    lanes_to_rows(modes, rows.count - row, columns, rows.out + row * columns);
  }
}

void rotate_rows(const RowsToRotate& rows, const WignerTables& tables) {
  const Rotator rotator(tables, rows.ell_max);
  turn_rows(rows, [&](Index /*row*/, ComplexLanes* modes)
                      BMS_LAMBDA { rotator.rotate(rows.spin_weight, rows.ell_max, modes); });
}

// Z(phi) Y(theta) Z(psi) = Z(phi + pi/2) Y(pi/2) Z(theta + pi) Y(pi/2) Z(psi + pi/2), so the
// matrices are the same for every row, and only phases differ.
void rotate_each_row(const RowsToRotate& rows, const SpatialRotor* frames,
                     const WignerTables& quarter_turn) {
  Rotator first(quarter_turn, rows.ell_max);
  Rotator second(quarter_turn, rows.ell_max);
  turn_rows(rows, [&](Index row, ComplexLanes* modes) BMS_LAMBDA {
    const Index count = std::min(lanes, rows.count - row);
    Complex phases[3 * lanes];
    for (Index i = 0; i < count; ++i) {
      const EulerPhases angles = euler_phases(frames[row + i]);
      const Complex half(angles.cosine, angles.sine);
      phases[3 * i] = plain_product(angles.phi, {0, 1});
      phases[3 * i + 1] = -plain_product(half, half);
      phases[3 * i + 2] = plain_product(angles.psi, {0, 1});
    }
    ComplexLanes packed[3];
    rows_to_lanes(phases, count, 3, packed);
    first.set_phases(packed[0], packed[1]);
    second.set_phases({splat(1.0), zero()}, packed[2]);
    first.rotate(rows.spin_weight, rows.ell_max, modes);
    second.rotate(rows.spin_weight, rows.ell_max, modes);
  });
}

}  // namespace bms::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bms::detail {

void rotate_rows(const RowsToRotate& rows, const WignerTables& tables) {
  BMS_KERNEL(rotate_rows)(rows, tables);
}

void rotate_each_row(const RowsToRotate& rows, const SpatialRotor* frames,
                     const WignerTables& quarter_turn) {
  BMS_KERNEL(rotate_each_row)(rows, frames, quarter_turn);
}

}  // namespace bms::detail
#endif
