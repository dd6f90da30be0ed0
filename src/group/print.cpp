#include <cmath>
#include <ostream>
#include <span>
#include <string>

#include "bms/core/text.hpp"
#include "bms/group/bms_element.hpp"

namespace bms {
namespace {

/// Every mode up to l = 12 fits. The line goes into histories, which must stay readable.
constexpr int most_printed_modes = 91;

using detail::exact_text;

std::string in_braces(std::span<const double> numbers) {
  return detail::text('{', detail::separated(numbers, ", ", exact_text), '}');
}

std::string described(const Translation& factor) {
  return "translation(" + exact_text(factor.dt()) + ", " + in_braces({factor.dx().data(), 3}) + ")";
}

std::string described(const Supertranslation& factor) {
  const Modes<0> alpha = factor.modes();
  std::string list;
  int count = 0;
  for (int ell = 0; ell <= alpha.ell_max(); ++ell) {
    for (int m = 0; m <= ell; ++m) {
      const Complex mode = alpha(ell, m);
      if (mode == 0.0 || ++count > most_printed_modes) continue;
      list += detail::text(list.empty() ? "(" : ", (", ell, ",", m, "): ", exact_text(mode.real()));
      if (mode.imag() != 0) {
        list += detail::text(mode.imag() > 0 ? "+" : "", exact_text(mode.imag()), "i");
      }
    }
  }
  if (count > most_printed_modes) {
    list += ", and " + std::to_string(count - most_printed_modes) +
            " more up to l = " + std::to_string(alpha.ell_max());
  }
  return "supertranslation({" + list + "})";
}

std::string described(const Rotation& factor) {
  return "rotation(" + in_braces(factor.rotor().components) + ")";
}

std::string described(const LorentzBoost& factor) {
  return "lorentz_boost(" + in_braces({factor.velocity().data(), 3}) + ")";
}

std::string described(const LorentzTransformation& factor) {
  return "lorentz(" + in_braces(factor.rotor().components) + ")";
}

}  // namespace

std::ostream& operator<<(std::ostream& stream, const BmsElement& g) {
  std::string line;
  for (const BmsFactor& any : g.factors()) {
    if (!line.empty()) line += " * ";
    line += std::visit([](const auto& factor) { return described(factor); }, any);
  }
  return stream << (line.empty() ? "identity" : line);
}

}  // namespace bms
