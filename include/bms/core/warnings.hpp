// How the library says that a result needs a second look.
#pragma once

#include <functional>
#include <string>

namespace bms {

/// Receives each warning as one line, without a newline. An empty handler discards them.
using WarningHandler = std::function<void(const std::string&)>;

/// The first handler: prints "warning: " and the message to standard error.
void print_warning(const std::string& message);

/// Replaces the handler of the whole program, and returns the one before. `h | g` has no place for
/// an argument, so this is the one setting that is shared. The handler may throw.
WarningHandler set_warning_handler(WarningHandler handler);

/// Hands a message to that handler, on the calling thread.
void emit_warning(const std::string& message);

}  // namespace bms
