// Loops over OpenMP's threads that pass exceptions on to the caller.
#pragma once

#include <omp.h>

#include <algorithm>
#include <atomic>
#include <exception>

#include "bms/core/error.hpp"
#include "bms/core/interruption.hpp"
#include "bms/core/size.hpp"

namespace bms::detail {

inline constexpr int thread_limit = 1024;

/// The number of threads to use, where 0 asks for OpenMP's default.
inline int thread_count(int requested) {
  if (requested < 0 || requested > thread_limit) {
    fail<InvalidArgument>("the number of threads is ", requested, "; it must be from 1 to ",
                          thread_limit, ", or 0 for all cores");
  }
  return requested > 0 ? requested : omp_get_max_threads();
}

/// From now on, a process that this one forks can use threads too.
void make_threads_safe_to_fork();

/// Calls body(task, thread) for each task, handed out in order. `thread` is below
/// `thread_count(threads)`, and is 0 on the caller's own. After an exception no new task starts.
template <class Body>
void parallel_for(Index tasks, int threads, Body body) {
  const int team = static_cast<int>(std::min<Index>(thread_count(threads), tasks));
  if (team <= 1) {
    for (Index task = 0; task < tasks; ++task) {
      body(task, 0);
      check_interruption();
    }
    return;
  }
  make_threads_safe_to_fork();
  std::atomic<bool> failed = false;
  std::exception_ptr failure;
#pragma omp parallel for schedule(dynamic) num_threads(team)
  for (Index task = 0; task < tasks; ++task) {
    try {
      if (failed) continue;
      body(task, omp_get_thread_num());
      check_interruption();
    } catch (...) {
      if (!failed.exchange(true)) failure = std::current_exception();
    }
  }
  if (failure) std::rethrow_exception(failure);
}

/// Calls body(first, count, thread) for consecutive runs of `run` items, the last one shorter.
template <class Body>
void parallel_runs(Index items, Index run, int threads, Body body) {
  parallel_for((items + run - 1) / run, threads, [&](Index task, int thread) {
    body(task * run, std::min(run, items - task * run), thread);
  });
}

}  // namespace bms::detail
