#include "bms/waveform/bundle.hpp"

#include <algorithm>

#include "bms/error.hpp"

namespace bms {

void detail::check_compatible(std::span<const AnyWaveformView> fields) {
  if (fields.empty()) fail<InsufficientData>("a bundle needs at least one field");
  const AnyWaveformView& first = fields.front();
  for (std::size_t i = 1; i < fields.size(); ++i) {
    const std::string& name = fields[i].field().name;
    for (const AnyWaveformView& other : fields.first(i)) {
      if (other.field().name == name) fail<InvalidArgument>("the field ", name, " is given twice");
    }
    if (!std::ranges::equal(fields[i].times(), first.times())) {
      fail<InvalidArgument>(name, " and ", first.field().name,
                            " have different times; resample one of them");
    }
    if (fields[i].convention() != first.convention()) {
      fail<InvalidArgument>("cannot mix conventions: ", name, " is in ",
                            to_string(fields[i].convention()), " and ", first.field().name, " in ",
                            to_string(first.convention()), "; convert one with in_convention");
    }
    if (fields[i].metadata().mass_scaled_out != first.metadata().mass_scaled_out) {
      fail<InvalidArgument>("cannot mix units: only one of ", name, " and ", first.field().name,
                            " has the mass scaled out");
    }
  }
}

AnyBundle::AnyBundle(std::vector<AnyWaveform> fields) : fields_(std::move(fields)) {
  detail::check_compatible(views());
  source_convention_ = fields_.front().convention();
  for (AnyWaveform& field : fields_) {
    field = in_convention(std::move(field), Convention::moreschi_boyle);
  }
}

AnyBundle::AnyBundle(std::vector<AnyWaveform> fields, Convention source_convention)
    : AnyBundle(std::move(fields)) {
  source_convention_ = source_convention;
}

bool AnyBundle::contains(const FieldInfo& field) const {
  return std::ranges::find(fields_, field, &AnyWaveform::field) != fields_.end();
}

const AnyWaveform& AnyBundle::get(const FieldInfo& field) const {
  std::string held;
  for (const AnyWaveform& waveform : fields_) {
    if (waveform.field() == field) return waveform;
    held += (held.empty() ? "" : ", ") + waveform.field().name;
  }
  detail::fail<InsufficientData>("the data have no ", field.name, ", only ", held);
}

AnyWaveform& AnyBundle::get(const FieldInfo& field) {
  return const_cast<AnyWaveform&>(std::as_const(*this).get(field));
}

}  // namespace bms
