#include "transform/bound_laws.hpp"

#include <algorithm>

#include "bms/core/error.hpp"
#include "transform/kernels/fused_pass.hpp"
#include "transform/term_degree.hpp"

namespace bms::detail {
namespace {

/// At the identity k = 1 and X = alpha = 0, and a law must give back its own field.
void check_law(const FieldLaw& law) {
  if (law.terms.empty()) {
    fail<InvalidArgument>("no law is known for the field '", law.field.name, "' of spin weight ",
                          law.field.spin_weight,
                          "; give it a type with a law, and use a Waveform of that");
  }
  Complex own = 0.0;
  bool others = false;
  for (const LawTerm& term : law.terms) {
    const auto [least, most] = std::minmax_element(term.powers.begin() + 1, term.powers.end());
    if (*least < 0 || *most > x_power_limit) {
      fail<InvalidArgument>("the law of ", law.field.name,
                            " may have X, alpha and its derivatives only to powers from 0 to ",
                            x_power_limit);
    }
    if (*most > 0) continue;
    own += term.field == law.field.name ? term.coefficient : 0.0;
    others = others || term.field != law.field.name;
  }
  if (others || std::abs(own - 1.0) > 1e-14) {
    fail<InvalidArgument>("the law of ", law.field.name,
                          " changes the field even when the frame does not change");
  }
}

bool only_in_jet(std::size_t factor) {
  return factor >= LawTerm::jet && factor != LawTerm::s && factor != LawTerm::conj_s;
}

template <class Number>
Number integer_power(Number base, int power) {
  Number result = 1.0;
  for (int i = 0; i < std::abs(power); ++i) result *= base;
  return power < 0 ? 1.0 / result : result;
}

}  // namespace

Complex BoundTerm::factor(double conformal_factor, Complex eth2_alpha) const {
  Complex product = coefficient * integer_power(conformal_factor, powers[k]);
  if (powers[s] > 0) product *= integer_power(eth2_alpha, powers[s]);
  if (powers[conj_s] > 0) product *= integer_power(std::conj(eth2_alpha), powers[conj_s]);
  return product;
}

Complex BoundTerm::jet_factor(const Jet& derivatives) const {
  Complex product = 1.0;
  for (std::size_t i = jet; i < powers.size(); ++i) {
    if (powers[i] > 0 && only_in_jet(i)) product *= integer_power(derivatives[i - jet], powers[i]);
  }
  return product;
}

bool BoundTerm::needs_jet() const {
  for (std::size_t i = 0; i < powers.size(); ++i) {
    if (powers[i] > 0 && only_in_jet(i)) return true;
  }
  return false;
}

BoundLaws::BoundLaws(std::span<const AnyWaveformView> data, std::span<const FieldLaw> laws,
                     std::optional<int> ell_max, const BmsElement& g) {
  if (laws.empty()) fail<InvalidArgument>("no field was asked for");
  const TermDegree degree_of(g);
  for (const FieldLaw& given : laws) {
    FieldLaw law = given;
    if (degree_of.rigid() && law.terms.empty()) {
      law.terms.push_back({1.0, {}, given.field.name, given.field.spin_weight});
    }
    check_law(law);
    if (degree_of.rigid()) {
      std::erase_if(law.terms, [&](const LawTerm& term) { return !degree_of(term); });
    }
    add_target(data, law, ell_max ? *ell_max : default_ell_max(law, data, g));
  }
}

BoundLaws::BoundLaws(std::span<const AnyWaveformView> data, const FieldLaw& law, int ell_max) {
  check_law(law);
  add_target(data, law, ell_max);
}

void BoundLaws::add_target(std::span<const AnyWaveformView> data, const FieldLaw& law,
                           int ell_max) {
  const auto source_of = [&](const FieldInfo& needed) {
    const auto found = std::ranges::find(data, needed, &AnyWaveformView::field);
    if (found == data.end()) {
      fail<InsufficientData>("transforming ", law.field.name, " needs ", needed.name,
                             ", which the data lack; give all the fields of its law together");
    }
    return include(*found);
  };
  Target target{law.field, 0, source_of(law.field), {}, targets.size()};
  target.ell_max = checked_ell_max(law.field.spin_weight, ell_max);
  target.terms.reserve(law.terms.size());
  for (const LawTerm& term : law.terms) {
    const FieldInfo needed{std::string(term.field), term.field_spin_weight};
    target.terms.push_back({term, term.field.empty() ? -1 : source_of(needed)});
  }
  targets.push_back(std::move(target));
}

bool BoundLaws::needs_jet() const {
  return std::ranges::any_of(targets, [](const Target& target) {
    return std::ranges::any_of(target.terms, &BoundTerm::needs_jet);
  });
}

Index BoundLaws::include(const AnyWaveformView& source) {
  const auto known = std::ranges::find(sources, source.field(), &AnyWaveformView::field);
  const Index index = known - sources.begin();
  if (known == sources.end()) sources.push_back(source);
  return index;
}

std::vector<BoundLaws> BoundLaws::split() const {
  std::vector<Index> mixed;
  for (const Target& target : targets) {
    for (const BoundTerm& term : target.terms) {
      if (target.has_x() && term.source >= 0) mixed.push_back(term.source);
    }
  }
  std::vector<BoundLaws> parts(2, BoundLaws());
  for (Target target : targets) {
    BoundLaws& part = parts[std::ranges::count(mixed, target.own_source) > 0 ? 0 : 1];
    target.own_source = part.include(sources[to_size(target.own_source)]);
    for (BoundTerm& term : target.terms) {
      if (term.source >= 0) term.source = part.include(sources[to_size(term.source)]);
    }
    part.targets.push_back(std::move(target));
  }
  std::erase_if(parts, [](const BoundLaws& part) { return part.targets.empty(); });
  return parts;
}

void BoundLaws::check_asymptotic() const {
  if (std::ranges::all_of(targets, [](const Target& target) { return target.terms.size() == 1; })) {
    return;
  }
  for (const AnyWaveformView& source : sources) {
    if (source.metadata().radius_scaled_out) continue;
    fail<InvalidArgument>("the law holds only with the leading power of r scaled out, and this ",
                          source.field().name,
                          " says that it is not; multiply by the radius first");
  }
}

void BoundLaws::check_finite(Index begin, Index end) const {
  for (const AnyWaveformView& source : sources) {
    const Index columns = columns_of(source);
    detail::check_finite(
        source.field().name, source.field().spin_weight,
        source.times().subspan(to_size(begin), to_size(end - begin)),
        source.data().subspan(to_size(begin * columns), to_size((end - begin) * columns)));
  }
}

void BoundLaws::fail_not_finite() const {
  check_finite(0, std::ssize(sources.front().times()));
  fail<InvalidArgument>("the transformed field overflows; rescale the data or their times");
}

}  // namespace bms::detail
