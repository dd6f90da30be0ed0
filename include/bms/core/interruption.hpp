// A way to stop long work of any kind, such as on Ctrl-C.
#pragma once

#include <functional>

namespace bms {

namespace detail {
/// Calls each of this thread's checks.
void check_interruption();
}  // namespace detail

/// While it lives, the library calls `check` between the pieces of any work that this thread asks
/// of it, on this thread. Throw from it to cancel. A piece may be short, so it should be cheap.
class InterruptionCheck {
 public:
  explicit InterruptionCheck(std::function<void()> check);
  InterruptionCheck(const InterruptionCheck&) = delete;
  InterruptionCheck& operator=(const InterruptionCheck&) = delete;
  ~InterruptionCheck();

 private:
  friend void detail::check_interruption();

  std::function<void()> check_;
  const InterruptionCheck* outer_;
};

}  // namespace bms
