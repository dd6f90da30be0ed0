// Data at a finite radius, which files give and an extrapolation takes.
#pragma once

#include "bms/extraction/sphere_data.hpp"
#include "data.hpp"

namespace bms::python {

template <>
struct Convert<ExtractionSphere> {
  static ExtractionSphere load(nb::handle value, Name name) {
    const nb::object sphere = checked("one_of", value, name, "ExtractionSphere");
    return {load_attribute<AnyWaveformView>(sphere, "waveform").copy(),
            load_attribute<std::optional<Series<double>>>(sphere, "areal_radius"),
            load_attribute<std::optional<Series<double>>>(sphere, "lapse"),
            load_attribute<std::optional<double>>(sphere, "adm_energy")};
  }
  static nb::object dump(ExtractionSphere sphere) {
    return exported("ExtractionSphere")(
        python::dump(std::move(sphere.waveform)), python::dump(sphere.areal_radius),
        python::dump(sphere.lapse), python::dump(sphere.adm_energy));
  }
};

}  // namespace bms::python
