// What takes the place of the Fourier sums if the element is symmetric about the mesh's axis.
//
// Then all points of a ring share their time, their conformal factor and their X. So the ring's
// Fourier coefficients F_m can be interpolated and mixed by the law as values would be: a ring is
// one point, at which each source has a number for every m.
#if defined(BMS_TRANSFORM_AXIAL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BMS_TRANSFORM_AXIAL_INL
#undef BMS_TRANSFORM_AXIAL_INL
#else
#define BMS_TRANSFORM_AXIAL_INL
#endif

#include "transform/kernels/law-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace bms::detail::HWY_NAMESPACE {

/// Calls store(ring, m, F_m) for the rings from `first` to before `last`, and each |m| <= m_max.
template <class Store>
HWY_INLINE void synthesize_orders(const LegendreTable& table, int m_max, Index first, Index last,
                                  const ComplexLanes* modes, const Store& store) {
  for (Index ring = first, group = 0; ring < last; ring += group) {
    group = next_ring_group(last - ring);
    with_size<ring_group>(group, [&](auto size) BMS_LAMBDA {
      constexpr int rings = decltype(size)::value;
      const double* row = table.values.data() + ring;
      for (int m = 0; m <= m_max; m = next_order(m)) {
        ComplexLanes sums[rings];
        BMS_UNROLL for (ComplexLanes& one : sums) one = {zero(), zero()};
        if (std::abs(m) <= table.ell_max) add_order(table, m, modes, row, sums);
        BMS_UNROLL for (int j = 0; j < rings; ++j) store(ring + j, m, sums[j]);
      }
    });
  }
}

/// From 2 m_max + 1 old coefficients for each source to the target's `spectrum`, which has those up
/// to its own highest l. `factors` has room for one a term. Returns the new sum of squares.
HWY_NOINLINE inline RealLanes apply_law_to_orders(const Mesh& mesh, const FusedPass::Target& target,
                                                  RealLanes times, Index ring, Index m_max,
                                                  const ComplexLanes* old, ComplexLanes* factors,
                                                  ComplexLanes* spectrum) {
  // Each term is one factor for the whole ring, and those without a source add to m = 0 alone.
  const std::span<const HornerStep> terms = target.terms;
  const ComplexLanes x = x_at(mesh.x[to_size(ring)], times);
  const ComplexLanes none{zero(), zero()};
  ComplexLanes x_power{splat(1.0), zero()};
  ComplexLanes added = none;
  for (std::size_t i = terms.size(); i-- > 0;) {
    for (int n = 0; n < terms[i].x_steps; ++n) x_power = multiply(x_power, x);
    ComplexLanes factor = multiply(splat(terms[i].factors[to_size(ring)]), x_power);
    for (int n = 0; n < terms[i].conj_x_power; ++n) factor = multiply(factor, conjugate(x));
    assign(factors[i], factor);
    if (terms[i].source < 0) added = add(added, factor);
  }
  const Index ell_max = target.legendre->ell_max;
  RealLanes power = zero();
  for_each_tile<registers / 6>(2 * m_max + 1, [&](Index first, auto size) BMS_LAMBDA {
    constexpr int tile = decltype(size)::value;
    ComplexLanes sums[tile];
    BMS_UNROLL for (int j = 0; j < tile; ++j) assign(sums[j], first + j == m_max ? added : none);
    for (std::size_t i = 0; i < terms.size(); ++i) {
      if (terms[i].source < 0) continue;
      const ComplexLanes* source = old + terms[i].source * (2 * m_max + 1) + first;
      BMS_UNROLL for (int j = 0; j < tile; ++j) add_product(sums[j], factors[i], source[j]);
    }
    RealLanes own = zero();
    BMS_UNROLL for (int j = 0; j < tile; ++j) {
      const Index m = first + j - m_max;
      own = add_norm(own, sums[j]);
      if (std::abs(m) <= ell_max) assign(spectrum[ell_max + m], sums[j]);
    }
    power = power + own;
  });
  return power;
}

}  // namespace bms::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
