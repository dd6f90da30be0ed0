// The fused pass. Vectors of spline coefficients stream in and are synthesised just ahead of need;
// vectors of output times stream out. Only the history between the two is ever on the grid.
#include <cmath>
#include <optional>

#include "bms/error.hpp"
#include "sphere/dispatch.hpp"
#include "transform/pass.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "transform/pass_kernels.cpp"
#include <hwy/foreach_target.h>

#include "sphere/wigner-inl.hpp"
#include "transform/interpolate-inl.hpp"
#include "transform/law-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace bms::detail::HWY_NAMESPACE {

class Stream {
 public:
  Stream(const Pass& pass, const Block& block, KernelMemory& memory)
      : pass_(pass),
        mesh_(*pass.mesh),
        block_(block),
        spline_(*block.spline),
        memory_(memory),
        before_(pass.before != nullptr ? *pass.before : *pass.after, pass.source_ell_max),
        after_(*pass.after, pass.target_ell_max),
        sources_(std::ssize(pass.sources)),
        targets_(std::ssize(pass.targets)),
        target_modes_(mode_count(0, pass.target_ell_max)),
        group_size_(ring_group * (2 * std::max(pass.source_ell_max, pass.target_ell_max) + 1)),
        modes_(vectors(memory.modes, mode_count(0, pass.source_ell_max))),
        spectra_(vectors(memory.spectra, targets_ * group_size_)),
        values_(vectors(memory.values, (sources_ + pass.highest_x_power + 1) * mesh_.ring_size)),
        x_powers_(values_ + sources_ * mesh_.ring_size),
        parts_(x_powers_ + pass.highest_x_power * mesh_.ring_size) {}

  /// A large grid goes in bands of rings, so that the history stays near the cache.
  void run() {
    constexpr Index history_budget = Index{1} << 17;  // Numbers: 1 MiB.
    const History whole = plan_band(0, mesh_.rings);
    const Index ring_history = mesh_.ring_size * whole.point_size();
    const Index most_rings = std::max<Index>(1, history_budget / ring_history);
    const Index bands = (mesh_.rings + most_rings - 1) / most_rings;

    // With several bands, the partial sums of every time wait for the last one.
    sum_stride_ = bands > 1 ? targets_ * target_modes_ : 0;
    sums_ = vectors(memory_.sums, targets_ * target_modes_ + (count() - 1) / lanes * sum_stride_);
    for (Index band = 0; band < bands; ++band) {
      const Index first = band * mesh_.rings / bands;
      const Index last = (band + 1) * mesh_.rings / bands;
      run_band(first, last, bands > 1 ? plan_band(first, last) : whole);
    }
  }

 private:
  Index count() const { return std::ssize(block_.times); }
  double time_at(Index row) const { return block_.times[to_size(std::min(row, count() - 1))]; }

  /// Finds what each vector of output times needs on these rings, and sizes a history for it. The
  /// bounds on u use the kernel's own arithmetic, so rounding cannot take it past them.
  History plan_band(Index first, Index last) {
    const double* breaks = spline_.breaks();
    const double end = std::nextafter(breaks[spline_.pieces()], breaks[0]);
    const Index repeated = round_up(lanes - 1 + spline_.degree(), lanes);
    Index capacity = repeated;
    memory_.needs.clear();
    for (Index row = 0, low_piece = 0, high_piece = 0; row < count(); row += lanes) {
      auto [low, high] = mesh_.old_times(first, last, time_at(row), time_at(row + lanes - 1));
      low = std::clamp(low, breaks[0], end);
      high = std::clamp(high, breaks[0], end);
      while (low >= breaks[low_piece + 1]) ++low_piece;
      while (high >= breaks[high_piece + 1]) ++high_piece;
      const Need need{low, high, low_piece / lanes * lanes, high_piece + spline_.degree() + 1};
      capacity = std::max(capacity, round_up(need.end - need.begin, lanes));
      memory_.needs.push_back(need);
    }
    return {nullptr, capacity, repeated, sources_};
  }

