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
  const std::string manual = bytes_of("docs/command_line.md") + bytes_of("docs/drift.md") +
                             bytes_of("docs/extraction.md") + bytes_of("docs/frames.md") +
                             bytes_of("docs/comparing.md") + bytes_of("docs/rotating_frames.md");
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

TEST_CASE("help is given whatever else is wrong with the line, and its options fit 80 columns") {
  const Shell shell;
  const std::string page = shell.succeeds("bms align --help").out;
  CHECK(page == Mentions("Usage: bms align MOVING TARGET OUT --window T1,T2 [options]\n"));
  CHECK(shell.succeeds("bms align a --bost --force --force --window -h").out == page);
  std::istringstream lines(page.substr(0, page.find("\nExample")));
  for (std::string line; std::getline(lines, line);) CHECK(line.size() <= 80);
}

TEST_CASE("a misspelt or shortened option is named, with the one that was meant") {
  const Shell shell;
  shell.refuses_usage("bms compose --bost 0,0,0.1", "no option --bost; did you mean --boost?");
  shell.refuses_usage("bms compose --super=2,0,1", "did you mean --supertranslation?");
  shell.refuses_usage("bms superrest a b --tmie 5", "did you mean --time?");
  shell.refuses_usage("bms compose --colour", "no option --colour (see");
  shell.refuses_usage("bms compose --time-translation 1 -5", "no option -5 (see");
}

TEST_CASE("a file may have any name, and a list no gap") {
  const Shell shell;
  const std::string frame = shell.succeeds("bms compose --boost ' -1e-4, +.5 ,0'").out;
  CHECK(frame == shell.succeeds("bms compose --boost=-0.0001,0.5,0").out);
  for (const std::string name : {"[a,b]", "operands", "-h", "--"}) {
    put_bytes(shell / name, frame);
    CHECK(
        shell.succeeds((name[0] == '-' ? "bms compose -- '" : "bms compose '") + name + '\'').out ==
        frame);
  }
  shell.refuses_usage("bms compose --boost 0,,0,0", "give VX,VY,VZ");
  shell.refuses_usage("bms compose --inverse-of -- a", "--inverse-of must be followed by a value");
  shell.refuses_usage("bms compose a --inverse --inverse", "--inverse may be given only once");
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
