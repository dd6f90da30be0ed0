#include "bms/core/instruction_set.hpp"

#include "core/dispatch.hpp"

#include <hwy/targets.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "bms/core/error.hpp"

namespace bms {
namespace {

using detail::InstructionSet;

constexpr std::array<std::string_view, 3> instruction_set_names = {"baseline", "avx2", "avx512"};

InstructionSet widest_instruction_set() {
  const auto supported = hwy::SupportedTargets();
  if ((supported & HWY_AVX3) != 0) return InstructionSet::avx512;
  return (supported & HWY_AVX2) != 0 ? InstructionSet::avx2 : InstructionSet::baseline;
}

InstructionSet requested_instruction_set() {
  const char* request = std::getenv("BMS_INSTRUCTION_SET");
  if (request == nullptr || *request == '\0') return widest_instruction_set();
  const auto* name = std::ranges::find(instruction_set_names, request);
  if (name == instruction_set_names.end()) {
    detail::fail<InvalidArgument>("BMS_INSTRUCTION_SET is '", request,
                                  "'; use avx512, avx2 or baseline, or unset it");
  }
  const auto requested = static_cast<InstructionSet>(name - instruction_set_names.begin());
  if (requested > widest_instruction_set()) {
    detail::fail<InvalidArgument>("BMS_INSTRUCTION_SET is ", request,
                                  ", which this processor lacks; unset it");
  }
  return requested;
}

}  // namespace

InstructionSet detail::chosen_instruction_set() {
  static const InstructionSet chosen = requested_instruction_set();
  return chosen;
}

std::string_view instruction_set() {
  return instruction_set_names[static_cast<std::size_t>(detail::chosen_instruction_set())];
}

}  // namespace bms
