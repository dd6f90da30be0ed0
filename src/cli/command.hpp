// How a command describes itself. To add one, define its function in a file of its own, and list
// it in commands.hpp.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "cli/arguments.hpp"

namespace bms::cli {

enum class Occurs { at_most_once, once, any_number };

struct Option {
  std::string name;   ///< With its dashes: "--boost".
  std::string value;  ///< What follows it in the help: "VX,VY,VZ". Empty for a flag.
  std::string help;
  Occurs occurs = Occurs::at_most_once;
};

struct OptionGroup {
  std::string title;
  std::vector<Option> options;
};

struct Command {
  std::string name;
  /// One word for each operand. "IN..." stands for one or more, and "[IN...]" for any number.
  std::vector<std::string> operands;
  std::string summary;      ///< One line, for the list of commands.
  std::string description;  ///< A paragraph, for the command's own help.
  std::vector<OptionGroup> groups;
  std::vector<std::string> examples;  ///< At least one. The list of commands shows the first.
  /// Returns the exit status. An exception becomes one line on standard error.
  int (*run)(const Arguments&);
};

/// Runs the command that `words` name, or prints the help or the version. Returns the exit status.
int dispatch(std::span<const Command> commands, std::span<const std::string> words);

}  // namespace bms::cli
