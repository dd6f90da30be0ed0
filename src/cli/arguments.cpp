#include "cli/arguments.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <iterator>
#include <limits>

namespace bms::cli {
namespace {

/// The number that all of `word` spells, blanks around it aside, in any locale.
double finite_number(const Argument& argument, std::string_view word) {
  while (word.starts_with(' ')) word.remove_prefix(1);
  while (word.ends_with(' ')) word.remove_suffix(1);
  const std::string quoted = detail::text('\'', word, '\'');
  if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
  double number = 0;
  const char* const end = word.data() + word.size();
  const auto [stop, error] = std::from_chars(word.data(), end, number);
  if (error == std::errc::invalid_argument || stop != end) {
    argument.refuse(quoted + " is not a number");
  }
  if (error != std::errc{}) argument.refuse(quoted + " is outside the range of a double");
  if (!std::isfinite(number)) argument.refuse(quoted + " is not finite");
  return number;
}

}  // namespace

std::vector<double> Argument::numbers(std::size_t least, std::size_t most) const {
  const auto count = static_cast<std::size_t>(std::ranges::count(value, ',')) + 1;
  if (count < least || count > most) {
    refuse(most == 1 ? "give one number"
                     : detail::text("give ", form, ", with commas and no spaces between them"));
  }
  std::vector<double> list;
  for (std::size_t begin = 0; begin <= value.size();) {
    const std::size_t end = std::min(value.find(',', begin), value.size());
    list.push_back(finite_number(*this, std::string_view(value).substr(begin, end - begin)));
    begin = end + 1;
  }
  return list;
}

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
