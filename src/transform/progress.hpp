// The fraction done, for work that is only partly of known length.
#pragma once

#include <functional>
#include <utility>

#include "bms/core/interruption.hpp"

namespace bms::detail {

/// Gives `show` ever larger fractions, on the thread that made this.
class Progress {
 public:
  explicit Progress(const std::function<void(double)>& show) : show_(show) {}

  void reach(double fraction) {
    goal_ = 0;
    advance(fraction);
  }

  /// For a search: from now on each piece of work comes a step nearer to `fraction`.
  void approach(double fraction) {
    goal_ = fraction;
    steps_ = 0;
  }

 private:
  void advance(double fraction) {
    if (!show_ || fraction <= done_) return;
    done_ = fraction;
    const double goal = std::exchange(goal_, 0);  // `show` may use the library too.
    show_(done_);
    goal_ = goal;
  }

  const std::function<void(double)>& show_;
  double done_ = 0;
  double goal_ = 0;
  double steps_ = 0;
  InterruptionCheck check_{[this] { advance(done_ + (goal_ - done_) / (50 + ++steps_)); }};
};

}  // namespace bms::detail
