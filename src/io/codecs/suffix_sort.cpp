// Induced sorting (Nong, Zhang and Chan, 2009). A suffix rises if it is less than the next one, and
// otherwise falls. A valley is one that rises after one that falls. The order of the valleys gives
// that of all suffixes in two sweeps, and is itself the same problem at half the length or less.
#include "io/codecs/suffix_sort.hpp"

#include <algorithm>
#include <cstddef>
#include <numeric>

namespace bms::detail::io {
namespace {

using Places = std::vector<std::uint32_t>;

template <class Symbol>
Places find_valleys(std::span<const Symbol> text) {
  Places valleys(text.size() / 2 + 1);
  std::size_t count = 0;
  unsigned next_rises = 0;
  for (auto next = static_cast<std::uint32_t>(text.size() - 1); next > 0; --next) {
    const unsigned rises = text[next - 1] < text[next] + next_rises ? 1 : 0;
    valleys[count] = next;
    count += next_rises & ~rises;
    next_rises = rises;
  }
  valleys.resize(count);
  std::ranges::reverse(valleys);
  return valleys;
}

/// On a place in the order: the suffix before this one rises.
constexpr std::uint32_t after_rise = 1U << 31;

/// Fills `order` from the valleys. Suffixes that start with c go from `starts[c]` on. Afterwards
/// `valleys` is in that order too. If it was in any other, all are sorted only as far as their next
/// valley.
template <class Symbol>
void induce(std::span<const Symbol> text, const Places& starts, Places& valleys, Places& order) {
  order.assign(text.size(), 0);
  Places next(starts.begin() + 1, starts.end());
  for (std::size_t i = valleys.size(); i-- > 0;) order[--next[text[valleys[i]]]] = valleys[i];

  next.assign(starts.begin(), starts.end() - 1);
  const auto place_falling = [&](std::uint32_t at) {
    const bool marked = text[at > 0 ? at - 1 : 0] < text[at];
    order[next[text[at]]++] = at + after_rise * marked;
  };
  place_falling(static_cast<std::uint32_t>(text.size() - 1));
  for (const std::uint32_t entry : order) {
    if (entry > 0 && entry < after_rise) place_falling(entry - 1);
  }

  next.assign(starts.begin() + 1, starts.end());
  std::size_t unplaced = valleys.size();
  Places found(unplaced + 1);
  for (std::size_t i = order.size(); i-- > 0;) {
    const std::uint32_t entry = order[i];
    if (entry >= after_rise) {
      const std::uint32_t at = (order[i] = entry - after_rise) - 1;
      const bool marked = at > 0 && text[at - 1] <= text[at];
      order[--next[text[at]]] = at + after_rise * marked;
    } else {
      found[unplaced] = entry;
      unplaced -= entry > 0 && i >= next[text[entry]] ? 1U : 0U;
    }
  }
  valleys.assign(found.begin() + 1, found.end());
}

template <class Symbol>
Places sort_suffixes(std::span<const Symbol> text, std::size_t alphabet) {
  Places starts(alphabet + 1);
  for (const Symbol symbol : text) ++starts[std::size_t{symbol} + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  const Places valleys = find_valleys(text);
  Places sorted = valleys, order;
  induce(text, starts, sorted, order);
  if (valleys.size() < 2) return order;

  // Equal stretches from a valley to the next get one name. The last has no equal.
  for (std::uint32_t i = 0; i < valleys.size(); ++i) order[valleys[i]] = i;
  Places names(valleys.size());
  std::uint32_t name_count = 0;
  std::span<const Symbol> previous;
  for (const std::uint32_t valley : sorted) {
    const std::size_t i = order[valley];
    const auto stretch =
        text.subspan(valley, i + 1 < valleys.size() ? valleys[i + 1] + 1 - valley : 0);
    name_count += !stretch.empty() && std::ranges::equal(stretch, previous) ? 0U : 1U;
    names[i] = name_count - 1;
    previous = stretch;
  }
  if (name_count < valleys.size()) {
    sorted = sort_suffixes<std::uint32_t>(names, name_count);
    for (std::uint32_t& place : sorted) place = valleys[place];
  }
  induce(text, starts, sorted, order);
  return order;
}

}  // namespace

std::vector<std::uint32_t> sorted_suffixes(std::span<const std::uint8_t> text) {
  return sort_suffixes(text, 256);
}

}  // namespace bms::detail::io
