// What the command says of itself, and its progress bar.
#include <doctest/doctest.h>

#include <chrono>
#include <sstream>
#include <string>
#include <vector>

#include "cli/progress_bar.hpp"
#include "support/command.hpp"

namespace bms::testing {
namespace {

/// The first word of each line that is indented by two, between `from` and `to`.
std::vector<std::string> listed(const std::string& page, const char* from, const char* to) {
  const std::size_t begin = page.find(from);
  std::istringstream lines(page.substr(begin, page.find(to) - begin));
  std::vector<std::string> words;
  for (std::string line; std::getline(lines, line);) {
    if (line.find_first_not_of(' ') == 2) words.push_back(line.substr(2, line.find(' ', 2) - 2));
  }
  return words;
}

TEST_CASE("each command has an example in the help, and each option is in the manual") {
  const Shell shell;
  const std::string manual =
      bytes_of("docs/command_line.md") + bytes_of("docs/drift.md") + bytes_of("docs/frames.md");
  const std::string overview = shell.succeeds("bms --help").out;
  const auto commands = listed(overview, "Commands:", "\nExample");
  REQUIRE(commands.size() >= 4);
  for (const std::string& command : commands) {
    INFO(command);
    const std::string page = shell.succeeds("bms " + command + " --help").out;
    CHECK(overview == Mentions("\n  bms " + command + ' '));
    CHECK(page == Mentions("\n  bms " + command + ' '));
    CHECK(shell.succeeds("bms help " + command).out == page);
    CHECK(manual.find("bms " + command) != std::string::npos);
    for (const std::string& option : listed(page, "Usage:", "\nExample")) {
      INFO(option);
      CHECK(manual.find('`' + option) != std::string::npos);
    }
  }
}

TEST_CASE("--version gives the project's version") {
  CHECK(Shell().succeeds("bms --version").out == "bms " BMS_PROJECT_VERSION "\n");
}

TEST_CASE("the progress bar appears only for long work, draws only changes, and erases itself") {
  std::ostringstream terminal;
  cli::ProgressBar(terminal, std::chrono::hours(1)).show(0.5);
  CHECK(terminal.str().empty());
  {
    cli::ProgressBar bar(terminal, {});
    bar.show(0.5);
    bar.show(0.501);
    CHECK(terminal.str() == "\r[" + std::string(25, '#') + std::string(25, '.') + "] 50%");
  }
  CHECK(terminal.str().ends_with('\r' + std::string(56, ' ') + '\r'));
}

}  // namespace
}  // namespace bms::testing
