// A bar that shows how far some long work has come.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <ostream>
#include <string>

namespace bms::cli {

/// Appears only once the work has lasted for `patience`, and erases itself at the end.
class ProgressBar {
 public:
  using Clock = std::chrono::steady_clock;

  explicit ProgressBar(std::ostream& terminal,
                       Clock::duration patience = std::chrono::milliseconds(500))
      : terminal_(terminal), due_(Clock::now() + patience) {}
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;

  ~ProgressBar() {
    if (!line_.empty()) terminal_ << '\r' + std::string(line_.size(), ' ') + '\r' << std::flush;
  }

  void show(double fraction) {
    if (Clock::now() < due_) return;
    const auto percent = static_cast<std::size_t>(100 * std::clamp(fraction, 0.0, 1.0));
    const std::string line = '[' + std::string(percent / 2, '#') +
                             std::string(50 - percent / 2, '.') + "] " + std::to_string(percent) +
                             '%';
    if (line == line_) return;
    line_ = line;
    terminal_ << '\r' + line_ << std::flush;
  }

 private:
  std::ostream& terminal_;
  Clock::time_point due_;
  std::string line_;
};

}  // namespace bms::cli
