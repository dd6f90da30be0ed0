#include "bms/transform/laws.hpp"

#include "bms/core/error.hpp"

namespace bms::detail {
namespace {

template <Field... Fs>
std::vector<FieldLaw> laws_of() {
  return {law_within<Fs, Fs...>()...};
}

}  // namespace

FieldLaw standard_law(const FieldInfo& field) {
  static const auto laws = laws_of<Psi0, Psi1, Psi2, Psi3, Psi4, Shear, Strain, News>();
  for (const FieldLaw& known : laws) {
    if (known.field == field) return known;
  }
  fail<InvalidArgument>("no law is known for the field '", field.name, "' of spin weight ",
                        field.spin_weight,
                        "; give it a type with a law, and use a Waveform of that");
}

}  // namespace bms::detail
