// From the words of a command line to a running command. CLI11 is slow to compile, so only this
// file includes it.
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <cmath>
#include <iostream>
#include <map>
#include <numeric>
#include <sstream>
#include <utility>

#include "cli/command.hpp"
#include "version.hpp"

namespace bms::cli {
namespace {

constexpr std::size_t page_width = 80;
constexpr std::size_t option_column = 26;

/// CLI11 indents the lines of a description, but does not break them.
std::string wrapped(const std::string& paragraph, std::size_t width) {
  std::istringstream words(paragraph);
  std::string lines;
  std::size_t line_start = 0;
  for (std::string word; words >> word; lines += word) {
    if (lines.empty()) continue;
    const bool fits = lines.size() - line_start + 1 + word.size() <= width;
    lines += fits ? ' ' : '\n';
    if (!fits) line_start = lines.size();
  }
  return lines;
}

/// "; did you mean NAME?", if a name is at most two edits from `word`, or else begins with it.
std::string suggestion(const std::string& word, const std::vector<std::string>& names) {
  const auto edits = [&word](const std::string& name) {
    std::vector<std::size_t> row(name.size() + 1);
    std::iota(row.begin(), row.end(), std::size_t{0});
    for (const char letter : word) {
      std::size_t diagonal = row[0]++;
      for (std::size_t j = 1; j < row.size(); ++j) {
        const std::size_t replaced = diagonal + (letter == name[j - 1] ? 0 : 1);
        diagonal = std::exchange(row[j], std::min({replaced, row[j] + 1, row[j - 1] + 1}));
      }
    }
    return name.starts_with(word) ? std::min<std::size_t>(row.back(), 2) : row.back();
  };
  const auto nearest = std::ranges::min_element(names, {}, edits);
  if (word.size() < 3 || nearest == names.end() || edits(*nearest) > 2) return "";
  return "; did you mean " + *nearest + '?';
}

bool asks_for_help(const std::string& word) { return word == "--help" || word == "-h"; }

/// One command, as CLI11 sees it.
class Parser {
 public:
  explicit Parser(const Command& command)
      : command_(command), app_(wrapped(command.description, page_width) + '\n') {
    usage_ = "bms " + command.name;
    for (const std::string& operand : command.operands) usage_ += ' ' + operand;
    app_.allow_extras()->set_help_flag();
    for (const OptionGroup& group : command.groups) {
      for (const Option& option : group.options) declare(option)->group(group.title);
    }
  }

  std::string help() && {
    std::string examples = command_.examples.size() > 1 ? "Examples:" : "Example:";
    for (const std::string& example : command_.examples) examples += "\n  " + example;
    app_.name(usage_)->footer(examples);
    app_.get_formatter()->column_width(option_column);
    app_.get_formatter()->label("OPTIONS", "options");
    return app_.help();
  }

  Arguments parse(std::span<const std::string> words) && {
    const auto end_of_options = std::ranges::find(words, "--");
    // One list takes all operands, since CLI11 fills "IN... OUT" only if they follow the options.
    // Its length is bounded because an unbounded one would take a file "[a,b]" for two.
    app_.add_option("operands")->expected(static_cast<int>(words.size()) + 1)->take_all();
    try {
      app_.parse(std::vector<std::string>(std::reverse_iterator(end_of_options), words.rend()));
    } catch (const CLI::ArgumentMismatch&) {
      for (const CLI::Option* option : app_.get_options()) {
        if (option->count() > 1 &&
            option->get_multi_option_policy() == CLI::MultiOptionPolicy::Throw) {
          misuse(option->get_name(), " may be given only once");
        }
      }
      misuse(*std::prev(end_of_options), " must be followed by a value");
    } catch (const CLI::ParseError& error) {
      if (app_.remaining().empty()) misuse(error.what());
    }
    if (!app_.remaining().empty()) refuse_option(app_.remaining().front());

    std::vector<Argument> typed = in_order();
    for (auto word = end_of_options; word != words.end(); ++word) {
      if (word != end_of_options) typed.push_back({"", *word});
    }
    Arguments arguments(std::move(typed));
    check_operands(arguments.operands());
    return arguments;
  }

 private:
  CLI::Option* declare(const Option& option) {
    const bool is_flag = option.value.empty(), repeats = option.occurs == Occurs::any_number;
    if (option.occurs == Occurs::once) usage_ += ' ' + option.name + ' ' + option.value;
    const auto check_value = [this, &option, is_flag](const std::string& value) {
      // CLI11 gives a bare flag the value "true", and any other option whatever word follows it.
      if (is_flag && value != "true") misuse(option.name, " takes no value");
      if (value.empty() || value.starts_with("--")) {
        misuse(option.name, " must be followed by ", option.value);
      }
    };
    return app_.add_option(option.name)
        ->description(
            wrapped(option.help + (repeats ? " May be repeated." : ""), page_width - option_column))
        ->type_name(option.value)
        ->expected(is_flag ? 0 : 1)
        ->required(option.occurs == Occurs::once)
        ->multi_option_policy(repeats ? CLI::MultiOptionPolicy::TakeAll
                                      : CLI::MultiOptionPolicy::Throw)
        ->each(check_value);
  }

