// The rotation kernel.
#if defined(BMS_SPHERE_WIGNER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BMS_SPHERE_WIGNER_INL
#undef BMS_SPHERE_WIGNER_INL
#else
#define BMS_SPHERE_WIGNER_INL
#endif

#include "bms/sphere/mode_index.hpp"
#include "sphere/lanes-inl.hpp"
#include "sphere/wigner_tables.hpp"

HWY_BEFORE_NAMESPACE();
namespace bms::detail::HWY_NAMESPACE {

/// Applies Z(phi) Y(theta) Z(psi) to modes. The tables fix theta; the phases may differ by lane.
class Rotator {
 public:
  Rotator(const WignerTables& tables, int ell_max)
      : tables_(&tables),
        count_(ell_max + 1),
        before_(vectors(storage_, 6 * count_)),
        after_(before_ + count_),
        work_(after_ + count_) {
    set_phases(splat(tables.phi), splat(tables.psi));
  }
  Rotator(const Rotator&) = delete;
  Rotator& operator=(const Rotator&) = delete;

  void set_phases(const ComplexLanes& phi, const ComplexLanes& psi) {
    before_[0] = after_[0] = {splat(1.0), zero()};
    for (Index m = 1; m < count_; ++m) {
      before_[m] = multiply(before_[m - 1], phi);
      after_[m] = multiply(after_[m - 1], psi);
    }
  }

  HWY_NOINLINE void rotate(int spin_weight, int ell_max, ComplexLanes* modes) const {
    ComplexLanes* const even = work_;
    ComplexLanes* const odd = even + count_;
    ComplexLanes* const new_even = odd + count_;
    ComplexLanes* const new_odd = new_even + count_;
    for (int ell = std::max(1, lowest_ell(spin_weight)); ell <= ell_max; ++ell) {
      ComplexLanes* const f = modes + mode_index(spin_weight, ell, 0);
      even[0] = f[0];
      for (int m = 1; m <= ell; ++m) {
        const ComplexLanes phase = before_[m];
        const ComplexLanes up = multiply(phase, f[m]);
        const ComplexLanes down = divide_by_phase(f[-m], phase);
        (m % 2 == 0 ? even : odd)[m] = add(up, down);
        (m % 2 == 0 ? odd : even)[m] = subtract(up, down);
      }
      apply(tables_->even(ell), ell + 1, even, new_even);
      apply(tables_->odd(ell), ell, odd + 1, new_odd + 1);
      f[0] = new_even[0];
      for (int m = 1; m <= ell; ++m) {
        const ComplexLanes phase = after_[m];
        const ComplexLanes first = (m % 2 == 0 ? new_even : new_odd)[m];
        const ComplexLanes second = (m % 2 == 0 ? new_odd : new_even)[m];
        f[m] = multiply(phase, add(first, second));
        f[-m] = divide_by_phase(subtract(first, second), phase);
      }
    }
  }

 private:
  static HWY_INLINE ComplexLanes divide_by_phase(const ComplexLanes& a, const ComplexLanes& phase) {
    return {hn::MulAdd(a.im, phase.im, a.re * phase.re),
            hn::NegMulAdd(a.re, phase.im, a.im * phase.re)};
  }

  /// out_r = the sum over k of matrix[k * size + r] in_k
  static HWY_INLINE void apply(const double* matrix, Index size, const ComplexLanes* in,
                               ComplexLanes* out) {
    constexpr int most_rows = registers == 32 ? 9 : 6;
    for_each_tile<most_rows>(size, [&](Index first, auto rows) BMS_LAMBDA {
      constexpr int tile = decltype(rows)::value;
      ComplexLanes sums[tile];
      const double* column = matrix + first;
      BMS_UNROLL for (int r = 0; r < tile; ++r) sums[r] = multiply(splat(column[r]), in[0]);
      for (Index k = 1; k < size; ++k) {
        column += size;
        const ComplexLanes value = in[k];
        BMS_UNROLL for (int r = 0; r < tile; ++r) add_product(sums[r], splat(column[r]), value);
      }
      BMS_UNROLL for (int r = 0; r < tile; ++r) assign(out[first + r], sums[r]);
    });
  }

  const WignerTables* tables_;
  Index count_;
  Buffer<double> storage_;
  ComplexLanes* before_;
  ComplexLanes* after_;
  ComplexLanes* work_;
};

}  // namespace bms::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
