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

#include "sphere/kernels/rings-inl.hpp"
#include "transform/kernels/fused_pass.hpp"

HWY_BEFORE_NAMESPACE();
namespace bms::detail::HWY_NAMESPACE {

/// Calls store(ring, m, F_m) for the rings from `first` to before `last`, and each |m| <= m_max.
template <class Store>
HWY_INLINE void synthesize_orders(const LegendreTable& table, Index m_max, Index first, Index last,
                                  const ComplexLanes* modes, ComplexLanes* spectra,
                                  const Store& store) {
  const Index ell_max = table.ell_max;
  for (Index ring = first, group = 0; ring < last; ring += group) {
    group = next_ring_group(last - ring);
    legendre_synthesis(table, ring, group, modes, spectra);
    for (Index j = 0; j < group; ++j) {
      const ComplexLanes* f = spectra + j * (2 * ell_max + 1) + ell_max;
      store(ring + j, 0, f[0]);
      for (Index m = 1; m <= m_max; ++m) {
        const ComplexLanes none{zero(), zero()};
        const ComplexLanes cosine = m <= ell_max ? multiply(splat(0.5), f[m]) : none;
        const ComplexLanes sine = m <= ell_max ? multiply(splat(0.5), f[-m]) : none;
        store(ring + j, m, ComplexLanes{cosine.re + sine.im, cosine.im - sine.re});
        store(ring + j, -m, ComplexLanes{cosine.re - sine.im, cosine.im + sine.re});
      }
    }
  }
}

/// From 2 m_max + 1 old coefficients for each source to the target's `spectrum`, which has those up
/// to its own highest l. `work` has room for as many as a source has. Returns their sum of squares.
HWY_NOINLINE inline RealLanes apply_law_to_orders(const Mesh& mesh, const FusedPass::Target& target,
                                                  RealLanes time_over_k, Index ring, Index m_max,
                                                  const ComplexLanes* old, ComplexLanes* work,
                                                  ComplexLanes* spectrum) {
  const Index orders = 2 * m_max + 1;
  const ComplexLanes none{zero(), zero()};
  const ComplexLanes x =
      subtract(multiply(time_over_k, splat(mesh.shared[to_size(ring)].eth_log_k)),
               splat(mesh.eth_alpha[to_size(ring)]));
  for (Index i = 0; i < orders; ++i) assign(work[i], none);
  for (const HornerStep& term : target.terms) {
    ComplexLanes factor = splat(term.factors[to_size(ring)]);
    for (int n = 0; n < term.conj_x_power; ++n) factor = multiply(factor, conjugate(x));
    const ComplexLanes* source = old + std::max<Index>(term.source, 0) * orders;
    if (term.by_ring) {
      for (Index i = 0; i < orders; ++i) add_product(work[i], factor.re, source[i]);
    } else if (term.source < 0) {
      assign(work[m_max], add(work[m_max], factor));
    } else {
      for (Index i = 0; i < orders; ++i) assign(work[i], add(work[i], multiply(factor, source[i])));
    }
    for (int n = 0; n < term.x_steps; ++n) {
      for (Index i = 0; i < orders; ++i) assign(work[i], multiply(work[i], x));
    }
  }
  RealLanes power = zero();
  for (Index i = 0; i < orders; ++i) power = power + add_norm(zero(), work[i]);
  const Index ell_max = target.legendre->ell_max;
  for (Index m = -ell_max; m <= ell_max; ++m) {
    assign(spectrum[ell_max + m], std::abs(m) <= m_max ? work[m_max + m] : none);
  }
  return power;
}

}  // namespace bms::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
