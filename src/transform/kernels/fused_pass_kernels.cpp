// The fused pass. Vectors of spline coefficients are synthesised just ahead of need, and vectors of
// output times stream out. Only the history between the two is ever on the grid.
#include "bms/core/error.hpp"
#include "core/dispatch.hpp"
#include "transform/kernels/coefficient_ranges.hpp"
#include "transform/kernels/fused_pass.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "transform/kernels/fused_pass_kernels.cpp"
#include <hwy/foreach_target.h>

#include "transform/kernels/axial-inl.hpp"
#include "transform/kernels/coefficients-inl.hpp"
#include "transform/kernels/interpolate-inl.hpp"
#include "transform/kernels/law-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace bms::detail::HWY_NAMESPACE {

class Stream {
 public:
  Stream(const FusedPass& pass, const PassBuffers& block, const Coefficients& coefficients,
         KernelMemory& memory)
      : pass_(pass),
        mesh_(*pass.mesh),
        block_(block),
        spline_(*block.spline),
        coefficients_(coefficients),
        memory_(memory),
        after_(pass.aimed ? pass.aimed->after : *pass.after,
               pass.turns_output ? pass.target_ell_max : 0),
        sources_(std::ssize(pass.sources)),
        targets_(std::ssize(pass.targets)),
        target_modes_(mode_count(0, pass.target_ell_max)),
        group_size_(Index{ring_group} *
                    (2 * std::max(pass.source_ell_max, pass.target_ell_max) + 1)),
        orders_(mesh_.axial ? 2 * Index{pass.source_ell_max} + 1 : 1),
        arc_size_(mesh_.axial ? orders_ : round_up((arc_values + sources_ - 1) / sources_, 4)),
        ring_room_(mesh_.axial ? most_terms(pass) : mesh_.widest),
        values_(
            vectors(memory.work, sources_ * arc_size_ + targets_ * (ring_room_ + group_size_ + 1))),
        parts_(values_ + sources_ * arc_size_),
        spectra_(parts_ + targets_ * ring_room_),
        powers_(reinterpret_cast<RealLanes*>(spectra_ + targets_ * group_size_)) {}

  /// A large grid goes in bands of rings, so that the history stays near the cache.
  void run(CoefficientRanges& needs) {
    constexpr Index budget = Index{1} << 19;  // Numbers: 4 MiB.
    const Index ring_history = 2 * sources_ * mesh_.widest * needs.align(coefficients_.origin());
    // On a steep slice, a narrow band also spans few samples, so it synthesises few in vain.
    const Index most_rings = pass_.narrow ? ring_group : std::max<Index>(1, budget / ring_history);
    const Index bands = (mesh_.rings + most_rings - 1) / most_rings;

    // With several bands, the partial sums of every time wait for the last one.
    sum_stride_ = bands > 1 ? targets_ * target_modes_ : 0;
    sums_ = vectors(memory_.sums, targets_ * target_modes_ + (count() - 1) / lanes * sum_stride_);
    for (Index band = 0; band < bands; ++band) {
      first_ = band * mesh_.rings / bands;
      last_ = (band + 1) * mesh_.rings / bands;
      if (bands > 1) needs = CoefficientRanges(mesh_, first_, last_, spline_, block_.times, lanes);
      run_band(needs);
    }
  }

 private:
  /// So many interpolated values wait for the laws at once: few enough for the first-level cache.
  static constexpr Index arc_values = 72;

  static Index most_terms(const FusedPass& pass) {
    Index most = 0;
    for (const auto& target : pass.targets) most = std::max(most, std::ssize(target.terms));
    return most;
  }

  Index count() const { return std::ssize(block_.times); }
  double time_at(Index row) const { return block_.times[to_size(std::min(row, count() - 1))]; }

  /// Where a ring starts among the band's points.
  Index start_of(Index ring) const { return mesh_.start(ring) - mesh_.start(first_); }

  History make_history(Index capacity) {
    History history{nullptr, capacity, coefficients_.origin(), sources_ * orders_, start_of(last_)};
    const Index size = history.sources * history.source_stride();
    if (size > Index{1} << 27) {
      fail<LimitExceeded>("one ring of a slice spans ", capacity,
                          " input samples, which would take over 1 GiB; thin out the input");
    }
    // A history that fills much of the cache gets whole huge pages, which spread evenly over it.
    constexpr Index page = huge_page_bytes / sizeof(double);
    const Index room = size + spline_.size() + History::overhang;
    history.data = reinterpret_cast<double*>(
        vectors(memory_.history, round_up(room, room > page / 4 ? page : 2 * lanes) / (2 * lanes)));
    return history;
  }

