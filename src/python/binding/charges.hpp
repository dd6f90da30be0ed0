// The typed bundle that a charge takes.
#pragma once

#include <algorithm>
#include <vector>

#include "data.hpp"

namespace bms::python {

/// A copy of the fields `Needed` and of the shear, and of no others.
template <Field... Needed>
Bundle<Needed..., Shear> with_shear(const AnyBundleView& data) {
  const std::vector<AnyWaveformView> all = data.views();
  const auto find = [&](const FieldInfo& field) {
    return std::ranges::find(all, field, &AnyWaveformView::field);
  };
  const bool has_shear = find(field_info<Shear>()) != all.end();
  std::vector<AnyWaveformView> chosen;
  for (const FieldInfo& field :
       {field_info<Needed>()..., has_shear ? field_info<Shear>() : field_info<Strain>()}) {
    // From all of them, the error lists what there is.
    if (find(field) == all.end()) return Bundle<Needed..., Shear>(data.copy());
    chosen.push_back(*find(field));
  }
  return Bundle<Needed..., Shear>(AnyBundleView(chosen, data.source_convention()).copy());
}

}  // namespace bms::python
