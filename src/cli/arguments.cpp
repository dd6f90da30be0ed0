#include "cli/arguments.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>

namespace bms::cli {

int Argument::whole(double number) const {
  if (number != std::trunc(number)) refuse(detail::text(number, " is not a whole number"));
  if (std::abs(number) > std::numeric_limits<int>::max()) {
    refuse(detail::text(number, " is out of range"));
  }
  return static_cast<int>(number);
}

void Argument::refuse(const std::string& cause) const {
  detail::fail<UsageError>(option, ' ', value, ": ", cause);
}

std::vector<std::filesystem::path> Arguments::operands() const {
  std::vector<std::filesystem::path> paths;
  for (const Argument& argument : in_order_) {
    if (argument.option.empty()) paths.emplace_back(argument.value);
  }
  return paths;
}

const Argument* Arguments::find(std::string_view option) const {
  const auto found = std::ranges::find(in_order_, option, &Argument::option);
  return found == in_order_.end() ? nullptr : &*found;
}

std::vector<Argument> Arguments::all(std::string_view option) const {
  std::vector<Argument> uses;
  std::ranges::copy_if(in_order_, std::back_inserter(uses),
                       [&](const Argument& argument) { return argument.option == option; });
  return uses;
}

std::optional<std::string> Arguments::text(std::string_view option) const {
  if (const Argument* argument = find(option)) return argument->value;
  return std::nullopt;
}

std::optional<double> Arguments::number(std::string_view option) const {
  if (const auto list = numbers(option, 1)) return list->front();
  return std::nullopt;
}

std::optional<int> Arguments::integer(std::string_view option) const {
  if (const auto value = number(option)) return find(option)->whole(*value);
  return std::nullopt;
}

std::optional<std::vector<double>> Arguments::numbers(std::string_view option,
                                                      std::size_t count) const {
  if (const Argument* argument = find(option)) return argument->numbers(count, count);
  return std::nullopt;
}

}  // namespace bms::cli
