// Run-time choice among the copies of a kernel that Highway compiles, one for each instruction set.
// Include this before any of Highway's headers.
#pragma once

// Scalable vectors cannot be members of structs. The other targets would only lengthen the build.
#define HWY_DISABLED_TARGETS \
  (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)

#include <type_traits>

namespace bms::detail {

enum class InstructionSet { baseline, avx2, avx512 };

InstructionSet chosen_instruction_set();

/// A copy is null where the compiler's own flags already imply a wider instruction set.
template <class Kernel>
Kernel choose_kernel(Kernel baseline, std::type_identity_t<Kernel> avx2,
                     std::type_identity_t<Kernel> avx512) {
  const InstructionSet chosen = chosen_instruction_set();
  if (chosen == InstructionSet::avx512 && avx512 != nullptr) return avx512;
  if (chosen != InstructionSet::baseline && avx2 != nullptr) return avx2;
  return baseline;
}

}  // namespace bms::detail

#define BMS_KERNEL(name)                                                          \
  ::bms::detail::choose_kernel(&HWY_STATIC_DISPATCH(name), HWY_CHOOSE_AVX2(name), \
                               HWY_CHOOSE_AVX3(name))