  void run_band(Index first, Index last, History history) {
    const Index points = (last - first) * mesh_.ring_size;
    if (points * history.point_size() > Index{1} << 27) {
      fail<LimitExceeded>("one ring of a slice spans ", history.capacity,
                          " input samples, which would take over 1 GiB; thin out the input");
    }
    history.data = reinterpret_cast<double*>(
        vectors(memory_.history, points * history.point_size() / (2 * lanes)));
    Interpolator interpolator(spline_, history, memory_.pieces);
    memory_.cursors.resize(to_size(points));
    for (Index ring = first, point = 0, piece = 0; ring < last; ++ring) {
      const double base = time_at(0) / mesh_.shared[to_size(ring)].k;
      const double* alpha = mesh_.alpha.data() + ring * mesh_.ring_size;
      for (Index i = 0; i < mesh_.ring_size; ++i) {
        memory_.cursors[to_size(point++)] = piece = piece_near(spline_, base + alpha[i], piece);
      }
    }

    Index synthesized = 0;
    for (Index row = 0; row < count(); row += lanes) {
      const Need& needed = memory_.needs[to_size(row / lanes)];
      for (synthesized = std::max(synthesized, needed.begin); synthesized < needed.end;
           synthesized += lanes) {
        synthesize(first, last, synthesized, history);
      }
      ComplexLanes* sums = sums_ + row / lanes * sum_stride_;
      if (first == 0) {
        for (Index i = 0; i < targets_ * target_modes_; ++i) sums[i] = {zero(), zero()};
      }
      project(first, last, row, needed, history, interpolator, sums);
      if (last == mesh_.rings) finish(row, sums);
    }
  }

  /// Adds the coefficients from `row` to the history of each point.
  HWY_NOINLINE void synthesize(Index first, Index last, Index row, const History& history) {
    const Index position = row % history.capacity;
    const Index copy = position < history.repeated ? history.capacity : 0;
    const Index row_size = history.row_size();
    const Index point_size = history.point_size();
    const Index ring_size = mesh_.ring_size;
    for (Index source = 0; source < sources_; ++source) {
      const LegendreTable& legendre = *pass_.sources[to_size(source)];
      const Index columns = mode_count(legendre.spin_weight, legendre.ell_max);
      rows_to_lanes(block_.coefficients[to_size(source)].data() + row * columns,
                    spline_.size() - row, columns, modes_);
      if (pass_.before != nullptr) before_.rotate(legendre.spin_weight, legendre.ell_max, modes_);
      double* const origin = history.data + 2 * source * row_size + position;
      synthesize_rings(legendre, *pass_.fourier, first, last, modes_, spectra_,
                       [=](Index ring, Index point, const ComplexLanes& value) BMS_LAMBDA {
                         double* at = origin + ((ring - first) * ring_size + point) * point_size;
                         hn::Store(value.re, tag, at);
                         hn::Store(value.im, tag, at + row_size);
                         if (copy == 0) return;
                         hn::Store(value.re, tag, at + copy);
                         hn::Store(value.im, tag, at + copy + row_size);
                       });
    }
  }

  /// Interpolates to the times from `row`, applies the laws, and adds each ring to the modes.
  HWY_NOINLINE void project(Index first, Index last, Index row, const Need& needed,
                            const History& history, Interpolator& interpolator,
                            ComplexLanes* sums) {
    HWY_ALIGN double own_times[lanes];
    for (Index i = 0; i < lanes; ++i) own_times[i] = time_at(row + i);
    const RealLanes times = hn::Load(tag, own_times);
    const Index size = mesh_.ring_size;
    for (Index ring = first, group = 0; ring < last; ring += group) {
      group = next_ring_group(last - ring);
      for (Index j = ring; j < ring + group; ++j) {
        prefetch_output(row, j);
        const RealLanes time_over_k = times / splat(mesh_.shared[to_size(j)].k);
        const Index point = (j - first) * size;
        interpolator.ring({time_over_k, splat(needed.low), splat(needed.high),
                           mesh_.alpha.data() + j * size, size, row},
                          history.data + point * history.point_size(),
                          memory_.cursors.data() + point, values_);
        if (pass_.highest_x_power > 0) tabulate_x(pass_, j, time_over_k, x_powers_);
        for (Index t = 0; t < targets_; ++t) {
          const Pass::Target& target = pass_.targets[to_size(t)];
          const RealLanes squares = apply_law(target, j, size, values_, x_powers_, parts_);
          block_.powers[to_size(t)].on_grid +=
              mesh_.new_rings[to_size(j)].weight * total(squares, row);
          const int ell_max = target.legendre->ell_max;
          fourier_analysis(*pass_.fourier, ell_max, parts_,
                           spectra_ + t * group_size_ + (j - ring) * (2 * ell_max + 1));
        }
      }
      for (Index t = 0; t < targets_; ++t) {
        legendre_analysis(*pass_.targets[to_size(t)].legendre, ring, group,
                          spectra_ + t * group_size_, sums + t * target_modes_);
      }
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
      after_.rotate(legendre.spin_weight, legendre.ell_max, sums);
      lanes_to_rows(sums, count() - row, columns, block_.outputs[to_size(t)] + row * columns);
    }
  }