  void set_cursors() {
    memory_.cursors.resize(to_size(start_of(last_)));
    Index* cursor = memory_.cursors.data();
    for (Index point = mesh_.start(first_), piece = 0; point < mesh_.start(last_); ++point) {
      const Mesh::Line<double>& u = mesh_.u[to_size(point)];
      *cursor++ = piece = piece_near(spline_, time_at(0) * u.rate + u.offset, piece);
    }
  }

  void run_band(CoefficientRanges& needs) {
    const History history = make_history(needs.align(coefficients_.origin()));
    Interpolator interpolator(spline_, history, memory_.pieces);
    set_cursors();
    Index synthesized = 0;
    for (Index row = 0; row < count(); row += lanes) {
      const CoefficientRange& needed = needs.vectors[to_size(row / lanes)];
      for (synthesized = std::max(synthesized, needed.begin); synthesized < needed.end;
           synthesized += lanes) {
        synthesize(synthesized, history);
      }
      ComplexLanes* sums = sums_ + row / lanes * sum_stride_;
      project(row, needed, interpolator, sums);
      if (last_ == mesh_.rings) finish(row, sums);
    }
  }

  /// Adds the coefficients from `row` to the history of each point.
  HWY_NOINLINE void synthesize(Index row, const History& history) {
    const Index capacity = history.capacity;
    const Index point_stride = history.point_stride();
    for (Index source = 0; source < sources_; ++source) {
      const LegendreTable& legendre = *pass_.sources[to_size(source)].legendre;
      const ComplexLanes* modes = coefficients_.at(source, row);
      prefetch(modes, lanes * mode_count(legendre.spin_weight, legendre.ell_max));
      if (mesh_.axial) {
        const Index stride = history.source_stride();
        double* const middle = history.at(0, row) + (source * orders_ + orders_ / 2) * stride;
        synthesize_orders(legendre, pass_.source_ell_max, first_, last_, modes,
                          [&](Index ring, Index m, const ComplexLanes& value) BMS_LAMBDA {
                            double* at = middle + (ring - first_) * point_stride + m * stride;
                            hn::Store(value.re, tag, at);
                            hn::Store(value.im, tag, at + capacity);
                          });
        continue;
      }
      // The points come in the order in which they lie.
      double* at = history.at(0, row) + source * history.source_stride();
      synthesize_rings(
          legendre,
          [&](Index ring) -> const FourierTable& { return *pass_.fourier[to_size(ring)]; }, first_,
          last_, modes, spectra_,
          [&](Index /*ring*/, Index /*point*/, const ComplexLanes& value) BMS_LAMBDA {
            hn::Store(value.re, tag, at);
            hn::Store(value.im, tag, at + capacity);
            at += point_stride;
          });
    }
  }

  /// Interpolates to the times from `row`, applies the laws, and adds each ring to the modes.
  HWY_NOINLINE void project(Index row, const CoefficientRange& needed, Interpolator& interpolator,
                            ComplexLanes* sums) {
    HWY_ALIGN double own_times[lanes];
    for (Index i = 0; i < lanes; ++i) own_times[i] = time_at(row + i);
    const RealLanes times = hn::Load(tag, own_times);
    for (Index t = 0; t < targets_; ++t) powers_[t] = zero();
    for (Index ring = first_, group = 0; ring < last_; ring += group) {
      group = next_ring_group(last_ - ring);
      for (Index j = ring; j < ring + group; ++j) {
        if (mesh_.axial) {
          evaluate_orders(j, row, times, needed, interpolator, j - ring);
          continue;
        }
        evaluate_ring(j, row, times, needed, interpolator);
        for (Index t = 0; t < targets_; ++t) {
          const int ell_max = pass_.targets[to_size(t)].legendre->ell_max;
          const int m_max = std::min(ell_max, pass_.highest_order);
          ComplexLanes* spectrum = spectra_ + t * group_size_ + (j - ring) * (2 * ell_max + 1);
          fourier_analysis(*pass_.fourier[to_size(j)], m_max, parts_ + t * mesh_.size(j),
                           spectrum + (ell_max - m_max));
        }
      }
      for (Index t = 0; t < targets_; ++t) {
        legendre_analysis(*pass_.targets[to_size(t)].legendre, ring, group,
                          spectra_ + t * group_size_, sums + t * target_modes_,
                          pass_.highest_order);
      }
    }
    for (Index t = 0; t < targets_; ++t)
      block_.powers[to_size(t)].on_grid += total(powers_[t], row);
  }

