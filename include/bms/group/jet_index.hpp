// The derivatives of a supertranslation, in the basis on which boosts act most simply.
//
// In a stereographic coordinate w about the point, scaled so that eth is d/dw there, A(p, q) is the
// derivative of (1 + |w|^2 / 2) alpha, p times by w and q times by conj(w). So A(0, 0) = alpha,
// conj(A(p, q)) = A(q, p), and
//   eth A(p, q) = A(p + 1, q) - jet_correction(q) A(p, q - 1).
// A(p, 0) is eth^p alpha, and A(2, 2) is eth^2 ethbar^2 alpha. A translation is linear in w and in
// conj(w), so it has no A with an index above 1.
#pragma once

#include <cstddef>

namespace bms::detail {

/// The highest p + q.
inline constexpr int jet_order = 4;

constexpr std::size_t jet_index(int p, int q) {
  const int index = (p + q) * (p + q + 1) / 2 + q;
  return static_cast<std::size_t>(index);
}

inline constexpr std::size_t jet_size = jet_index(jet_order + 1, 0);

constexpr double jet_correction(int q) { return 0.5 * q * (2 - q); }

/// Calls `visit(p, q)` for each derivative.
constexpr void for_each_in_jet(auto visit) {
  for (int p = 0; p <= jet_order; ++p) {
    for (int q = 0; p + q <= jet_order; ++q) visit(p, q);
  }
}

}  // namespace bms::detail
