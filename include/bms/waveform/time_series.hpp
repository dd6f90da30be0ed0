// A spin-weighted function on null infinity, as modes at a list of times.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "bms/sphere/modes.hpp"
#include "bms/waveform/sampled_modes.hpp"
#include "bms/waveform/sweep.hpp"

namespace bms {

template <int SpinWeight>
class TimeSeries : public detail::SampledModes {
 public:
  using Layout = detail::fields::Layout<detail::fields::InTime, SpinWeight, false>;
  static constexpr int spin_weight = SpinWeight;

  /// All zero. The times must be finite and increase.
  TimeSeries(std::vector<double> times, int ell_max)
      : SampledModes(spin_weight, std::move(times), ell_max) {}

  /// Takes over a table with a row for each time and a column for each mode from l = |s|.
  TimeSeries(std::vector<double> times, ComplexArray<2> modes)
      : SampledModes(spin_weight, std::move(times), std::move(modes)) {}

  /// A copy of the function at the time of this index.
  Modes<SpinWeight> slice(detail::SampleIndex index) const {
    Modes<SpinWeight> modes(ell_max());
    std::copy(row(index).begin(), row(index).end(), modes.data().begin());
    return modes;
  }
  Modes<SpinWeight> front() const { return slice(0); }
  Modes<SpinWeight> back() const { return slice(size() - 1); }

 protected:
  explicit TimeSeries(SampledModes modes) : SampledModes(std::move(modes)) {}
};

}  // namespace bms
