// The kernel that carries each grid point from the old observer's times to the new one's.
#if defined(BMS_TRANSFORM_INTERPOLATE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BMS_TRANSFORM_INTERPOLATE_INL
#undef BMS_TRANSFORM_INTERPOLATE_INL
#else
#define BMS_TRANSFORM_INTERPOLATE_INL
#endif

#include <array>
#include <limits>

#include "bms/waveform/spline_basis.hpp"
#include "core/lanes-inl.hpp"
#include "transform/geometry/mesh.hpp"

HWY_BEFORE_NAMESPACE();
namespace bms::detail::HWY_NAMESPACE {

static_assert(lanes <= SplineBasis::padding);

/// The recent past of each grid point: its spline coefficients, in a real and an imaginary row for
/// each source. Coefficient i of row r lies at r * capacity + i, so the rows slide through memory
/// together, each overwriting what the next no longer needs. No load has to wrap around.
struct History {
  /// Loads and prefetches reach up to this far past the last row.
  static constexpr Index overhang = 96;

  double* data;
  Index capacity;  // The most coefficients of a row that are needed at once.
  Index origin;    // The coefficient that lies first.
  Index sources;
  Index points;
  bool short_rows = capacity <= 24;

  Index point_stride() const { return 2 * capacity; }
  Index source_stride() const { return points * point_stride(); }
  double* at(Index point, Index coefficient) const {
    return data + point * point_stride() + (coefficient - origin);
  }
};

/// `piece_at`, made quick for a guess that is off by one at most.
HWY_INLINE Index piece_near(const SplineBasis& spline, double time, Index guess) {
  const double* breaks = spline.breaks();
  guess += Index{time >= breaks[guess + 1]} - Index{time < breaks[guess]};
  return time >= breaks[guess] && time < breaks[guess + 1] ? guess : spline.piece_at(time);
}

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
    pieces_.fill(std::numeric_limits<Index>::min());
  }

  /// Points of one ring at the output times from `row`. The history covers u from
  /// `low` to `high`, which u can pass only by rounding, at the ends of the data.
  struct Arc {
    RealLanes times, low, high;
    Index row;
    Index first;  // Among the history's points.
    Index size;
    const Mesh::Line<double>* lines;
    Index* cursors;  // A point's cursor plus the row guesses its first piece.

    HWY_INLINE RealLanes u(Index point) const {
      return hn::MulAdd(times, splat(lines[point].rate), splat(lines[point].offset));
    }
  };

  /// Sets values[source * size + point].
  HWY_INLINE void interpolate(const Arc& arc, ComplexLanes* values) {
    with_size<(spline_degree_limit + 1) / 2>((spline_.degree() + 1) / 2, [&](auto half) BMS_LAMBDA {
      constexpr int degree = 2 * decltype(half)::value - 1;
      if (history_.sources == 1) {
        with_degree<degree>(arc, values, std::integral_constant<Index, 1>{});
      } else {
        with_degree<degree>(arc, values, history_.sources);
      }
    });
  }

 private:
  static constexpr Index cache_size = 32;

  /// An entry holds, for `lanes` consecutive pieces: both ends, the leading coefficients of the
  /// first and last weights, and all coefficients of the others. Many points share it, aligned.
  static constexpr Index entry_size(int degree) { return 4 + (degree - 1) * (degree + 1); }

  /// The place in the cache of the entry from `piece`.
  HWY_INLINE std::size_t slot_of(Index piece) {
    const std::size_t slot = to_size(piece) % cache_size;
    if (HWY_UNLIKELY(pieces_[slot] != piece)) fill_slot(slot, piece);
    return slot;
  }

  /// A guess that is out of range gets the entry of the nearest piece.
  HWY_NOINLINE void fill_slot(std::size_t slot, Index guess) {
    const int degree = spline_.degree();
    const Index piece = std::clamp<Index>(guess, 0, spline_.pieces() - 1);
    RealLanes* entry = entries_ + static_cast<Index>(slot) * entry_size(degree);
    pieces_[slot] = guess;
    rows_[slot] = history_.at(0, std::max(piece, history_.origin));
    addresses_[slot] = entry;
    *entry++ = hn::LoadU(tag, spline_.breaks() + piece);
    *entry++ = hn::LoadU(tag, spline_.breaks() + piece + 1);
    *entry++ = hn::LoadU(tag, spline_.polynomial(0, degree) + piece);
    *entry++ = hn::LoadU(tag, spline_.polynomial(degree, degree) + piece);
    const double* row = spline_.polynomial(1, 0) + piece;
    const Index stride = spline_.stride();
    for (Index i = 4; i < entry_size(degree); ++i, row += stride) *entry++ = hn::LoadU(tag, row);
  }

  template <int Power>
  static HWY_INLINE RealLanes times_odd_power(RealLanes factor, RealLanes x) {
    RealLanes product = factor * x;
    BMS_UNROLL for (int i = 1; i < Power; i += 2) product = product * (x * x);
    return product;
  }

  /// `pick` moves each lane's own piece into that lane.
  template <int Degree, class Pick>
  static HWY_INLINE void find_weights(RealLanes u, const RealLanes* entry, const Pick& pick,
                                      RealLanes (&weights)[Degree + 1]) {
    // The outer weights are pure powers, and the middle one follows from their sum being 1.
    constexpr int middle = Degree / 2;
    const RealLanes x = u - pick(entry[0]);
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
  }

  /// Calls store(source, value), from a point's first row of the history.
  template <int Degree, class Count, class Pick, class Store>
  static HWY_INLINE void combine(const RealLanes (&weights)[Degree + 1], const double* row,
                                 const History& history, Count sources, const Pick& pick,
                                 const Store& store) {
    constexpr int middle = Degree / 2;
    for (Index source = 0; source < sources; ++source, row += history.source_stride()) {
      const double* imaginary = row + history.capacity;
      asm("" : "+r"(row), "+r"(imaginary));  // Or g++ keeps an index in a register for each load.
      // With the usual capacity, this is the point after the next.
      if (history.short_rows) {
        BMS_UNROLL for (Index i = 64; i < History::overhang; i += 8) __builtin_prefetch(row + i);
      }
      const auto coefficient = [&](Index b) BMS_LAMBDA {
        return ComplexLanes{pick(hn::LoadU(tag, row + b)), pick(hn::LoadU(tag, imaginary + b))};
      };
      ComplexLanes value = multiply(weights[Degree], coefficient(Degree));
      BMS_UNROLL for (int b = 0; b < Degree; ++b) {
        if (b != middle) add_product(value, weights[b], coefficient(b));
      }
      add_product(value, weights[middle], coefficient(middle));
      store(source, value);
    }
  }

  /// Serves points from `point` for as long as their cursors fit. Returns the first that does not.
  /// The loop has no call in it, so all its variables stay in registers.
  template <int Degree, class Count>
  HWY_NOINLINE Index consecutive(const Arc& given, Index point, ComplexLanes* values,
                                 Count sources) const {
    const Arc arc = given;
    const History history = history_;
    const auto own = [](RealLanes all) BMS_LAMBDA { return all; };
    Index offset = (arc.first + point) * history.point_stride();
    for (values += point; point < arc.size; ++point, ++values, offset += history.point_stride()) {
      const Index piece = arc.cursors[point] + arc.row;
      const std::size_t slot = to_size(piece) % cache_size;
      if (HWY_UNLIKELY(pieces_[slot] != piece)) break;
      const RealLanes* entry = addresses_[slot];
      const RealLanes u = arc.u(point);
      if (HWY_UNLIKELY(!fits(u, entry))) break;
      RealLanes weights[Degree + 1];
      find_weights<Degree>(u, entry, own, weights);
      combine<Degree>(weights, rows_[slot] + offset, history, sources, own,
                      [&](Index source, const ComplexLanes& value)
                          BMS_LAMBDA { assign(values[source * arc.size], value); });
    }
    return point;
  }

  static HWY_INLINE bool fits(RealLanes u, const RealLanes* entry) {
    return hn::AllTrue(tag, hn::And(u >= entry[0], u < entry[1]));
  }

  template <int Degree, class Count>
  HWY_INLINE void with_degree(const Arc& arc, ComplexLanes* values, Count sources) {
    for (Index point = 0;;) {
      point = consecutive<Degree>(arc, point, values, sources);
      if (point == arc.size) return;
      const Index guess = arc.cursors[point] + arc.row;
      const RealLanes u = arc.u(point);
      if (fits(u, addresses_[slot_of(guess)])) continue;
      const Index next = scattered<Degree>(hn::Clamp(u, arc.low, arc.high),
                                           std::clamp<Index>(guess, 0, spline_.pieces() - 1),
                                           arc.first + point, values + point, arc.size);
      arc.cursors[point++] = next - arc.row - lanes;
    }
  }

  /// The general case. Each round serves the lanes that fall within `lanes` pieces of the first one
  /// left. Returns the piece after that of the last lane.
  template <int Degree>
  HWY_NOINLINE Index scattered(RealLanes u, Index piece, Index point, ComplexLanes* values,
                               Index stride) {
    constexpr hn::RebindToSigned<hn::ScalableTag<double>> integers;
    const double* breaks = spline_.breaks();
    HWY_ALIGN double time[lanes];
    hn::Store(u, tag, time);
    for (Index lane = 0;;) {
      piece = piece_near(spline_, time[lane], piece);
      const std::size_t slot = slot_of(piece);

      auto offsets = hn::Zero(integers);
      BMS_UNROLL for (Index i = 1; i < lanes; ++i) {
        offsets =
            offsets - hn::BitCast(integers, hn::VecFromMask(tag, u >= splat(breaks[piece + i])));
      }
      const auto indices = hn::IndicesFromVec(tag, offsets);
      const auto served = u >= splat(breaks[piece]);
      const auto pick = [&](RealLanes all)
                            BMS_LAMBDA { return hn::TableLookupLanes(all, indices); };
      RealLanes weights[Degree + 1];
      find_weights<Degree>(u, addresses_[slot], pick, weights);
      combine<Degree>(weights, history_.at(point, piece), history_, history_.sources, pick,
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
  std::array<Index, cache_size> pieces_;
  std::array<const double*, cache_size> rows_{};  // The piece's place in the history's first row.
  std::array<const RealLanes*, cache_size> addresses_{};
};

}  // namespace bms::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
