#include "bms/transform/laws.hpp"

#include <utility>

namespace bms::detail {
namespace {

template <Field... Fs>
std::vector<FieldLaw> laws_of() {
  return {law_within<Fs, Fs...>()...};
}

}  // namespace

FieldLaw erased_law(FieldInfo field, std::span<const LawTerm> terms) {
  FieldLaw law{std::move(field), {terms.begin(), terms.end()}};
  std::erase_if(law.terms,
                [](const LawTerm& term) { return term.coefficient == 0.0 && term.field.empty(); });
  return law;
}

FieldLaw standard_law(const FieldInfo& field) {
  static const auto laws = laws_of<Psi0, Psi1, Psi2, Psi3, Psi4, Shear, Strain, News,
                                   MoreschiSupermomentum, Maxwell<0>, Maxwell<1>, Maxwell<2>>();
  for (const FieldLaw& known : laws) {
    if (known.field == field) return known;
  }
  return {field, {}};
}

}  // namespace bms::detail
