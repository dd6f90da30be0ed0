// The product and the sandwich of single rotors in a program that is compiled for AVX2 or AVX-512.
// A rotor is P + txyz Q with two quaternions. Each fills one register of AVX2, and both one of
// AVX-512, whose shuffles can take any lane with either sign.
#pragma once

#include <concepts>

#include "bms/algebra/multivector.hpp"

namespace bms::detail::clifford {

/// Whether the functions below take these operands.
template <class R, class A, BladeSet Wanted>
concept FitsLanes =
    std::same_as<R, Multivector<BladeSet::even>> && std::same_as<A, Multivector<Wanted>> &&
    requires(R r, A a) { in_lanes(r, a, InOrder{}); };

#if defined(__AVX512F__) && __has_builtin(__builtin_shufflevector)

/// The components of an even or of an odd multivector.
using EightBlades [[gnu::vector_size(64)]] = double;

constexpr int blade_in_lane(BladeSet set, int lane) {
  int blade = 0;
  while (!contains(set, blade) || position(set, blade) != lane) ++blade;
  return blade;
}

/// The index of a component times a sign, among the lanes of a value and then of its negative.
constexpr int signed_lane(BladeSet set, int blade, int sign) {
  return position(set, blade) + (sign < 0 ? 8 : 0);
}

/// Fills each lane from the `signed_lane` that `Source` gives for it.
template <auto Source>
[[gnu::always_inline]] inline EightBlades shuffled(EightBlades value) {
  return __builtin_shufflevector(value, -value, Source(0), Source(1), Source(2), Source(3),
                                 Source(4), Source(5), Source(6), Source(7));
}

/// For a rotor times `Blade`.
template <int Blade>
constexpr int times_blade(int lane) {
  const BladeSet result = contains(BladeSet::even, Blade) ? BladeSet::even : BladeSet::odd;
  const int from = cayley.blade[blade_in_lane(result, lane)][Blade];
  return signed_lane(BladeSet::even, from, cayley.sign[from][Blade]);
}

/// For the component of an odd M that meets each lane of R `Axis` in the vector part of M ~R. Lanes
/// k and k + 4 give terms of the component k.
template <int Axis>
constexpr int partner(int lane) {
  const int in_rotor = cayley.blade[blade_in_lane(BladeSet::odd, lane)][Axis];
  const int from = cayley.blade[blade_in_lane(BladeSet::vector, lane % 4)][in_rotor];
  const int reversal = contains(BladeSet::bivector, in_rotor) ? -1 : 1;
  return signed_lane(BladeSet::odd, from,
                     reversal * cayley.sign[from][in_rotor] * cayley.sign[in_rotor][Axis]);
}

[[gnu::always_inline]] inline EightBlades in_register(const Multivector<BladeSet::even>& rotor) {
  const double* const r = rotor.components;
  EightBlades lanes{r[0], r[1], r[2], r[3], r[4], r[5], r[6], r[7]};
  asm("" : "+v"(lanes));  // Or the compiler would gather each shuffle's lanes one by one.
  return lanes;
}

/// R (P + txyz Q) = R P + R Q txyz.
[[gnu::always_inline]] inline Multivector<BladeSet::even> in_lanes(
    const Multivector<BladeSet::even>& left, const Multivector<BladeSet::even>& right, InOrder) {
  const double* const b = right.components;
  const EightBlades one = in_register(left);
  const EightBlades i = shuffled<times_blade<5>>(one);
  const EightBlades j = shuffled<times_blade<6>>(one);
  const EightBlades k = shuffled<times_blade<7>>(one);
  const EightBlades c = shuffled<times_blade<15>>(b[7] * one + b[4] * i + b[5] * j + b[6] * k) +
                        b[0] * one + b[1] * i + b[2] * j + b[3] * k;
  return {InOrder{}, c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7]};
}

/// Both products of (R v) ~R use the four multiples R t, R x, R y and R z.
[[gnu::always_inline]] inline FourVector in_lanes(const Multivector<BladeSet::even>& rotor,
                                                  const FourVector& vector, InOrder) {
  const double* const v = vector.components;
  const EightBlades r = in_register(rotor);
  const EightBlades t = shuffled<times_blade<1>>(r);
  const EightBlades x = shuffled<times_blade<2>>(r);
  const EightBlades y = shuffled<times_blade<3>>(r);
  const EightBlades z = shuffled<times_blade<4>>(r);
  const EightBlades m = v[0] * t + v[1] * x + v[2] * y + v[3] * z;
  const EightBlades halves = shuffled<partner<1>>(m) * t + shuffled<partner<2>>(m) * x +
                             shuffled<partner<3>>(m) * y + shuffled<partner<4>>(m) * z;
  const auto image = __builtin_shufflevector(halves, halves, 0, 1, 2, 3) +
                     __builtin_shufflevector(halves, halves, 4, 5, 6, 7);
  return {InOrder{}, image[0], image[1], image[2], image[3]};
}

