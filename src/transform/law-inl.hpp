// The kernel that applies a law to the interpolated values of one ring.
#if defined(BMS_TRANSFORM_LAW_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BMS_TRANSFORM_LAW_INL
#undef BMS_TRANSFORM_LAW_INL
#else
#define BMS_TRANSFORM_LAW_INL
#endif

#include "sphere/rings-inl.hpp"
#include "transform/pass.hpp"

HWY_BEFORE_NAMESPACE();
namespace bms::detail::HWY_NAMESPACE {

/// Sets powers[(n - 1) * ring size + point] to X^n, where X = (u'/k) eth(k)/k - eth(alpha).
HWY_INLINE void tabulate_x(const Pass& pass, Index ring, RealLanes time_over_k,
                           ComplexLanes* powers) {
  const Index size = pass.mesh->ring_size;
  const ComplexLanes boost_part =
      multiply(time_over_k, splat(pass.mesh->shared[to_size(ring)].eth_log_k));
  const Complex* eth_alpha = pass.mesh->eth_alpha.data() + ring * size;
  for (Index point = 0; point < size; ++point) {
    const ComplexLanes x = subtract(boost_part, splat(eth_alpha[point]));
    ComplexLanes power = x;
    for (Index n = 0; n < pass.highest_x_power; ++n, power = multiply(power, x)) {
      powers[n * size + point].re = power.re;
      powers[n * size + point].im = power.im;
    }
  }
}

/// Adds one term to the quad from `point`. The first three branches are shortcuts, for the terms
/// of the standard laws.
HWY_INLINE void add_term(const Pass::Term& term, Index ring, Index size, Index point,
                         const ComplexLanes* values, const ComplexLanes* x_powers,
                         ComplexLanes (&quad)[4]) {
  const auto old = [&](Index i) BMS_LAMBDA { return values[term.source * size + point + i]; };
  const auto x = [&](int power, Index i)
                     BMS_LAMBDA { return x_powers[(power - 1) * size + point + i]; };
  if (term.by_ring) {
    const RealLanes factor = splat(term.factors[to_size(ring)].real());
    if (term.x_power == 0) {
      BMS_UNROLL for (Index i = 0; i < 4; ++i) add_product(quad[i], factor, old(i));
    } else {
      BMS_UNROLL for (Index i = 0; i < 4; ++i) {
        add_product(quad[i], factor, multiply(x(term.x_power, i), old(i)));
      }
    }
    return;
  }
  const Complex* factors = term.factors.data() + ring * size + point;
  if (term.source < 0 && term.x_power + term.conj_x_power == 0) {
    BMS_UNROLL for (Index i = 0; i < 4; ++i) quad[i] = add(quad[i], splat(factors[i]));
    return;
  }
  BMS_UNROLL for (Index i = 0; i < 4; ++i) {
    ComplexLanes product = splat(factors[i]);
    if (term.x_power > 0) product = multiply(product, x(term.x_power, i));
    if (term.conj_x_power > 0) product = multiply(product, conjugate(x(term.conj_x_power, i)));
    quad[i] = add(quad[i], term.source >= 0 ? multiply(product, old(i)) : product);
  }
}

/// Leaves the `butterfly` of each quad of new values in `parts`. Returns the sum of their squares.
HWY_NOINLINE inline RealLanes apply_law(const Pass::Target& target, Index ring, Index size,
                                        const ComplexLanes* values, const ComplexLanes* x_powers,
                                        ComplexLanes* parts) {
  const std::span<const Pass::Term> terms = target.terms;
  RealLanes squares = zero();
  for (Index point = 0; point < size; point += 4) {
    ComplexLanes quad[4];
    BMS_UNROLL for (ComplexLanes& sum : quad) sum = {zero(), zero()};
    for (const Pass::Term& term : terms) add_term(term, ring, size, point, values, x_powers, quad);
    RealLanes own = zero();
    BMS_UNROLL for (const ComplexLanes& value : quad) own = add_norm(own, value);
    squares = squares + own;
    butterfly(quad);
    BMS_UNROLL for (Index i = 0; i < 4; ++i) {
      parts[point + i].re = quad[i].re;
      parts[point + i].im = quad[i].im;
    }
  }
  return squares;
}

}  // namespace bms::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
