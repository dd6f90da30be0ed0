// What this machine can do at best, on one thread.
#pragma once

namespace bms::bench {

/// Multiply-adds on doubles each second, with the instruction set that the library chose.
double peak_operations();

/// Bytes read and written each second, in a copy far larger than the caches.
double peak_bandwidth();

}  // namespace bms::bench
