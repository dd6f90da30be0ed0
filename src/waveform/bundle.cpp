#include "bms/waveform/bundle.hpp"

#include <algorithm>

#include "bms/core/error.hpp"
#include "bms/waveform/derived_fields.hpp"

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

AnyWaveform detail::counterpart(const AnyWaveformView& strain_or_shear) {
  const AnyWaveformView& given = strain_or_shear;
  if (given.field() == field_info<Shear>()) return strain_of(Waveform<Shear>(given.copy()));
  return shear_of(Waveform<Strain>(given.copy()));
}

std::vector<AnyWaveformView> detail::owning_views(const std::vector<AnyWaveformView>& views) {
  std::vector<AnyWaveformView> owning;
  owning.reserve(views.size());
  for (const AnyWaveformView& view : views) owning.emplace_back(view.copy());
  return owning;
}

AnyBundle detail::completed(AnyBundle bundle, const std::vector<FieldInfo>& wanted) {
  const FieldInfo strain = field_info<Strain>();
  const FieldInfo shear = field_info<Shear>();
  const bool has_strain = bundle.contains(strain);
  if (has_strain == bundle.contains(shear) ||
      std::ranges::count(wanted, has_strain ? shear : strain) == 0) {
    return bundle;
  }
  AnyWaveform added = counterpart(bundle.get(has_strain ? strain : shear));
  const Convention source = bundle.source_convention();
  std::vector<AnyWaveform> fields = std::move(bundle).fields();
  fields.push_back(std::move(added));
  return {std::move(fields), source};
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

const AnyWaveform& AnyBundle::get(const FieldInfo& field) const& {
  const auto found = std::ranges::find(fields_, field, &AnyWaveform::field);
  if (found != fields_.end()) return *found;
  const auto name = [](const AnyWaveform& waveform) { return waveform.field().name; };
  detail::fail<InsufficientData>("the data have no ", field.name, ", only ",
                                 detail::separated(fields_, ", ", name));
}

AnyWaveform& AnyBundle::get(const FieldInfo& field) & {
  return const_cast<AnyWaveform&>(std::as_const(*this).get(field));
}

}  // namespace bms
