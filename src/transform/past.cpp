#include "bms/transform/past.hpp"

#include <variant>

#include "bms/core/error.hpp"

namespace bms::detail {
namespace {

Modes<0> at_antipode(Modes<0> f) {
  for (int ell = 1; ell <= f.ell_max(); ell += 2) {
    for (int m = -ell; m <= ell; ++m) f(ell, m) = -f(ell, m);
  }
  return f;
}

// Conjugation by parity: polar vectors change their sign, and axial ones do not.
BmsFactor opposite(const Translation& f) { return Translation(f.dt(), -f.dx()); }
BmsFactor opposite(const Supertranslation& f) { return Supertranslation(at_antipode(f.modes())); }
BmsFactor opposite(const Rotation& f) { return f; }
BmsFactor opposite(const LorentzBoost& f) { return f.inverse(); }
BmsFactor opposite(const LorentzTransformation& f) {
  return LorentzTransformation(Rotor(-basis::t * f.rotor() * basis::t));
}

}  // namespace

bool on_past(std::span<const FieldLaw> laws) {
  const auto past = [](const FieldLaw& law) { return law.field.name.starts_with(past_prefix); };
  const auto count = std::ranges::count_if(laws, past);
  if (count > 0 && count < std::ssize(laws)) {
    fail<InvalidArgument>(
        "fields on past and on future null infinity share no times; transform them apart");
  }
  return count > 0;
}

BmsElement antipodal(const BmsElement& g) {
  std::vector<BmsFactor> factors;
  factors.reserve(g.factors().size());
  for (const BmsFactor& factor : g.factors()) {
    factors.push_back(std::visit([](const auto& each) { return opposite(each); }, factor));
  }
  return BmsElement(factors);
}

BmsGenerator antipodal(BmsGenerator generator) {
  return {at_antipode(std::move(generator.supertranslation)), generator.rotation, -generator.boost};
}

}  // namespace bms::detail
