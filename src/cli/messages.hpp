// Diagnostics. Each is one line on standard error.
#pragma once

#include <string>
#include <string_view>

namespace bms::cli {

/// With each control character spelt as an escape, so that a name can neither break its line nor
/// drive the terminal.
std::string printable(std::string_view text);

void print_error(std::string_view message);

/// Fits `WarningHandler`. Prints nothing for an empty message.
void warn(const std::string& message);

}  // namespace bms::cli
