// The kernel that carries each grid point from the old observer's times to the new one's.
#if defined(BMS_TRANSFORM_INTERPOLATE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BMS_TRANSFORM_INTERPOLATE_INL
#undef BMS_TRANSFORM_INTERPOLATE_INL
#else
#define BMS_TRANSFORM_INTERPOLATE_INL
#endif

#include <array>

#include "bms/waveform/spline_basis.hpp"
#include "sphere/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace bms::detail::HWY_NAMESPACE {

static_assert(lanes <= SplineBasis::padding);

/// The recent past of each grid point: its spline coefficients, in a circular buffer. A point has a
/// real and an imaginary row for each source. The start of a row is repeated after its end, so
/// that no load has to wrap around.
struct History {
  double* data;
  Index capacity;
  Index repeated;
  Index sources;

  Index row_size() const { return capacity + repeated; }
  Index point_size() const { return 2 * sources * row_size(); }
};

/// The lanes hold consecutive output times. At one grid point these nearly always fall into
/// consecutive pieces of the spline, so plain loads fetch all that the lanes need. Otherwise the
/// loads are permuted. Nothing is gathered.
class Interpolator {
 public:
  Interpolator(const SplineBasis& spline, const History& history, Buffer<double>& storage)
      : spline_(spline),
        history_(history),
        entries_(reinterpret_cast<RealLanes*>(
            vectors(storage, cache_size * entry_size(spline.degree()) / 2))) {
    cached_.fill({-1, 0});
  }

  /// One ring at one vector of output times. u = base + alpha, kept from `low` to `high`, the
  /// range that the history covers.
  struct RingTimes {
    RealLanes base, low, high;
    const double* alpha;
    Index size;
  };

  /// Sets values[source * size + point]. Each point's cursor guesses its first piece.
  HWY_INLINE void ring(const RingTimes& times, const double* history, Index* cursors,
                       ComplexLanes* values) {
    with_size<(spline_degree_limit + 1) / 2>((spline_.degree() + 1) / 2, [&](auto half) BMS_LAMBDA {
      ring_of_degree<2 * decltype(half)::value - 1>(times, history, cursors, values);
    });
  }

 private:
  static constexpr Index cache_size = 32;

  /// An entry holds, for `lanes` consecutive pieces: both ends, the leading coefficients of the
  /// first and last weights, and all coefficients of the others. Many points share it, aligned.
  static constexpr Index entry_size(int degree) { return 4 + (degree - 1) * (degree + 1); }

  struct Cached {
    Index piece;
    Index position;  // In a row of the history.
  };

  HWY_NOINLINE void fill_entry(Index piece) {
    const int degree = spline_.degree();
    cached_[to_size(piece % cache_size)] = {piece, piece % history_.capacity};
    RealLanes* entry = entries_ + piece % cache_size * entry_size(degree);
    *entry++ = hn::LoadU(tag, spline_.breaks() + piece);
    *entry++ = hn::LoadU(tag, spline_.breaks() + piece + 1);
    *entry++ = hn::LoadU(tag, spline_.polynomial(0, degree) + piece);
    *entry++ = hn::LoadU(tag, spline_.polynomial(degree, degree) + piece);
    const double* row = spline_.polynomial(1, 0) + piece;
    for (Index i = 4; i < entry_size(degree); ++i, row += spline_.stride()) {
      *entry++ = hn::LoadU(tag, row);
    }
  }

  template <int Power>
  static HWY_INLINE RealLanes times_odd_power(RealLanes factor, RealLanes x) {
    RealLanes product = factor * x;
    BMS_UNROLL for (int i = 1; i < Power; i += 2) product = product * (x * x);
    return product;
  }

  /// Calls store(source, value). `pick` moves each lane's own piece into that lane.
  template <int Degree, class Pick, class Store>
  static HWY_INLINE void evaluate(RealLanes u, const RealLanes* entry, const double* row,
                                  Index row_size, Index sources, const Pick& pick,
                                  const Store& store) {
    // The outer weights are pure powers, and the middle one follows from their sum being 1.
    constexpr int middle = Degree / 2;
    const RealLanes x = u - pick(entry[0]);
    RealLanes weights[Degree + 1];
    weights[0] = times_odd_power<Degree>(pick(entry[2]), u - pick(entry[1]));
    weights[Degree] = times_odd_power<Degree>(pick(entry[3]), x);
    RealLanes rest = splat(1.0) - weights[Degree];
    BMS_UNROLL for (Index b = 0; b < Degree; ++b) {
      if (b == middle) continue;
      if (b > 0) {
        const RealLanes* polynomial = entry + 4 + (b - 1) * (Degree + 1);
        weights[b] = pick(polynomial[Degree]);
        BMS_UNROLL for (int power = Degree - 1; power >= 0; --power) {
          weights[b] = hn::MulAdd(weights[b], x, pick(polynomial[power]));
        }
      }
      rest = rest - weights[b];
    }
    weights[middle] = rest;

    for (Index source = 0; source < sources; ++source, row += 2 * row_size) {
      const auto coefficient = [&](Index b) BMS_LAMBDA {
        return ComplexLanes{pick(hn::LoadU(tag, row + b)),
                            pick(hn::LoadU(tag, row + row_size + b))};
      };
      ComplexLanes value = multiply(weights[Degree], coefficient(Degree));
      BMS_UNROLL for (int b = 0; b < Degree; ++b) {
        if (b != middle) add_product(value, weights[b], coefficient(b));
      }
      add_product(value, weights[middle], coefficient(middle));
      store(source, value);
    }
  }

