// The Legendre and Fourier kernels. Between them lies a ring's spectrum, F_m for m = -l to l.
#if defined(BMS_SPHERE_RINGS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BMS_SPHERE_RINGS_INL
#undef BMS_SPHERE_RINGS_INL
#else
#define BMS_SPHERE_RINGS_INL
#endif

#include "core/lanes-inl.hpp"
#include "sphere/kernels/ring_tables.hpp"

HWY_BEFORE_NAMESPACE();
namespace bms::detail::HWY_NAMESPACE {

/// Rings go through the Legendre sums in groups, for which one m fills the registers.
constexpr int ring_group = registers == 32 ? 10 : 6;

/// The size of the next group, such that the groups of `rings` rings come out even.
HWY_INLINE Index next_ring_group(Index rings) {
  const Index groups = (rings + ring_group - 1) / ring_group;
  return (rings + groups - 1) / groups;
}

/// Steps through the modes of one m, and the rows of a `LegendreTable` that go with them.
template <class Mode, class Body>
HWY_INLINE void for_each_ell(const LegendreTable& table, Index m, Mode* modes, const double*& row,
                             const Body& body) {
  const Index spin = lowest_ell(table.spin_weight);
  const Index ell_max = table.ell_max;
  const Index rings = table.rings;
  Index ell = std::max(std::abs(m), spin);
  modes += ell * (ell + 1) + m - spin * spin;
  do {
    body(*modes);
    row += rings;
    modes += 2 * ++ell;
  } while (ell <= ell_max);
}

/// Adds the sum over l of one m to each of a group of rings.
template <int Rings>
HWY_INLINE void add_order(const LegendreTable& table, Index m, const ComplexLanes* modes,
                          const double*& row, ComplexLanes (&sums)[Rings]) {
  for_each_ell(table, m, modes, row, [&](const ComplexLanes mode) BMS_LAMBDA {
    BMS_UNROLL for (int j = 0; j < Rings; ++j) add_product(sums[j], splat(row[j]), mode);
  });
}

/// F_m(ring) = sum over l of f_lm sYlm(ring, 0), for a group of rings from `first`. What it stores
/// are the coefficients of cos(m phi), in slot m, and of sin(m phi), in slot -m.
HWY_NOINLINE inline void legendre_synthesis(const LegendreTable& table, Index first, Index count,
                                            const ComplexLanes* modes, ComplexLanes* spectra) {
  with_size<ring_group>(count, [&](auto size) BMS_LAMBDA {
    constexpr int rings = decltype(size)::value;
    const Index ell_max = table.ell_max;
    const Index orders = 2 * ell_max + 1;
    const double* row = table.values.data() + first;
    const auto sum = [&](Index m, ComplexLanes(&sums)[rings]) BMS_LAMBDA {
      BMS_UNROLL for (ComplexLanes& one : sums) one = {zero(), zero()};
      add_order(table, m, modes, row, sums);
    };
    ComplexLanes up[rings];
    ComplexLanes down[rings];
    sum(0, up);
    BMS_UNROLL for (int j = 0; j < rings; ++j) assign(spectra[j * orders + ell_max], up[j]);
    for (Index m = 1; m <= ell_max; ++m) {
      sum(m, up);
      sum(-m, down);
      ComplexLanes* f = spectra + ell_max;
      BMS_UNROLL for (int j = 0; j < rings; ++j, f += orders) {
        assign(f[m], add(up[j], down[j]));
        assign(f[-m], {down[j].im - up[j].im, up[j].re - down[j].re});
      }
    }
  });
}

/// f_lm = the sum over rings of weight F_m(ring) sYlm(ring, 0). The group from ring 0 starts the
/// sums, and the others add to them. Above `m_max` the spectra count as zero.
HWY_NOINLINE inline void legendre_analysis(const LegendreTable& table, Index first, Index count,
                                           const ComplexLanes* spectra, ComplexLanes* modes,
                                           Index m_max = ell_limit) {
  const Index last_order = std::min<Index>(m_max, table.ell_max);
  if (first == 0 && last_order < table.ell_max) {
    const Index all = mode_count(table.spin_weight, table.ell_max);
    for (Index i = 0; i < all; ++i) assign(modes[i], {zero(), zero()});
  }
  with_size<ring_group>(count, [&](auto size) BMS_LAMBDA {
    constexpr int rings = decltype(size)::value;
    const Index ell_max = table.ell_max;
    const Index orders = 2 * ell_max + 1;
    const double* row = table.values.data() + first;
    for (int m = 0; m <= last_order; m = next_order(m)) {
      ComplexLanes f[rings];
      BMS_UNROLL for (int j = 0; j < rings; ++j) assign(f[j], spectra[j * orders + ell_max + m]);
      for_each_ell(table, m, modes, row, [&](ComplexLanes& mode) BMS_LAMBDA {
        ComplexLanes sum = multiply(splat(row[0]), f[0]);
        BMS_UNROLL for (int j = 1; j < rings; ++j) add_product(sum, splat(row[j]), f[j]);
        if (first > 0) sum = add(sum, mode);
        assign(mode, sum);
      });
    }
  });
}

/// Between a quad's four values and its four parts: the cosine and sine series of even m, then
/// those of odd m. The map is its own inverse, but for a factor of 4.
HWY_INLINE void butterfly(ComplexLanes (&quad)[4]) {
  const ComplexLanes a = add(quad[0], quad[1]);
  const ComplexLanes b = subtract(quad[0], quad[1]);
  const ComplexLanes c = add(quad[2], quad[3]);
  const ComplexLanes d = subtract(quad[2], quad[3]);
  quad[0] = add(a, c);
  quad[1] = add(b, d);
  quad[2] = subtract(a, c);
  quad[3] = subtract(b, d);
}

/// Calls store(4 quad + corner, value), from the series that `legendre_synthesis` leaves.
template <class Store>
HWY_INLINE void fourier_synthesis(const FourierTable& table, int m_max,
                                  const ComplexLanes* spectrum, const Store& store) {
  const ComplexLanes* const f = spectrum + m_max;
  const Index quads = table.quads;
  const double* const by_order = table.by_order.data();
  constexpr int most_quads = registers == 32 ? 3 : 1;
  for_each_tile<most_quads>(quads, [&](Index first, auto size) BMS_LAMBDA {
    constexpr int tile = decltype(size)::value;
    ComplexLanes parts[tile][4];
    BMS_UNROLL for (int q = 0; q < tile; ++q) {
      parts[q][0] = f[0];
      parts[q][1] = parts[q][2] = parts[q][3] = {zero(), zero()};
    }
    const auto add_terms = [&](Index m, int part) BMS_LAMBDA {
      const double* trig = by_order + 2 * (m * quads + first);
      const ComplexLanes cosine = f[m];
      const ComplexLanes sine = f[-m];
      BMS_UNROLL for (Index q = 0; q < tile; ++q) {
        add_product(parts[q][part], splat(trig[2 * q]), cosine);
        add_product(parts[q][part + 1], splat(trig[2 * q + 1]), sine);
      }
    };
    for (Index m = 1; m < m_max; m += 2) {
      add_terms(m, 2);
      add_terms(m + 1, 0);
    }
    if (m_max % 2 == 1) add_terms(m_max, 2);
    BMS_UNROLL for (int q = 0; q < tile; ++q) {
      butterfly(parts[q]);
      BMS_UNROLL for (int corner = 0; corner < 4; ++corner) {
        store(4 * (first + q) + corner, parts[q][corner]);
      }
    }
  });
}

/// F_m = sum over the ring of value exp(-i m phi), from the `butterfly` of each quad's values.
HWY_NOINLINE inline void fourier_analysis(const FourierTable& table, int m_max,
                                          const ComplexLanes* parts, ComplexLanes* spectrum) {
  ComplexLanes* const f = spectrum + m_max;
  constexpr int most_orders = registers == 32 ? 5 : 2;
  for (Index odd = 0; odd < 2; ++odd) {
    for_each_tile<most_orders>((m_max + 2 - odd) / 2, [&](Index first, auto size) BMS_LAMBDA {
      constexpr int tile = decltype(size)::value;
      const Index lowest = 2 * first + odd;
      ComplexLanes cosines[tile];
      ComplexLanes sines[tile];
      BMS_UNROLL for (int i = 0; i < tile; ++i) cosines[i] = sines[i] = {zero(), zero()};
      const double* trig = table.by_quad.data() + 2 * lowest;
      for (Index q = 0; q < table.quads; ++q, trig += 2 * table.orders) {
        const ComplexLanes symmetric = parts[4 * q + 2 * odd];
        const ComplexLanes antisymmetric = parts[4 * q + 2 * odd + 1];
        BMS_UNROLL for (Index i = 0; i < tile; ++i) {
          add_product(cosines[i], splat(trig[4 * i]), symmetric);
          add_product(sines[i], splat(trig[4 * i + 1]), antisymmetric);
        }
      }
      BMS_UNROLL for (Index i = 0; i < tile; ++i) {
        const Index m = lowest + 2 * i;
        f[m] = {cosines[i].re + sines[i].im, cosines[i].im - sines[i].re};
        f[-m] = {cosines[i].re - sines[i].im, cosines[i].im + sines[i].re};
      }
    });
  }
}

/// Calls store(ring, point, value) for the rings from `first` to before `last`.
/// `fourier(ring)` is that ring's table, and `spectra` is work space for one group of rings.
template <class Fourier, class Store>
HWY_INLINE void synthesize_rings(const LegendreTable& legendre, const Fourier& fourier, Index first,
                                 Index last, const ComplexLanes* modes, ComplexLanes* spectra,
                                 const Store& store) {
  const Index orders = 2 * Index{legendre.ell_max} + 1;
  while (first < last) {
    const Index count = next_ring_group(last - first);
    legendre_synthesis(legendre, first, count, modes, spectra);
    for (Index j = 0; j < count; ++j, ++first) {
      fourier_synthesis(fourier(first), legendre.ell_max, spectra + j * orders,
                        [&](Index point, const ComplexLanes& value)
                            BMS_LAMBDA { store(first, point, value); });
    }
  }
}

}  // namespace bms::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
