// The text files of the Einstein Toolkit's Multipole thorn.
#pragma once

#include <string>

#include "io/hdf5/node.hpp"

namespace bms::detail::io {

/// The most bytes that the text file of one mode may have: 1 GiB.
inline constexpr std::size_t multipole_byte_limit = std::size_t{1} << 30;

/// Lines of time, real part and imaginary part. A last line that a killed run left unfinished is
/// dropped with a warning; anything else that is not three numbers is refused with its line.
Table parse_multipole_text(const Context& context, std::string bytes);

}  // namespace bms::detail::io