#elif defined(__AVX2__) && __has_builtin(__builtin_shufflevector)

/// (w, x, y, z).
using Wxyz [[gnu::vector_size(32)]] = double;

/// Changes signs by their bits, which leaves the multipliers free.
template <int... Signs>
[[gnu::always_inline]] inline Wxyz with_signs(Wxyz q) {
  using Bits [[gnu::vector_size(32)]] = unsigned long long;
  return reinterpret_cast<Wxyz>(reinterpret_cast<Bits>(q) ^ Bits{(Signs < 0 ? 1ULL << 63 : 0)...});
}

/// The products of a quaternion with i, j and k, on the left if `Side` is 1 and on the right if -1.
template <int Side>
struct UnitMultiples {
  Wxyz one, i, j, k;

  [[gnu::always_inline]] explicit UnitMultiples(Wxyz q)
      : one(q),
        i(with_signs<-1, 1, -Side, Side>(__builtin_shufflevector(q, q, 1, 0, 3, 2))),
        j(with_signs<-1, Side, 1, -Side>(__builtin_shufflevector(q, q, 2, 3, 0, 1))),
        k(with_signs<-Side, Side, -1, 1>(__builtin_shufflevector(j, j, 1, 0, 3, 2))) {}
};

/// Hides where the lanes came from. The compiler would merge the cheap shuffles that follow with
/// the steps before, into slow ones.
[[gnu::always_inline]] inline Wxyz opaque(Wxyz q) {
  asm("" : "+x"(q));
  return q;
}

[[gnu::always_inline]] inline Wxyz first_quaternion(const double* r) {
  return opaque(Wxyz{r[0], r[1], r[2], r[3]});
}

[[gnu::always_inline]] inline Wxyz second_quaternion(const double* r) {
  const Wxyz stored = first_quaternion(r + 4);
  return opaque(__builtin_shufflevector(stored, stored, 3, 0, 1, 2));
}

/// (P + txyz Q)(P' + txyz Q') = P P' - Q Q' + txyz (P Q' + Q P').
[[gnu::always_inline]] inline Multivector<BladeSet::even> in_lanes(
    const Multivector<BladeSet::even>& left, const Multivector<BladeSet::even>& right, InOrder) {
  const double* const a = left.components;
  const UnitMultiples<1> p(first_quaternion(right.components));
  const UnitMultiples<1> q(second_quaternion(right.components));
  const Wxyz first = (a[0] * p.one + a[1] * p.i + a[2] * p.j + a[3] * p.k) -
                     (a[7] * q.one + a[4] * q.i + a[5] * q.j + a[6] * q.k);
  const Wxyz second = (a[0] * q.one + a[1] * q.i + a[2] * q.j + a[3] * q.k) +
                      (a[7] * p.one + a[4] * p.i + a[5] * p.j + a[6] * p.k);
  const Wxyz last = __builtin_shufflevector(second, second, 1, 2, 3, 0);
  return {InOrder{}, first[0], first[1], first[2], first[3], last[0], last[1], last[2], last[3]};
}

/// With a vector as v0 + txyz v, its image is (P + txyz Q)(v0 + txyz v)(~P - txyz ~Q). If the first
/// two factors make G + txyz H, that is G.P + H.Q + txyz (H ~P - G ~Q).
[[gnu::always_inline]] inline FourVector in_lanes(const Multivector<BladeSet::even>& rotor,
                                                  const FourVector& vector, InOrder) {
  const double* const r = rotor.components;
  const double* const v = vector.components;
  const UnitMultiples<-1> p(first_quaternion(r));
  const UnitMultiples<-1> q(second_quaternion(r));
  const Wxyz g = v[0] * p.one - v[1] * q.i - v[2] * q.j - v[3] * q.k;
  const Wxyz h = v[0] * q.one + v[1] * p.i + v[2] * p.j + v[3] * p.k;
  const Wxyz without_j = r[0] * h - r[7] * g + UnitMultiples<-1>(r[4] * g - r[1] * h).i;
  const Wxyz with_j = r[5] * g - r[2] * h + UnitMultiples<-1>(r[6] * g - r[3] * h).i;  // k = i j
  const Wxyz space = without_j + UnitMultiples<-1>(with_j).j;
  Wxyz time = g * p.one + h * q.one;
  time += __builtin_shufflevector(time, time, 2, 3, 0, 1);
  time += __builtin_shufflevector(time, time, 1, 0, 3, 2);
  const Wxyz image = __builtin_shufflevector(time, space, 0, 5, 6, 7);
  return {InOrder{}, image[0], image[1], image[2], image[3]};
}

#endif

}  // namespace bms::detail::clifford
