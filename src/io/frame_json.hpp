// The JSON of a saved frame.
#pragma once

#include <string>

#include "bms/group/bms_element.hpp"
#include "io/context.hpp"

namespace bms::detail::io {

BmsElement parse_frame(const Context& context, std::string json);

}  // namespace bms::detail::io