  template <int Degree>
  HWY_NOINLINE void ring_of_degree(const RingTimes& times, const double* history, Index* cursors,
                                   ComplexLanes* values) {
    const RingTimes ring = times;
    const Index row_size = history_.row_size();
    const Index sources = history_.sources;
    const Index point_size = history_.point_size();
    const Index last_piece = spline_.pieces() - 1;
    const RealLanes* const entries = entries_;
    for (Index point = 0; point < ring.size; ++point, history += point_size) {
      const RealLanes u = hn::Clamp(ring.base + splat(ring.alpha[point]), ring.low, ring.high);
      const Index piece = std::min(cursors[point], last_piece);
      const Index slot = piece & (cache_size - 1);
      if (HWY_UNLIKELY(cached_[to_size(slot)].piece != piece)) fill_entry(piece);
      const RealLanes* entry = entries + slot * entry_size(Degree);
      if (HWY_LIKELY(hn::AllTrue(tag, hn::And(u >= entry[0], u < entry[1])))) {
        evaluate<Degree>(
            u, entry, history + cached_[to_size(slot)].position, row_size, sources,
            [](RealLanes own) BMS_LAMBDA { return own; },
            [&](Index source, const ComplexLanes& value) BMS_LAMBDA {
              values[source * ring.size + point].re = value.re;
              values[source * ring.size + point].im = value.im;
            });
        cursors[point] = piece + lanes;
      } else {
        cursors[point] = scattered<Degree>(u, piece, history, values + point, ring.size);
      }
    }
  }

  /// The general case. Each round serves the lanes that fall within `lanes` pieces of the first one
  /// left. Returns the piece after that of the last lane.
  template <int Degree>
  HWY_NOINLINE Index scattered(RealLanes u, Index piece, const double* history,
                               ComplexLanes* values, Index stride) {
    constexpr hn::RebindToSigned<hn::ScalableTag<double>> integers;
    const double* breaks = spline_.breaks();
    HWY_ALIGN double time[lanes];
    hn::Store(u, tag, time);
    for (Index lane = 0;;) {
      piece -= time[lane] < breaks[piece] ? 1 : 0;
      piece += time[lane] >= breaks[piece + 1] ? 1 : 0;
      if (time[lane] < breaks[piece] || time[lane] >= breaks[piece + 1]) {
        piece = spline_.piece_at(time[lane]);
      }
      const Index slot = piece & (cache_size - 1);
      if (cached_[to_size(slot)].piece != piece) fill_entry(piece);

      auto offsets = hn::Zero(integers);
      BMS_UNROLL for (Index i = 1; i < lanes; ++i) {
        offsets =
            offsets - hn::BitCast(integers, hn::VecFromMask(tag, u >= splat(breaks[piece + i])));
      }
      const auto indices = hn::IndicesFromVec(tag, offsets);
      const auto served = u >= splat(breaks[piece]);
      evaluate<Degree>(
          u, entries_ + slot * entry_size(Degree), history + cached_[to_size(slot)].position,
          history_.row_size(), history_.sources,
          [&](RealLanes all) BMS_LAMBDA { return hn::TableLookupLanes(all, indices); },
          [&](Index source, const ComplexLanes& value) BMS_LAMBDA {
            ComplexLanes& target = values[source * stride];
            target.re = hn::IfThenElse(served, value.re, target.re);
            target.im = hn::IfThenElse(served, value.im, target.im);
          });
      lane = hn::FindFirstTrue(tag, u >= splat(breaks[piece + lanes]));
      if (lane < 0) return piece + hn::ExtractLane(offsets, lanes - 1) + 1;
      piece += lanes;
    }
  }

  const SplineBasis& spline_;
  History history_;
  RealLanes* entries_;
  std::array<Cached, cache_size> cached_;
};

}  // namespace bms::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
