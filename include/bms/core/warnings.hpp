// How readers and writers report what they repaired or could not confirm.
#pragma once

#include <functional>
#include <string>

namespace bms {

/// Receives each warning as one line, without a newline. An empty handler discards them.
using WarningHandler = std::function<void(const std::string&)>;

/// The default handler: prints "warning: " and the message to standard error.
void print_warning(const std::string& message);

}  // namespace bms
