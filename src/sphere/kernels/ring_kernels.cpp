#include "core/dispatch.hpp"
#include "sphere/kernels/ring_tables.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sphere/kernels/ring_kernels.cpp"
#include <hwy/foreach_target.h>

#include "sphere/kernels/rings-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace bms::detail::HWY_NAMESPACE {

/// Work space for one vector of functions.
struct RingWork {
  explicit RingWork(const RingTables& tables)
      : mode_total(mode_count(tables.synthesis.spin_weight, tables.synthesis.ell_max)),
        point_total(tables.synthesis.rings * tables.layout.ring_size),
        orders(2 * Index{tables.synthesis.ell_max} + 1),
        modes(vectors(storage,
                      mode_total + point_total + ring_group * orders + 4 * tables.fourier.quads)),
        values(modes + mode_total),
        spectra(values + point_total),
        parts(spectra + ring_group * orders) {}

  Index mode_total, point_total, orders;
  Buffer<double> storage;
  ComplexLanes *modes, *values, *spectra, *parts;
};

void synthesize_rows(const RingTables& tables, Index count, const Complex* modes, Complex* values) {
  const RingWork work(tables);
  const Index* points = tables.layout.points.data();
  const Index ring_size = tables.layout.ring_size;
  for (Index row = 0; row < count; row += lanes) {
    rows_to_lanes(modes + row * work.mode_total, count - row, work.mode_total, work.modes);
    const auto fourier = [&](Index /*ring*/) -> const FourierTable& { return tables.fourier; };
    synthesize_rings(tables.synthesis, fourier, 0, tables.synthesis.rings, work.modes, work.spectra,
                     [&](Index ring, Index slot, const ComplexLanes& value) BMS_LAMBDA {
                       if (points[slot] >= 0) work.values[ring * ring_size + points[slot]] = value;
                     });
    lanes_to_rows(work.values, count - row, work.point_total, values + row * work.point_total);
  }
}

/// The `butterfly` of each quad of one ring.
HWY_INLINE void fold_ring(const RingTables& tables, const ComplexLanes* ring, ComplexLanes* parts) {
  const Index* points = tables.layout.points.data();
  for (Index slot = 0; slot < 4 * tables.fourier.quads; slot += 4) {
    ComplexLanes quad[4];
    BMS_UNROLL for (Index i = 0; i < 4; ++i) {
      quad[i] = points[slot + i] >= 0 ? ring[points[slot + i]] : ComplexLanes{zero(), zero()};
    }
    butterfly(quad);
    BMS_UNROLL for (Index i = 0; i < 4; ++i) parts[slot + i] = quad[i];
  }
}

void analyze_rows(const RingTables& tables, Index count, const Complex* values, Complex* modes) {
  const RingWork work(tables);
  const LegendreTable& legendre = tables.analysis;
  for (Index row = 0; row < count; row += lanes) {
    rows_to_lanes(values + row * work.point_total, count - row, work.point_total, work.values);
    for (Index first = 0, group = 0; first < legendre.rings; first += group) {
      group = next_ring_group(legendre.rings - first);
      for (Index j = 0; j < group; ++j) {
        fold_ring(tables, work.values + (first + j) * tables.layout.ring_size, work.parts);
        fourier_analysis(tables.fourier, legendre.ell_max, work.parts,
                         work.spectra + j * work.orders);
      }
      legendre_analysis(legendre, first, group, work.spectra, work.modes);
    }
    lanes_to_rows(work.modes, count - row, work.mode_total, modes + row * work.mode_total);
  }
}

}  // namespace bms::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bms::detail {

void synthesize_rows(const RingTables& tables, Index count, const Complex* modes, Complex* values) {
  BMS_KERNEL(synthesize_rows)(tables, count, modes, values);
}

void analyze_rows(const RingTables& tables, Index count, const Complex* values, Complex* modes) {
  BMS_KERNEL(analyze_rows)(tables, count, values, modes);
}

}  // namespace bms::detail
#endif
