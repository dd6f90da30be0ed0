// Bondi data whose numbers live elsewhere.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "bms/waveform/bundle.hpp"

namespace bms {

/// Views of several fields, which can be transformed, compared and written without a copy.
class AnyBundleView {
 public:
  /// The fields must differ, share their times, and be in the Moreschi-Boyle convention already.
  explicit AnyBundleView(std::vector<AnyWaveformView> fields,
                         Convention source_convention = Convention::moreschi_boyle)
      : fields_(std::move(fields)), source_convention_(source_convention) {
    detail::check_compatible(fields_);
    if (fields_.front().convention() != Convention::moreschi_boyle) {
      detail::fail<InvalidArgument>(
          "a view of a bundle needs fields in the moreschi_boyle convention; an AnyBundle converts "
          "them");
    }
  }

  std::span<const double> times() const { return fields_.front().times(); }
  Convention source_convention() const { return source_convention_; }
  std::vector<AnyWaveformView> views() const { return fields_; }

  /// A bundle that owns its numbers.
  AnyBundle copy() const {
    std::vector<AnyWaveform> copies;
    copies.reserve(fields_.size());
    for (const AnyWaveformView& field : fields_) copies.push_back(field.copy());
    return {std::move(copies), source_convention_};
  }

 private:
  std::vector<AnyWaveformView> fields_;
  Convention source_convention_;
};

}  // namespace bms
