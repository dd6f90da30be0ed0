// Waveforms whose numbers live elsewhere, so that users' own arrays need no copy.
#pragma once

#include <memory>
#include <span>

#include "bms/core/error.hpp"
#include "bms/waveform/waveform.hpp"

namespace bms {

/// A read-only reference to any waveform. It owns a temporary; anything else must outlive it.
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

  template <std::derived_from<detail::Labels> W>
  AnyWaveformView(const W&& temporary) : AnyWaveformView(std::make_shared<const W>(temporary)) {}
  template <std::derived_from<detail::Labels> W>
  // NOLINTNEXTLINE(bugprone-forwarding-reference-overload): the constraint admits no view.
  AnyWaveformView(W&& temporary)
      : AnyWaveformView(std::make_shared<const W>(std::forward<W>(temporary))) {}

  /// Evaluates `h | g`, or an expression that is one field.
  template <detail::OneField Lazy>
    requires(!std::is_base_of_v<detail::Labels, Lazy> && !std::is_base_of_v<AnyWaveformView, Lazy>)
  AnyWaveformView(const Lazy& lazy)
      : AnyWaveformView(std::make_shared<const Waveform<typename Lazy::FieldType>>(lazy)) {}

  const FieldInfo& field() const { return field_; }
  std::span<const double> times() const { return times_; }
  std::span<const Complex> data() const { return modes_; }
  int ell_max() const { return ell_max_; }
  Convention convention() const { return convention_; }
  Metadata metadata() const { return metadata_ != nullptr ? *metadata_ : Metadata{}; }

  /// A waveform that owns its numbers.
  AnyWaveform copy() const;

 protected:
  /// Keeps alive what the spans point into.
  void own(std::shared_ptr<const void> owner) { owners_.push_back(std::move(owner)); }

 private:
  template <class W>
  explicit AnyWaveformView(const std::shared_ptr<const W>& owner) : AnyWaveformView(*owner) {
    own(owner);
  }

  FieldInfo field_;
  std::span<const double> times_;
  std::span<const Complex> modes_;
  int ell_max_;
  Convention convention_;
  const Metadata* metadata_ = nullptr;
  std::vector<std::shared_ptr<const void>> owners_;
};

/// A user's own xtensor, or `xt::adapt` of other memory, seen as the field F.
template <Field F>
class WaveformView : public AnyWaveformView {
 public:
  using FieldType = F;
  using Layout = detail::fields::Layout<detail::fields::InTime, F::spin_weight, false>;

  /// `modes` is row-major and contiguous, and indexed by (time, mode from l = |s|).
  template <class Times = std::span<const double>, class Array>
    requires std::convertible_to<const std::remove_cvref_t<Times>&, std::span<const double>>
  WaveformView(Times&& times, Array&& modes, Convention convention = Convention::moreschi_boyle)
      : WaveformView(convention, detail::hold(std::forward<Times>(times)),
                     detail::hold(std::forward<Array>(modes))) {}

  Waveform<F> copy() const { return Waveform<F>(AnyWaveformView::copy()); }

 private:
  template <class Times, class Array>
  WaveformView(Convention convention, const std::shared_ptr<Times>& times,
               const std::shared_ptr<Array>& modes)
      : AnyWaveformView(field_info<F>(), *times,
                        rows_of(*modes, std::span<const double>(*times).size()), convention) {
    own(times);
    own(modes);
  }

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
