// The process's peak memory during one piece of work, as Linux counts it.
#pragma once

#include <malloc.h>

#include <fstream>
#include <string>

namespace bms::bench {

inline double status_bytes(const std::string& key) {
  std::ifstream status("/proc/self/status");
  std::string word;
  while (status >> word && word != key) continue;
  double kibibytes = 0;
  status >> kibibytes;
  return 1024 * kibibytes;
}

/// How far resident memory rose above its level at the start.
template <class Work>
double extra_bytes(Work work) {
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << 5;  // Resets the peak.
  const double before = status_bytes("VmRSS:");
  work();
  return status_bytes("VmHWM:") - before;
}

}  // namespace bms::bench