  /// Leaves the new values of one ring in `parts_`.
  HWY_INLINE void evaluate_ring(Index ring, Index row, RealLanes times,
                                const CoefficientRange& needed, Interpolator& interpolator) {
    const RealLanes weight = splat(mesh_.new_rings[to_size(ring)].weight);
    const Index ring_size = mesh_.size(ring);
    for (Index done = 0; done < ring_size; done += arc_size_) {
      const OldValues old{times, mesh_.start(ring) + done, std::min(arc_size_, ring_size - done),
                          values_};
      const Index point = start_of(ring) + done;
      interpolator.interpolate({times, splat(needed.low), splat(needed.high), row, point, old.size,
                                mesh_.u.data() + old.first, memory_.cursors.data() + point},
                               values_);
      for (Index t = 0; t < targets_; ++t) {
        const RealLanes power =
            apply_law(mesh_, pass_.targets[to_size(t)], old, parts_ + t * ring_size + done);
        powers_[t] = hn::MulAdd(weight, power, powers_[t]);
      }
    }
  }

  /// Leaves the new spectra of a ring of an axial mesh at this place in their groups.
  HWY_INLINE void evaluate_orders(Index ring, Index row, RealLanes times,
                                  const CoefficientRange& needed, Interpolator& interpolator,
                                  Index place) {
    interpolator.interpolate({times, splat(needed.low), splat(needed.high), row, ring - first_, 1,
                              mesh_.u.data() + ring, memory_.cursors.data() + (ring - first_)},
                             values_);
    for (Index t = 0; t < targets_; ++t) {
      const FusedPass::Target& target = pass_.targets[to_size(t)];
      const RealLanes power = apply_law_to_orders(
          mesh_, target, times, ring, orders_ / 2, values_, parts_,
          spectra_ + t * group_size_ + place * (2 * target.legendre->ell_max + 1));
      powers_[t] = hn::MulAdd(splat(mesh_.new_rings[to_size(ring)].weight), power, powers_[t]);
    }
  }

  /// Rotates the finished modes to the new observer's axes, and writes them out.
  HWY_NOINLINE void finish(Index row, ComplexLanes* sums) {
    for (Index t = 0; t < targets_; ++t, sums += target_modes_) {
      const LegendreTable& legendre = *pass_.targets[to_size(t)].legendre;
      const Index columns = mode_count(legendre.spin_weight, legendre.ell_max);
      RealLanes squares = zero();
      for (Index i = 0; i < columns; ++i) squares = squares + add_norm(zero(), sums[i]);
      Power& power = block_.powers[to_size(t)];
      power.kept += total(squares, row);
      power.peak = std::max(power.peak, hn::GetLane(hn::MaxOfLanes(tag, squares)));
      Complex* const output = block_.outputs[to_size(t)] + row * columns;
      prefetch(output, std::min(lanes, count() - row) * columns);
      if (pass_.turns_output) after_.rotate(legendre.spin_weight, legendre.ell_max, sums);
      lanes_to_rows(sums, count() - row, columns, output);
    }
  }

  /// The sum over the lanes that hold a time of their own.
  HWY_INLINE double total(RealLanes values, Index row) const {
    const auto used = hn::FirstN(tag, to_size(std::min(lanes, count() - row)));
    return hn::GetLane(hn::SumOfLanes(tag, hn::IfThenElseZero(used, values)));
  }

  const FusedPass& pass_;
  const Mesh& mesh_;
  const PassBuffers& block_;
  const SplineBasis& spline_;
  const Coefficients& coefficients_;
  KernelMemory& memory_;
  Rotator after_;
  Index sources_, targets_, target_modes_, group_size_;
  Index orders_;  // The numbers that a source has at one point.
  Index arc_size_;
  Index ring_room_;  // What the law of one target needs for a ring.
  ComplexLanes *values_, *parts_, *spectra_;
  RealLanes* powers_;
  ComplexLanes* sums_ = nullptr;
  Index sum_stride_ = 0;
  Index first_ = 0, last_ = 0;  // The rings of the band in hand.
};

void run_pass(const FusedPass& pass, const PassBuffers& block, KernelMemory& memory) {
  CoefficientRanges needs(*pass.mesh, 0, pass.mesh->rings, *block.spline, block.times, lanes);
  const Coefficients coefficients(pass, block, needs, memory);
  Stream(pass, block, coefficients, memory).run(needs);
}

}  // namespace bms::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bms::detail {

void run_pass(const FusedPass& pass, const PassBuffers& block, KernelMemory& memory) {
  BMS_KERNEL(run_pass)(pass, block, memory);
}

}  // namespace bms::detail
#endif
