// What a user typed after the name of a command, and the numbers in it.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "bms/core/error.hpp"

namespace bms::cli {

/// A command line that cannot be understood. The exit status is 2.
class UsageError : public InvalidArgument {
 public:
  using InvalidArgument::InvalidArgument;
};

/// One option with its value, or one operand.
struct Argument {
  std::string option;  ///< Empty for an operand.
  std::string value;   ///< Empty for a flag.
  std::string form{};  ///< The value as the help shows it: "VX,VY,VZ".

  /// From `least` to `most` finite numbers, separated by commas. Throws UsageError otherwise.
  std::vector<double> numbers(std::size_t least, std::size_t most) const;

  /// One of those numbers, which must be whole.
  int whole(double number) const;

  /// Throws UsageError, quoting the option and its value before the cause.
  [[noreturn]] void refuse(const std::string& cause) const;
};

/// An option that the command does not have counts as not given, so that commands can share the
/// code that reads options without sharing all of them.
class Arguments {
 public:
  explicit Arguments(std::vector<Argument> in_order) : in_order_(std::move(in_order)) {}

  const std::vector<Argument>& in_order() const { return in_order_; }

  std::vector<std::filesystem::path> operands() const;

  /// The first use of an option, or null.
  const Argument* find(std::string_view option) const;
  std::vector<Argument> all(std::string_view option) const;

  bool has(std::string_view option) const { return find(option) != nullptr; }
  std::optional<std::string> text(std::string_view option) const;
  std::optional<double> number(std::string_view option) const;
  std::optional<int> integer(std::string_view option) const;
  std::optional<std::vector<double>> numbers(std::string_view option, std::size_t count) const;

 private:
  std::vector<Argument> in_order_;
};

}  // namespace bms::cli
