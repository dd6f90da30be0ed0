#include "bms/algebra/array_loop.hpp"

#include <algorithm>
#include <string>

#include "bms/core/error.hpp"
#include "bms/core/instruction_set.hpp"
#include "bms/core/xtensor.hpp"

namespace bms::detail::clifford {
namespace {

template <class Numbers>
std::string in_parentheses(const Numbers& numbers) {
  return text('(', separated(numbers, ", "), ')');
}

}  // namespace

std::size_t element_count(const Shape& shape) {
  constexpr std::size_t limit = std::size_t{1} << 32;
  std::size_t count = 1;
  for (const std::size_t extent : shape) {
    if (extent > limit / std::max(count, std::size_t{1})) {
      fail<LimitExceeded>("an array of multivectors holds at most 2^32 elements, and the shape ",
                          in_parentheses(shape), " asks for more");
    }
    count *= extent;
  }
  return count;
}

int register_bytes() {
  static const int bytes = instruction_set() == "avx512" ? 64
                           : instruction_set() == "avx2" ? 32
                                                         : 16;
  return bytes;
}

void broadcast(Shape& shape, const Shape& other) {
  Shape both = shape;
  if (both.size() < other.size()) both.insert(both.begin(), other.size() - both.size(), 1);
  try {
    xt::broadcast_shape(other, both);
  } catch (const xt::broadcast_error&) {
    fail<InvalidArgument>("cannot broadcast arrays of the shapes ", in_parentheses(shape), " and ",
                          in_parentheses(other),
                          ": from the last axis on, extents must be equal or 1");
  }
  shape = std::move(both);
}

void require_broadcast(const Shape& from, const Shape& to) {
  Shape both = to;
  broadcast(both, from);
  if (both != to) {
    fail<InvalidArgument>("numbers of the shape ", in_parentheses(from),
                          " do not fit in an array of the shape ", in_parentheses(to));
  }
}

std::ptrdiff_t row_offset(const Shape& operand, const Shape& result, std::size_t row) {
  std::size_t offset = 0;
  std::size_t stride = 1;
  for (std::size_t back = 2; back <= operand.size(); ++back) {
    stride *= operand[operand.size() - back + 1];
    const std::size_t extent = result[result.size() - back];
    if (operand[operand.size() - back] != 1) offset += row % extent * stride;
    row /= extent;
  }
  return static_cast<std::ptrdiff_t>(offset);
}

std::size_t flat_index(const Shape& shape, std::initializer_list<std::ptrdiff_t> index) {
  const auto within = [](std::ptrdiff_t i, std::size_t extent) {
    return i >= 0 && static_cast<std::size_t>(i) < extent;
  };
  if (!std::equal(index.begin(), index.end(), shape.begin(), shape.end(), within)) {
    fail<InvalidArgument>("an array of the shape ", in_parentheses(shape), " has no element ",
                          in_parentheses(index));
  }
  std::size_t flat = 0;
  auto extent = shape.begin();
  for (const std::ptrdiff_t i : index) flat = flat * *extent++ + static_cast<std::size_t>(i);
  return flat;
}

}  // namespace bms::detail::clifford
