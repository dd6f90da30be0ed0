#include "bms/waveform/waveform.hpp"

#include "bms/core/error.hpp"

namespace bms {

void detail::check_field(const FieldInfo& found, const FieldInfo& expected) {
  if (found != expected) {
    fail<InvalidArgument>("the waveform holds ", found.name, ", not ", expected.name);
  }
}

AnyWaveform::AnyWaveform(FieldInfo field, std::vector<double> times, int ell_max,
                         Convention convention)
    : SampledModes(field.spin_weight, std::move(times), ell_max),
      Labels(convention),
      field_(std::move(field)) {}

AnyWaveform::AnyWaveform(FieldInfo field, std::vector<double> times, ComplexArray<2> modes,
                         Convention convention)
    : SampledModes(field.spin_weight, std::move(times), std::move(modes)),
      Labels(convention),
      field_(std::move(field)) {}

AnyWaveform in_convention(AnyWaveform waveform, Convention convention) {
  const double factor = conversion_factor(waveform.field(), waveform.convention(), convention);
  if (factor != 1.0) {
    for (Complex& mode : waveform.data()) mode *= factor;
  }
  waveform.relabel(convention);
  return waveform;
}

}  // namespace bms
