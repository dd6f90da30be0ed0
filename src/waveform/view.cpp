#include "bms/waveform/view.hpp"

#include <algorithm>

namespace bms {

AnyWaveformView::AnyWaveformView(FieldInfo field, std::span<const double> times,
                                 std::span<const Complex> modes, Convention convention)
    : field_(std::move(field)), times_(times), modes_(modes), convention_(convention) {
  detail::check_times(times);
  if (modes.size() % times.size() != 0) {
    detail::fail<InvalidArgument>(modes.size(), " modes do not make equal rows for ", times.size(),
                                  " times");
  }
  ell_max_ = detail::ell_max_of_count(field_.spin_weight, std::ssize(modes) / std::ssize(times));
}

AnyWaveform AnyWaveformView::copy() const {
  AnyWaveform waveform(field_, {times_.begin(), times_.end()},
                       detail::unset_table(times_.size(), field_.spin_weight, ell_max_),
                       convention_);
  std::ranges::copy(modes_, waveform.data().begin());
  waveform.metadata() = metadata();
  return waveform;
}

}  // namespace bms
