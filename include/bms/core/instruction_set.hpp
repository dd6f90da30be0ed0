// The vector instructions that the kernels use, chosen when the program first needs them.
#pragma once

#include <string_view>

namespace bms {

/// "avx512", "avx2" or "baseline": the widest that the processor has, unless the environment
/// variable BMS_INSTRUCTION_SET names another. Throws if that one is unknown or unsupported.
std::string_view instruction_set();

}  // namespace bms
