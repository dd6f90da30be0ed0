// The kernel that applies the laws to the interpolated values of one ring.
#if defined(BMS_TRANSFORM_LAW_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BMS_TRANSFORM_LAW_INL
#undef BMS_TRANSFORM_LAW_INL
#else
#define BMS_TRANSFORM_LAW_INL
#endif

#include "sphere/kernels/rings-inl.hpp"
#include "transform/kernels/fused_pass.hpp"

HWY_BEFORE_NAMESPACE();
namespace bms::detail::HWY_NAMESPACE {

using Quad = ComplexLanes[4];

/// Consecutive quads of one ring, with their values as [source][point].
struct OldValues {
  RealLanes times;
  Index first;  // Among the mesh's points.
  Index size;
  const ComplexLanes* values;
};

/// X = (u'/k) eth(k)/k - eth(alpha)
HWY_INLINE ComplexLanes x_at(const Mesh::Line<Complex>& line, RealLanes times) {
  ComplexLanes x = splat(line.offset);
  add_product(x, times, splat(line.rate));
  return x;
}

/// Adds one term, but for its power of X, to the quad from `point`. The first two branches are
/// shortcuts, for the terms of the standard laws.
HWY_INLINE void add_term(const HornerStep& term, const OldValues& old, Index point, const Quad& x,
                         Quad& quad) {
  const auto value = [&](Index i)
                         BMS_LAMBDA { return old.values[term.source * old.size + point + i]; };
  const Complex* factors = term.factors.data() + old.first + point;
  if (term.real) {
    BMS_UNROLL for (Index i = 0; i < 4; ++i) {
      add_product(quad[i], splat(factors[i].real()), value(i));
    }
    return;
  }
  if (term.source < 0 && term.conj_x_power == 0) {
    BMS_UNROLL for (Index i = 0; i < 4; ++i) quad[i] = add(quad[i], splat(factors[i]));
    return;
  }
  BMS_UNROLL for (Index i = 0; i < 4; ++i) {
    ComplexLanes product = splat(factors[i]);
    for (int n = 0; n < term.conj_x_power; ++n) product = multiply(product, conjugate(x[i]));
    quad[i] = add(quad[i], term.source >= 0 ? multiply(product, value(i)) : product);
  }
}

template <bool HasX>
HWY_INLINE RealLanes apply_terms(const Mesh& mesh, std::span<const HornerStep> terms,
                                 const OldValues old, ComplexLanes* parts) {
  const Mesh::Line<Complex>* lines = mesh.x.data() + old.first;
  RealLanes power = zero();
  for (Index point = 0; point < old.size; point += 4) {
    Quad x;
    Quad quad;
    BMS_UNROLL for (Index i = 0; i < 4; ++i) {
      quad[i] = {zero(), zero()};
      x[i] = HasX ? x_at(lines[point + i], old.times) : quad[i];
    }
    for (const HornerStep& term : terms) {
      add_term(term, old, point, x, quad);
      for (int n = 0; HasX && n < term.x_steps; ++n) {
        BMS_UNROLL for (Index i = 0; i < 4; ++i) quad[i] = multiply(quad[i], x[i]);
      }
    }
    RealLanes own = zero();
    BMS_UNROLL for (const ComplexLanes& value : quad) own = add_norm(own, value);
    power = power + own;
    butterfly(quad);
    BMS_UNROLL for (Index i = 0; i < 4; ++i) assign(parts[point + i], quad[i]);
  }
  return power;
}

/// Leaves the `butterfly` of each quad of new values in `parts`. Returns the sum of their squares.
HWY_NOINLINE inline RealLanes apply_law(const Mesh& mesh, const FusedPass::Target& target,
                                        const OldValues& old, ComplexLanes* parts) {
  return target.has_x ? apply_terms<true>(mesh, target.terms, old, parts)
                      : apply_terms<false>(mesh, target.terms, old, parts);
}

}  // namespace bms::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
