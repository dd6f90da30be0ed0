// Catches what the library warns of.
#pragma once

#include <string>
#include <utility>

#include "bms/core/warnings.hpp"

namespace bms::testing {

/// The program's handler for as long as it lives.
class CaughtWarnings {
 public:
  CaughtWarnings()
      : before_(set_warning_handler([this](const std::string& line) { text_ += line + '\n'; })) {}
  CaughtWarnings(const CaughtWarnings&) = delete;
  CaughtWarnings& operator=(const CaughtWarnings&) = delete;
  ~CaughtWarnings() { set_warning_handler(std::move(before_)); }

  /// A line for each warning since the last call.
  std::string take() { return std::exchange(text_, {}); }

 private:
  std::string text_;
  WarningHandler before_;
};

}  // namespace bms::testing
