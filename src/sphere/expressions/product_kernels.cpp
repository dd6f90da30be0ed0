#include "sphere/expressions/product_kernels.hpp"

#include "core/dispatch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sphere/expressions/product_kernels.cpp"
#include <hwy/foreach_target.h>

#include "sphere/kernels/rings-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace bms::detail::HWY_NAMESPACE {

/// One vector of times of a factor or of the product: its modes, and their spectra on some rings.
class RingField {
 public:
  RingField(const RingTables& tables, Buffer<double>& storage)
      : tables_(tables),
        ell_max_(tables.synthesis.ell_max),
        columns_(mode_count(tables.synthesis.spin_weight, ell_max_)),
        orders_(2 * Index{ell_max_} + 1),
        modes_(vectors(storage, columns_ + ring_group * orders_)),
        spectra_(modes_ + columns_) {}

  void load(const fields::StoredRows& source, Index row, Index count) const {
    rows_to_lanes(source.data + row * source.stride, count, columns_, source.stride, modes_);
  }
  void store(Complex* out, Index row, Index count) const {
    lanes_to_rows(modes_, count, columns_, out + row * columns_);
  }

  void synthesize_group(Index first, Index count) const {
    legendre_synthesis(tables_.synthesis, first, count, modes_, spectra_);
  }
  void analyze_group(Index first, Index count) const {
    legendre_analysis(tables_.analysis, first, count, spectra_, modes_);
  }

  /// The rings count from the first of the group.
  template <class Store>
  HWY_INLINE void synthesize_ring(Index ring, const Store& store) const {
    fourier_synthesis(tables_.fourier, ell_max_, spectra_ + ring * orders_, store);
  }
  void analyze_ring(Index ring, const ComplexLanes* parts) const {
    fourier_analysis(tables_.fourier, ell_max_, parts, spectra_ + ring * orders_);
  }

 private:
  const RingTables& tables_;
  int ell_max_;
  Index columns_, orders_;
  ComplexLanes *modes_, *spectra_;
};

/// Sets `parts` to the `butterfly` of each quad of product(slot, the field's value), on one ring.
template <class Product>
HWY_INLINE void fold_product(const RingField& field, Index ring, const Index* points,
                             ComplexLanes* parts, const Product& product) {
  ComplexLanes quad[4];
  field.synthesize_ring(ring, [&](Index slot, const ComplexLanes& value) BMS_LAMBDA {
    assign(quad[slot & 3], points[slot] >= 0 ? product(slot, value) : ComplexLanes{zero(), zero()});
    if ((slot & 3) < 3) return;
    butterfly(quad);
    BMS_UNROLL for (Index i = 0; i < 4; ++i) assign(parts[slot - 3 + i], quad[i]);
  });
}

void multiply_on_rings(const fields::ProductFactor& a, const fields::ProductFactor* b,
                       const RingTables& tables, Index rows, Complex* out) {
  Buffer<double> storage[4];
  const RingField left(a.tables, storage[0]);
  const RingField right(b ? b->tables : a.tables, storage[1]);
  const RingField product(tables, storage[2]);
  ComplexLanes* const values = vectors(storage[3], 4 * tables.fourier.quads);
  const Index* const points = tables.layout.points.data();
  const Index rings = tables.analysis.rings;

  const auto keep = [=](Index slot, const ComplexLanes& value)
                        BMS_LAMBDA { assign(values[slot], value); };
  const auto times_kept = [=](Index slot, const ComplexLanes& value)
                              BMS_LAMBDA { return multiply(values[slot], value); };
  const auto times_conjugate = [](Index /*slot*/, const ComplexLanes& value) BMS_LAMBDA {
    return ComplexLanes{add_norm(zero(), value), zero()};
  };
  for (Index row = 0; row < rows; row += lanes) {
    left.load(a.modes, row, rows - row);
    if (b) right.load(b->modes, row, rows - row);
    for (Index first = 0, group = 0; first < rings; first += group) {
      group = next_ring_group(rings - first);
      left.synthesize_group(first, group);
      if (b) right.synthesize_group(first, group);
      for (Index ring = 0; ring < group; ++ring) {
        if (b) {
          right.synthesize_ring(ring, keep);
          fold_product(left, ring, points, values, times_kept);
        } else {
          fold_product(left, ring, points, values, times_conjugate);
        }
        product.analyze_ring(ring, values);
      }
      product.analyze_group(first, group);
    }
    product.store(out, row, rows - row);
  }
}

}  // namespace bms::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bms::detail {

void fields::multiply_modes(const ProductFactor& a, const ProductFactor* b,
                            const RingTables& product, Index rows, Complex* out) {
  BMS_KERNEL(multiply_on_rings)(a, b, product, rows, out);
}

}  // namespace bms::detail
#endif
