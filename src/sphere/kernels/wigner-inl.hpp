// The rotation kernel.
#if defined(BMS_SPHERE_WIGNER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BMS_SPHERE_WIGNER_INL
#undef BMS_SPHERE_WIGNER_INL
#else
#define BMS_SPHERE_WIGNER_INL
#endif

#include "bms/sphere/mode_index.hpp"
#include "core/lanes-inl.hpp"
#include "sphere/kernels/wigner_tables.hpp"

HWY_BEFORE_NAMESPACE();
namespace bms::detail::HWY_NAMESPACE {

/// Applies Z(phi) Y(theta) Z(psi) to modes. The tables fix theta; the phases may differ by lane.
class Rotator {
 public:
  Rotator(const WignerTables& tables, int ell_max)
      : tables_(&tables),
        count_(ell_max + 1),
        before_(vectors(storage_, 4 * count_)),
        after_(before_ + count_),
        even_(after_ + count_),
        odd_(even_ + count_) {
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
    for (int ell = std::max(1, lowest_ell(spin_weight)); ell <= ell_max; ++ell) {
      ComplexLanes* const f = modes + mode_index(spin_weight, ell, 0);
      fold(ell, f);
      for_each_tile<registers == 32 ? 6 : 3>(ell, [&](Index first, auto size) BMS_LAMBDA {
        unfold<decltype(size)::value>(ell, first + 1, f);
      });
    }
  }

 private:
  static HWY_INLINE ComplexLanes divide_by_phase(const ComplexLanes& a, const ComplexLanes& phase) {
    return {hn::MulAdd(a.im, phase.im, a.re * phase.re),
            hn::NegMulAdd(a.re, phase.im, a.im * phase.re)};
  }

  /// Applies the first phases, and pairs m with -m into an even and an odd part, which Y(theta)
  /// does not mix. Sets the new mode of m = 0, which has no odd part.
  HWY_INLINE void fold(int ell, ComplexLanes* f) const {
    const ComplexLanes* const phases = before_;
    ComplexLanes* const even = even_;
    ComplexLanes* const odd = odd_;
    const double* const matrix = tables_->even(ell);
    assign(even[0], f[0]);
    ComplexLanes middle = multiply(splat(matrix[0]), f[0]);
    for (Index m = 1; m <= ell; ++m) {
      const ComplexLanes up = multiply(phases[m], f[m]);
      const ComplexLanes down = divide_by_phase(f[-m], phases[m]);
      const ComplexLanes even_part = m % 2 == 0 ? add(up, down) : subtract(up, down);
      assign(even[m], even_part);
      assign(odd[m], m % 2 == 0 ? subtract(up, down) : add(up, down));
      add_product(middle, splat(matrix[m * (ell + 1)]), even_part);
    }
    assign(f[0], middle);
  }

  /// Sets the new modes of m and -m, for a tile of m from `first`.
  template <int Tile>
  HWY_INLINE void unfold(int ell, Index first, ComplexLanes* f) const {
    const double* even_row = tables_->even(ell) + first;
    const double* odd_row = tables_->odd(ell) + first - 1;
    ComplexLanes even[Tile];
    ComplexLanes odd[Tile];
    BMS_UNROLL for (int i = 0; i < Tile; ++i) {
      even[i] = multiply(splat(even_row[i]), even_[0]);
      odd[i] = {zero(), zero()};
    }
    for (Index n = 1; n <= ell; ++n, odd_row += ell) {
      even_row += ell + 1;
      BMS_UNROLL for (int i = 0; i < Tile; ++i) add_product(even[i], splat(even_row[i]), even_[n]);
      BMS_UNROLL for (int i = 0; i < Tile; ++i) add_product(odd[i], splat(odd_row[i]), odd_[n]);
    }
    const ComplexLanes* const phases = after_;
    BMS_UNROLL for (int i = 0; i < Tile; ++i) {
      const Index m = first + i;
      const ComplexLanes phase = phases[m];
      const ComplexLanes down = m % 2 == 0 ? subtract(even[i], odd[i]) : subtract(odd[i], even[i]);
      assign(f[m], multiply(phase, add(even[i], odd[i])));
      assign(f[-m], divide_by_phase(down, phase));
    }
  }

  const WignerTables* tables_;
  Index count_;
  Buffer<double> storage_;
  ComplexLanes* before_;
  ComplexLanes* after_;
  ComplexLanes* even_;  // Work space for one l.
  ComplexLanes* odd_;
};

}  // namespace bms::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
