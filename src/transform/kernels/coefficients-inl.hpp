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

/// The spline coefficients of each source's modes, about the boost's axis, with time in the lanes.
class Coefficients {
 public:
  Coefficients(const FusedPass& pass, const PassBuffers& block, const CoefficientRanges& needs,
               Buffer<double>& storage)
      : origin_(needs.best_origin()),
        stride_(round_up(mode_count(0, pass.source_ell_max), cache_line)),
        source_stride_((block.spline->size() / lanes + 2) * stride_),
        data_(vectors(storage, std::ssize(pass.sources) * source_stride_)) {
    const Index begin = needs.vectors.front().begin;
    const Rotator before(pass.before != nullptr ? *pass.before : *pass.after, pass.source_ell_max);
    for (Index source = 0; source < std::ssize(pass.sources); ++source) {
      const LegendreTable& legendre = *pass.sources[to_size(source)];
      const Index columns = mode_count(legendre.spin_weight, legendre.ell_max);
      // The rows start a vector late, so that each vector overwrites only rows that are done with.
      auto* rows = reinterpret_cast<Complex*>(at(source, origin_ + lanes));
      block.spline->solve(block.inputs[to_size(source)], rows, columns, stride_);
      for (Index row = begin - (begin - origin_) % lanes; row < needs.vectors.back().end;
           row += lanes) {
        ComplexLanes* modes = at(source, row);
        rows_to_lanes(rows + row * stride_, block.spline->size() - row, columns, stride_, modes);
        if (pass.before != nullptr) before.rotate(legendre.spin_weight, legendre.ell_max, modes);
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
