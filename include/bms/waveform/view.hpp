// Waveforms whose numbers live elsewhere, so that users' own arrays need no copy.
#pragma once

#include <span>

#include "bms/core/error.hpp"
#include "bms/waveform/waveform.hpp"

namespace bms {

/// A read-only reference to any waveform. What it refers to must outlive it.
class AnyWaveformView {
 public:
  /// `modes` holds a row for each time, with the modes from l = |s|.
  AnyWaveformView(FieldInfo field, std::span<const double> times, std::span<const Complex> modes,
                  Convention convention = Convention::moreschi_boyle);

  template <std::derived_from<detail::Labels> W>
  AnyWaveformView(const W& waveform)
      : field_(waveform.field()),
        times_(waveform.times()),
        modes_(waveform.data()),
        ell_max_(waveform.ell_max()),
        convention_(waveform.convention()),
        metadata_(&waveform.metadata()) {}

  const FieldInfo& field() const { return field_; }
  std::span<const double> times() const { return times_; }
  std::span<const Complex> data() const { return modes_; }
  int ell_max() const { return ell_max_; }
  Convention convention() const { return convention_; }
  Metadata metadata() const { return metadata_ != nullptr ? *metadata_ : Metadata{}; }

  /// A waveform that owns its numbers.
  AnyWaveform copy() const;

 private:
  FieldInfo field_;
  std::span<const double> times_;
  std::span<const Complex> modes_;
  int ell_max_;
  Convention convention_;
  const Metadata* metadata_ = nullptr;
};

/// A user's own xtensor, or `xt::adapt` of other memory, seen as the field F.
template <Field F>
class WaveformView : public AnyWaveformView {
 public:
  using FieldType = F;

  /// `modes` is row-major and contiguous, and indexed by (time, mode from l = |s|).
  template <class Array>
  WaveformView(std::span<const double> times, const Array& modes,
               Convention convention = Convention::moreschi_boyle)
      : AnyWaveformView(field_info<F>(), times, rows_of(modes, times.size()), convention) {}

  Waveform<F> copy() const { return Waveform<F>(AnyWaveformView::copy()); }

 private:
  template <class Array>
  static std::span<const Complex> rows_of(const Array& modes, std::size_t times) {
    if (modes.dimension() != 2 || modes.layout() != xt::layout_type::row_major ||
        !modes.is_contiguous()) {
      detail::fail<InvalidArgument>(
          "a waveform view needs a contiguous row-major array, indexed by (time, mode)");
    }
    detail::ell_max_of_table(F::spin_weight, times, modes.shape()[0], modes.shape()[1]);
    return {modes.data() + modes.data_offset(), modes.size()};
  }
};

}  // namespace bms
