#include <array>
#include <charconv>
#include <cmath>
#include <ostream>
#include <span>
#include <string>

#include "bms/group/bms_element.hpp"

namespace bms {
namespace {

/// Every mode up to l = 12 fits. The line goes into histories, which must stay readable.
constexpr int most_printed_modes = 91;

/// The fewest digits that read back as the same number, whatever the locale.
std::string in_full(double number) {
  std::array<char, 32> digits{};
  const double without_negative_zero = number + 0.0;
  return {digits.data(),
          std::to_chars(digits.data(), digits.data() + digits.size(), without_negative_zero).ptr};
}

std::string in_full(std::span<const double> numbers) {
  std::string list;
  for (const double number : numbers) list += (list.empty() ? "" : ", ") + in_full(number);
  return "{" + list + "}";
}

std::string described(const Translation& factor) {
  return "translation(" + in_full(factor.dt()) + ", " + in_full({factor.dx().data(), 3}) + ")";
}

std::string described(const Supertranslation& factor) {
  const Modes<0> alpha = factor.modes();
  std::string list;
  int count = 0;
  for (int ell = 0; ell <= alpha.ell_max(); ++ell) {
    for (int m = 0; m <= ell; ++m) {
      const Complex mode = alpha(ell, m);
      if (mode == 0.0 || ++count > most_printed_modes) continue;
      list += detail::text(list.empty() ? "(" : ", (", ell, ",", m, "): ", in_full(mode.real()));
      if (mode.imag() != 0) {
        list += detail::text(mode.imag() > 0 ? "+" : "", in_full(mode.imag()), "i");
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
  return "rotation(" + in_full(factor.rotor().components) + ")";
}

std::string described(const LorentzBoost& factor) {
  return "lorentz_boost(" + in_full({factor.velocity().data(), 3}) + ")";
}

std::string described(const LorentzTransformation& factor) {
  return "lorentz(" + in_full(factor.rotor().components) + ")";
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
