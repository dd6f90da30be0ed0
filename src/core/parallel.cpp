#include "core/parallel.hpp"

#include <pthread.h>

#include <utility>

namespace bms {
namespace {

thread_local const InterruptionCheck* innermost_check = nullptr;

}  // namespace

InterruptionCheck::InterruptionCheck(std::function<void()> check)
    : check_(std::move(check)), outer_(std::exchange(innermost_check, this)) {}

InterruptionCheck::~InterruptionCheck() { innermost_check = outer_; }

void detail::check_interruption() {
  for (const InterruptionCheck* one = innermost_check; one != nullptr; one = one->outer_) {
    if (one->check_) one->check_();
  }
}

// A child has none of its parent's threads, but GCC's runtime would wait for them for ever. Asked
// to pause, it ends those of the forking thread, and then parent and child each start their own.
void detail::make_threads_safe_to_fork() {
  [[maybe_unused]] static const int registered =
      pthread_atfork([] { omp_pause_resource_all(omp_pause_soft); }, nullptr, nullptr);
}

}  // namespace bms