  std::vector<Argument> in_order() const {
    std::vector<Argument> typed;
    std::map<const CLI::Option*, std::size_t> uses;
    for (const CLI::Option* option : app_.parse_order()) {
      const std::string& value = option->results().at(uses[option]++);
      if (option->get_positional()) {
        if (value.starts_with('-')) refuse_option(value);
        typed.push_back({"", value});
      } else {
        const std::string form = option->get_type_name();
        typed.push_back({option->get_name(), form.empty() ? "" : value, form});
      }
    }
    return typed;
  }

  void check_operands(const std::vector<std::filesystem::path>& operands) const {
    const std::string usage = "; usage: " + usage_ + " [options]";
    std::size_t needed = 0;
    bool unbounded = false;
    for (const std::string& operand : command_.operands) {
      if (!operand.starts_with('[') && ++needed > operands.size()) {
        detail::fail<UsageError>(operand.substr(0, operand.find('.')), " is missing", usage);
      }
      unbounded = unbounded || operand.find("...") != std::string::npos;
    }
    if (!unbounded && operands.size() > command_.operands.size()) {
      detail::fail<UsageError>("unexpected argument '", operands[command_.operands.size()].string(),
                               '\'', usage);
    }
  }

  [[noreturn]] void refuse_option(const std::string& word) const {
    std::vector<std::string> names;
    for (const CLI::Option* option : app_.get_options()) {
      if (option->nonpositional()) names.push_back(option->get_name());
    }
    misuse(command_.name, " has no option ", word,
           suggestion(word.substr(0, word.find('=')), names));
  }

  template <class... Parts>
  [[noreturn]] void misuse(const Parts&... cause) const {
    detail::fail<UsageError>(cause..., " (see bms ", command_.name, " --help)");
  }

  const Command& command_;
  CLI::App app_;
  std::string usage_;
};

/// The list of commands, each with an example.
std::string overview(std::span<const Command> commands) {
  CLI::App app("Transforms gravitational waveforms under the Bondi-Metzner-Sachs group.\n", "bms");
  app.require_subcommand(1)->set_help_flag();
  std::string examples = "Examples:\n";
  for (const Command& command : commands) {
    app.add_subcommand(command.name, command.summary)->group("Commands");
    examples += "  " + command.examples.front() + '\n';
  }
  app.footer(examples +
             "\nbms COMMAND --help lists a command's options; bms --version gives the version.");
  app.get_formatter()->column_width(14);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND [arguments]");
  return app.help();
}

const Command& command_named(std::span<const Command> commands, const std::string& name) {
  const auto found = std::ranges::find(commands, name, &Command::name);
  if (found != commands.end()) return *found;
  const std::string names = detail::separated(commands, ", ", &Command::name);
  detail::fail<UsageError>(name.empty() ? "no command was given" : "unknown command '" + name + "'",
                           "; choose from ", names, " (see bms --help)");
}

}  // namespace

// An option's own delimiter would skip empty entries, and so take "1,,2,3" for a vector.
std::vector<double> Argument::numbers(std::size_t least, std::size_t most) const {
  const std::vector<std::string> words = CLI::detail::split(value + ',', ',');
  if (words.size() < least || words.size() > most) {
    refuse(most == 1 ? "give one number"
                     : detail::text("give ", form, ", with commas and no spaces between them"));
  }
  std::vector<double> list(words.size());
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string word = CLI::detail::trim_copy(words[i]);
    if (!CLI::detail::lexical_cast(word, list[i])) refuse('\'' + word + "' is not a number");
    if (!std::isfinite(list[i])) refuse('\'' + word + "' is not finite in the range of a double");
  }
  return list;
}

int dispatch(std::span<const Command> commands, std::span<const std::string> words) {
  const std::string first = words.empty() ? "" : words.front();
  if (first == "--version") {
    std::cout << "bms " << version << '\n';
    return 0;
  }
  if (asks_for_help(first) || first == "help") {
    std::cout << (words.size() > 1 ? Parser(command_named(commands, words[1])).help()
                                   : overview(commands));
    return 0;
  }
  const Command& command = command_named(commands, first);
  // Asked first, so that help is given whatever else is wrong with the line.
  if (std::any_of(words.begin(), std::ranges::find(words, "--"), asks_for_help)) {
    std::cout << Parser(command).help();
    return 0;
  }
  return command.run(Parser(command).parse(words.subspan(1)));
}

}  // namespace bms::cli
