#include "bms/frames/mode_list.hpp"

#include <algorithm>
#include <ostream>
#include <utility>

#include "bms/core/error.hpp"

namespace bms {

ModeList::ModeList(std::initializer_list<ModeNumber> modes)
    : ModeList(std::vector<ModeNumber>(modes)) {}

ModeList::ModeList(std::vector<ModeNumber> modes) : modes_(std::move(modes)) {
  for (const auto [ell, m] : modes_) {
    if (ell >= 0 && m >= -ell && m <= ell) continue;
    detail::fail<InvalidArgument>("there is no mode (", ell, ',', m, "); m runs from -l to l");
  }
  std::ranges::sort(modes_);
  modes_.erase(std::unique(modes_.begin(), modes_.end()), modes_.end());
}

bool ModeList::contains(int ell, int m) const {
  return std::ranges::binary_search(modes_, ModeNumber{ell, m});
}

ModeList nonzero_modes(const AnyWaveformView& waveform) {
  const int spin = waveform.field().spin_weight;
  const std::span<const Complex> data = waveform.data();
  const std::size_t width = detail::to_size(mode_count(spin, waveform.ell_max()));
  std::vector<ModeNumber> found;
  for (int ell = lowest_ell(spin); ell <= waveform.ell_max(); ++ell) {
    for (int m = -ell; m <= ell; ++m) {
      std::size_t i = detail::to_size(mode_index(spin, ell, m));
      while (i < data.size() && data[i] == 0.0) i += width;
      if (i < data.size()) found.push_back({ell, m});
    }
  }
  return ModeList(std::move(found));
}

std::ostream& operator<<(std::ostream& stream, const ModeList& modes) {
  const char* gap = "";
  for (const auto [ell, m] : modes) {
    if (std::ranges::count(modes, ell, &ModeNumber::ell) <= 2 * std::ptrdiff_t{ell}) {
      stream << std::exchange(gap, " ") << detail::text('(', ell, ',', m, ')');
    } else if (m == 0) {
      stream << std::exchange(gap, " ") << detail::text('(', ell, ",*)");
    }
  }
  return stream;
}

}  // namespace bms
