#include "bms/frames/rotating.hpp"

#include <algorithm>

#include "bms/core/error.hpp"
#include "bms/sphere/wigner.hpp"

namespace bms::detail {

Series<SpatialRotor> frame_for(Series<SpatialRotor> frame, std::span<const double> times) {
  const std::vector<double>& own = frame.times();
  check_times(own);
  if (std::ranges::equal(own, times)) return continuous_frame(std::move(frame));
  if (times.front() < own.front() || times.back() > own.back()) {
    fail<InsufficientData>("the frame runs from ", own.front(), " to ", own.back(),
                           ", but the data from ", times.front(), " to ", times.back(),
                           "; cut the data with time_window");
  }
  std::vector<SpatialRotor> rotors;
  rotors.reserve(times.size());
  auto next = own.begin();
  for (const double time : times) {
    next = std::find_if(next, own.end(), [=](double each) { return each >= time; });
    if (*next != time) {
      fail<InvalidArgument>("the frame has no rotor at the time ", time,
                            " of the data; resample it at their times");
    }
    rotors.push_back(frame[to_size(next - own.begin())]);
  }
  return continuous_frame({std::vector<double>(times.begin(), times.end()), std::move(rotors)});
}

ComplexArray<2> turned_table(const ModeRows& field, const Series<SpatialRotor>& frame,
                             int threads) {
  ComplexArray<2> table = unset_table(field.times.size(), field.spin_weight, field.ell_max);
  rotate_frame(field.spin_weight, field.ell_max, frame, field.modes, {table.data(), table.size()},
               threads);
  return table;
}

AnyWaveform turned_waveform(const AnyWaveformView& waveform, const Series<SpatialRotor>& frame,
                            int threads) {
  const auto turn = [&](const ModeRows& rows) { return turned_table(rows, frame, threads); };
  AnyWaveform result(waveform.field(), frame.times(), with_mode_rows(waveform, turn),
                     waveform.convention());
  result.metadata() = waveform.metadata();
  return result;
}

AnyWaveformView leading_field(const std::vector<AnyWaveformView>& fields) {
  for (const FieldInfo& wanted :
       {field_info<Strain>(), field_info<Shear>(), field_info<News>(), field_info<Psi4>()}) {
    const auto found = std::ranges::find(fields, wanted, &AnyWaveformView::field);
    if (found != fields.end()) return *found;
  }
  return fields.front();
}

}  // namespace bms::detail