  /// Fetches this ring's share of the rows that `finish` will write, while the arithmetic goes on.
  HWY_INLINE void prefetch_output(Index row, Index ring) const {
    constexpr Index cache_line = 64 / sizeof(Complex);
    for (Index t = 0; t < targets_ && sum_stride_ == 0 && row + lanes <= count(); ++t) {
      const LegendreTable& legendre = *pass_.targets[to_size(t)].legendre;
      const Index columns = mode_count(legendre.spin_weight, legendre.ell_max);
      const Index share = static_cast<int>(lanes * columns) / static_cast<int>(mesh_.rings);
      const Complex* start = block_.outputs[to_size(t)] + row * columns + ring * share;
      for (Index i = 0; i < share; i += cache_line) __builtin_prefetch(start + i, 1, 2);
    }
  }

  /// The sum over the lanes that hold a time of their own.
  HWY_INLINE double total(RealLanes values, Index row) const {
    const auto used = hn::FirstN(tag, to_size(std::min(lanes, count() - row)));
    return hn::GetLane(hn::SumOfLanes(tag, hn::IfThenElseZero(used, values)));
  }

  const Pass& pass_;
  const Mesh& mesh_;
  const Block& block_;
  const SplineBasis& spline_;
  KernelMemory& memory_;
  Rotator before_;
  Rotator after_;
  Index sources_, targets_, target_modes_, group_size_;
  ComplexLanes *modes_, *spectra_, *values_, *x_powers_, *parts_;
  ComplexLanes* sums_ = nullptr;
  Index sum_stride_ = 0;
};

void run_pass(const Pass& pass, const Block& block, KernelMemory& memory) {
  Stream(pass, block, memory).run();
}

double combination_norm(const Complex* rows, Index columns, std::span<const double> weights) {
  const auto* numbers = reinterpret_cast<const double*>(rows);
  const Index width = 2 * columns;
  const auto add_squares = [&](auto shape, Index& i) BMS_LAMBDA {
    constexpr Index step = hn::MaxLanes(decltype(shape){});
    auto squares = hn::Zero(shape);
    for (; i + step <= width; i += step) {
      auto sum = hn::Zero(shape);
      for (Index k = 0; k < std::ssize(weights); ++k) {
        sum = hn::MulAdd(hn::Set(shape, weights[to_size(k)]),
                         hn::LoadU(shape, numbers + k * width + i), sum);
      }
      squares = hn::MulAdd(sum, sum, squares);
    }
    return hn::GetLane(hn::SumOfLanes(shape, squares));
  };
  Index i = 0;
  const double body = add_squares(tag, i);
  return std::sqrt(body + add_squares(hn::CappedTag<double, 2>{}, i));
}

}  // namespace bms::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bms::detail {

void run_pass(const Pass& pass, const Block& block, KernelMemory& memory) {
  BMS_KERNEL(run_pass)(pass, block, memory);
}

double combination_norm(const Complex* rows, Index columns, std::span<const double> weights) {
  return BMS_KERNEL(combination_norm)(rows, columns, weights);
}

}  // namespace bms::detail
#endif
