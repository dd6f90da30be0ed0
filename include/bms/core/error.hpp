// The exceptions that the library throws. Each message names the cause, and a remedy if one exists.
#pragma once

#include <stdexcept>

#include "bms/core/text.hpp"

namespace bms {

/// The base of every exception that the library throws on purpose.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// An argument that has no meaning: a speed of 1, a NaN, times that do not increase.
class InvalidArgument : public Error {
 public:
  using Error::Error;
};

/// The data do not cover the request: too few samples, no complete slice, a missing field.
class InsufficientData : public Error {
 public:
  using Error::Error;
};

/// A request past one of the library's stated limits of size.
class LimitExceeded : public Error {
 public:
  using Error::Error;
};

/// An iteration that stopped short of its goal.
class NoConvergence : public Error {
 public:
  using Error::Error;
};

/// A file that is missing, damaged or foreign, or that cannot be written.
class FileError : public Error {
 public:
  using Error::Error;
};

namespace detail {

/// Throws `Exception` with the parts as its message. Out of line, so that checks stay cheap.
template <class Exception, class... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void fail(const Parts&... parts) {
  throw Exception(text(parts...));
}

}  // namespace detail
}  // namespace bms
