// From the words of a command line to a running command. CLI11 is slow to compile, so only this
// file includes it.
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <iostream>

#include "cli/command.hpp"
#include "cli/help.hpp"
#include "version.hpp"

namespace bms::cli {
namespace {

template <class... Parts>
[[noreturn]] void misuse(const Command& command, const Parts&... cause) {
  detail::fail<UsageError>(cause..., " (see bms ", command.name, " --help)");
}

bool asks_for_help(const std::string& word) { return word == "--help" || word == "-h"; }

/// Gathers options and operands in the order in which they were typed.
class Parser {
 public:
  explicit Parser(const Command& command) : command_(command) {
    app_.allow_extras()->set_help_flag();
    for (const OptionGroup& group : command.groups) {
      for (const Option& option : group.options) declare(option);
    }
  }

  Arguments parse(std::span<const std::string> words) && {
    try {
      app_.parse(std::vector<std::string>(words.rbegin(), words.rend()));
    } catch (const CLI::ArgumentMismatch&) {
      misuse(command_, words.back(), " must be followed by a value");
    } catch (const CLI::ParseError& error) {
      misuse(command_, error.what());
    }
    take_operands();
    return Arguments(std::move(arguments_));
  }

 private:
  void declare(const Option& option) {
    const auto take = [this, &option](const CLI::results_t& values) {
      take_operands();
      take_option(option, values.back());
      return true;
    };
    app_.add_option(option.name, take, "")
        ->type_name(option.value)
        ->expected(option.value.empty() ? 0 : 1)
        ->trigger_on_parse();
  }

  void take_option(const Option& option, const std::string& value) {
    if (option.value.empty()) {
      // CLI11 gives a bare flag the value "true".
      if (value != "true") misuse(command_, option.name, " takes no value");
      arguments_.push_back({option.name, ""});
    } else {
      if (value.empty() || value.starts_with("--")) {
        misuse(command_, option.name, " must be followed by ", option.value);
      }
      arguments_.push_back({option.name, value, option.value});
    }
  }

  /// The words that no option has claimed since the last call.
  void take_operands() {
    const std::vector<std::string> unclaimed = app_.remaining();
    for (; seen_ < unclaimed.size(); ++seen_) {
      const std::string& word = unclaimed[seen_];
      if (options_ended_ || !word.starts_with('-')) {
        arguments_.push_back({"", word});
      } else if (word == "--") {
        options_ended_ = true;
      } else {
        misuse(command_, command_.name, " has no option ", word);
      }
    }
  }

  const Command& command_;
  CLI::App app_;
  std::vector<Argument> arguments_;
  std::size_t seen_ = 0;
  bool options_ended_ = false;
};

void check_counts(const Command& command, const Arguments& arguments) {
  for (const OptionGroup& group : command.groups) {
    for (const Option& option : group.options) {
      const std::size_t count = arguments.all(option.name).size();
      if (count > 1 && option.occurs != Occurs::any_number) {
        misuse(command, option.name, " may be given only once");
      }
      if (count == 0 && option.occurs == Occurs::once) {
        misuse(command, command.name, " needs ", option.name, ' ', option.value);
      }
    }
  }
  const auto operands = arguments.operands();
  std::size_t needed = 0;
  bool unbounded = false;
  for (const std::string& operand : command.operands) {
    if (!operand.starts_with('[') && ++needed > operands.size()) {
      detail::fail<UsageError>(operand.substr(0, operand.find('.')),
                               " is missing; usage: ", usage(command));
    }
    unbounded = unbounded || operand.find("...") != std::string::npos;
  }
  if (!unbounded && operands.size() > command.operands.size()) {
    detail::fail<UsageError>("unexpected argument '", operands[command.operands.size()].string(),
                             "'; usage: ", usage(command));
  }
}

const Command& command_named(std::span<const Command> commands, const std::string& name) {
  const auto found = std::ranges::find(commands, name, &Command::name);
  if (found != commands.end()) return *found;
  const std::string names = detail::separated(commands, ", ", &Command::name);
  detail::fail<UsageError>(name.empty() ? "no command was given" : "unknown command '" + name + "'",
                           "; choose from ", names, " (see bms --help)");
}

}  // namespace

int dispatch(std::span<const Command> commands, std::span<const std::string> words) {
  const std::string first = words.empty() ? "" : words.front();
  if (first == "--version") {
    std::cout << "bms " << version << '\n';
    return 0;
  }
  if (asks_for_help(first) || first == "help") {
    std::cout << (words.size() > 1 ? help(command_named(commands, words[1])) : help(commands));
    return 0;
  }
  const Command& command = command_named(commands, first);
  if (std::any_of(words.begin(), std::ranges::find(words, "--"), asks_for_help)) {
    std::cout << help(command);
    return 0;
  }
  const Arguments arguments = Parser(command).parse(words.subspan(1));
  check_counts(command, arguments);
  return command.run(arguments);
}

}  // namespace bms::cli
