// The kernel that readies a block's input for synthesis.
#if defined(BMS_TRANSFORM_COEFFICIENTS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BMS_TRANSFORM_COEFFICIENTS_INL
#undef BMS_TRANSFORM_COEFFICIENTS_INL
#else
#define BMS_TRANSFORM_COEFFICIENTS_INL
#endif

#include "sphere/kernels/wigner-inl.hpp"
#include "transform/kernels/coefficient_ranges.hpp"
#include "transform/kernels/fused_pass.hpp"

HWY_BEFORE_NAMESPACE();
namespace bms::detail::HWY_NAMESPACE {

HWY_NOINLINE inline void aberrate_modes(const AberrationTable& table, const ComplexLanes* old,
                                        ComplexLanes* modes) {
  const int spin = table.spin_weight;
  const double* entry = table.values.data();
  for (int m = -table.new_ell_max; m <= table.new_ell_max; ++m) {
    const int lowest = std::max(std::abs(m), lowest_ell(spin));
    for (int new_ell = lowest; new_ell <= table.new_ell_max; ++new_ell) {
      ComplexLanes sum{zero(), zero()};
      for (int ell = lowest; ell <= table.old_ell_max; ++ell) {
        add_product(sum, splat(*entry++), old[mode_index(spin, ell, m)]);
      }
      assign(modes[mode_index(spin, new_ell, m)], sum);
    }
  }
}

/// The spline coefficients of each source's modes, about the mesh's axis, with time in the lanes.
class Coefficients {
 public:
  Coefficients(const FusedPass& pass, const PassBuffers& block, const CoefficientRanges& needs,
               KernelMemory& memory)
      : origin_(block.whole ? 0 : needs.best_origin()),
        stride_(round_up(mode_count(0, pass.source_ell_max), cache_line)),
        source_stride_((block.spline->size() / lanes + 2) * stride_),
        data_(vectors(memory.coefficients, std::ssize(pass.sources) * source_stride_)) {
    if (block.ready) return;
    const Index begin = block.whole ? 0 : needs.vectors.front().begin;
    const Index end = block.whole ? block.spline->size() : needs.vectors.back().end;
    std::optional<Rotator> before;
    std::optional<Rotator> aim;
    if (pass.before != nullptr) before.emplace(*pass.before, pass.source_ell_max);
    if (pass.aimed) aim.emplace(pass.aimed->aim, pass.source_ell_max);
    ComplexLanes* const spare = vectors(memory.old_modes, stride_);
    for (Index s = 0; s < std::ssize(pass.sources); ++s) {
      const FusedPass::Source& source = pass.sources[to_size(s)];
      const int spin = source.legendre->spin_weight;
      const Index columns = mode_count(spin, source.ell_max);
      // The rows start a vector late, so that each vector overwrites only rows that are done with.
      auto* rows = reinterpret_cast<Complex*>(at(s, origin_ + lanes));
      block.spline->solve(block.inputs[to_size(s)], rows, columns, stride_);
      for (Index row = begin - (begin - origin_) % lanes; row < end; row += lanes) {
        ComplexLanes* const modes = at(s, row);
        ComplexLanes* const old = source.aberration != nullptr ? spare : modes;
        rows_to_lanes(rows + row * stride_, block.spline->size() - row, columns, stride_, old);
        if (before) before->rotate(spin, source.ell_max, old);
        if (source.aberration != nullptr) aberrate_modes(*source.aberration, old, modes);
        if (aim) aim->rotate(spin, source.legendre->ell_max, modes);
      }
    }
  }

  Index origin() const { return origin_; }

  /// The modes of the vector from `row`, which is a whole number of vectors past the origin.
  ComplexLanes* at(Index source, Index row) const {
    return data_ + source * source_stride_ + (row - origin_) / lanes * stride_;
  }

 private:
  Index origin_, stride_, source_stride_;
  ComplexLanes* data_;
};

}  // namespace bms::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
