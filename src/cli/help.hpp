// The text of --help.
#pragma once

#include <span>
#include <string>

#include "cli/command.hpp"

namespace bms::cli {

/// "bms transform IN... OUT [options]", with the options that must be given spelt out.
std::string usage(const Command& command);

std::string help(const Command& command);

/// The list of commands, each with an example.
std::string help(std::span<const Command> commands);

}  // namespace bms::cli
