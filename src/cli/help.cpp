#include "cli/help.hpp"

#include <sstream>
#include <utility>

namespace bms::cli {
namespace {

/// `start`, and then the words of `text` in a column that begins at `indent`.
std::string paragraph(std::string start, std::size_t indent, const std::string& text) {
  constexpr std::size_t width = 80;
  std::string done;
  std::string line = std::move(start);
  const auto end_line = [&] { done += std::exchange(line, "") + '\n'; };
  if (!line.empty() && line.size() + 2 > indent) end_line();
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    if (line.size() > indent && line.size() + 1 + word.size() > width) end_line();
    line.resize(line.size() > indent ? line.size() + 1 : indent, ' ');
    line += word;
  }
  end_line();
  return done;
}

std::string spelt(const Option& option) {
  return option.value.empty() ? option.name : option.name + ' ' + option.value;
}

}  // namespace

std::string usage(const Command& command) {
  std::string line = "bms " + command.name;
  for (const std::string& operand : command.operands) line += ' ' + operand;
  for (const OptionGroup& group : command.groups) {
    for (const Option& option : group.options) {
      if (option.occurs == Occurs::once) line += ' ' + spelt(option);
    }
  }
  return line + " [options]";
}

std::string help(const Command& command) {
  std::string page = "Usage: " + usage(command) + "\n\n" + paragraph("", 0, command.description);
  for (const OptionGroup& group : command.groups) {
    page += '\n' + group.title + ":\n";
    for (const Option& option : group.options) {
      const char* const repeats = option.occurs == Occurs::any_number ? " May be repeated." : "";
      page += paragraph("  " + spelt(option), 26, option.help + repeats);
    }
  }
  page += command.examples.size() > 1 ? "\nExamples:\n" : "\nExample:\n";
  for (const std::string& example : command.examples) page += "  " + example + '\n';
  return page;
}

std::string help(std::span<const Command> commands) {
  std::string page =
      "Usage: bms COMMAND [arguments]\n\n"
      "Transforms gravitational waveforms under the Bondi-Metzner-Sachs group.\n\nCommands:\n";
  for (const Command& command : commands) {
    page += paragraph("  " + command.name, 14, command.summary);
  }
  page += "\nExamples:\n";
  for (const Command& command : commands) page += "  " + command.examples.front() + '\n';
  return page +
         "\nbms COMMAND --help lists a command's options; bms --version gives the version.\n";
}

}  // namespace bms::cli
