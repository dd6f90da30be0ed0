#include "bms/core/warnings.hpp"

#include <iostream>
#include <mutex>
#include <utility>

namespace bms {
namespace {

struct SharedHandler {
  std::mutex mutex;
  WarningHandler handler = print_warning;
};

SharedHandler& shared_handler() {
  static SharedHandler shared;
  return shared;
}

}  // namespace

void print_warning(const std::string& message) { std::cerr << "warning: " + message + '\n'; }

WarningHandler set_warning_handler(WarningHandler handler) {
  const std::lock_guard lock(shared_handler().mutex);
  return std::exchange(shared_handler().handler, std::move(handler));
}

void emit_warning(const std::string& message) {
  std::unique_lock lock(shared_handler().mutex);
  const WarningHandler handler = shared_handler().handler;
  lock.unlock();
  if (handler) handler(message);
}

}  // namespace bms
