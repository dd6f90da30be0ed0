// Runs the built command through a shell, as a user would. Link to test_command.
#pragma once

#include <sys/wait.h>

#include <algorithm>
#include <cstdlib>
#include <set>
#include <string>

#include "support/files.hpp"

namespace bms::testing {

struct Outcome {
  int status;
  std::string out;
  std::string err;
};

/// The path as one word for the shell.
inline std::string shell_word(const fs::path& path) {
  std::string word = "'";
  for (const char c : path.string()) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return word + '\'';
}

/// A scratch folder in which to type commands.
class Shell : public Folder {
 public:
  /// Runs a line of shell, in which `bms` is the command that was built.
  Outcome run(const std::string& line) const {
    const std::string script = "cd " + shell_word(path()) +
                               " && PATH=" + shell_word(fs::path(BMS_COMMAND).parent_path()) +
                               ":$PATH && (" + line + ") >" + shell_word(streams_ / "out") + " 2>" +
                               shell_word(streams_ / "err");
    const int status = std::system(script.c_str());
    REQUIRE(WIFEXITED(status));
    return {WEXITSTATUS(status), bytes_of(streams_ / "out"), bytes_of(streams_ / "err")};
  }

  /// Requires that the line succeed.
  Outcome succeeds(const std::string& line) const {
    Outcome outcome = run(line);
    INFO(line, " printed ", outcome.err);
    REQUIRE(outcome.status == 0);
    return outcome;
  }

  /// Checks that the line ends with this status and one line of error that holds `words`, after
  /// any warnings, and that it prints no result and leaves no file.
  void refuses(const std::string& line, std::string_view words, int status = 1) const {
    const std::set<fs::path> before(fs::directory_iterator(path()), {});
    Outcome outcome = run(line);
    INFO(line, " printed ", outcome.err);
    CHECK(outcome.status == status);
    CHECK(outcome.out.empty());
    while (outcome.err.starts_with("bms: warning: "))
      outcome.err.erase(0, outcome.err.find('\n') + 1);
    CHECK(outcome.err.starts_with("bms: error: "));
    CHECK(std::ranges::count(outcome.err, '\n') == 1);
    CHECK(outcome.err == Mentions(words));
    CHECK((std::set<fs::path>(fs::directory_iterator(path()), {}) == before));
  }

  /// The same, for a command line that cannot be understood.
  void refuses_usage(const std::string& line, std::string_view words) const {
    refuses(line, words, 2);
  }

 private:
  Folder streams_;
};

}  // namespace bms::testing
