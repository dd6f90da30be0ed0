#include "group/alpha_jet.hpp"

#include <algorithm>
#include <utility>

#include "bms/sphere/eth.hpp"

namespace bms::detail {
namespace {

/// What takes a mode of alpha to that of A(p, q).
double jet_multiplier(int p, int q, int ell) {
  if (ell < 2 && std::max(p, q) >= 2) return 0;
  if (p == 0) return q == 0 ? 1 : ethbar.factor(1 - q, ell) * jet_multiplier(0, q - 1, ell);
  const double raised = eth.factor(p - 1 - q, ell) * jet_multiplier(p - 1, q, ell);
  return q == 0 ? raised : raised + jet_correction(q) * jet_multiplier(p - 1, q - 1, ell);
}

/// With b = eth(k) / k, a Lorentz factor turns the function F(w) whose derivatives are the jet into
///   |1 - b w|^2 F(k w / (1 - b w)) / k,
/// which acts on each index by one triangular matrix.
Jet aberrated_jet(const Jet& jet, double k, Complex b) {
  const double k2 = k * k;
  const Complex matrix[jet_order + 1][jet_order + 1] = {
      {1.0},
      {-b, k},
      {0.0, 0.0, k2},
      {0.0, 0.0, 3 * k2 * b, k2 * k},
      {0.0, 0.0, 12 * k2 * b * b, 8 * k2 * k * b, k2 * k2}};
  Jet half{};
  Jet whole{};
  for_each_in_jet([&](int p, int q) {
    for (int j = 0; j <= p; ++j) half[jet_index(p, q)] += matrix[p][j] * jet[jet_index(j, q)];
  });
  for_each_in_jet([&](int p, int q) {
    for (int j = 0; j <= q; ++j) {
      whole[jet_index(p, q)] += std::conj(matrix[q][j]) * half[jet_index(p, j)] / k;
    }
  });
  return whole;
}

}  // namespace

JetModes::JetModes(const Modes<0>& alpha, int p, int q)
    : spin_weight(p - q),
      ell_max(std::max(alpha.ell_max(), lowest_ell(spin_weight))),
      modes(to_size(mode_count(spin_weight, ell_max))) {
  for (int ell = lowest_ell(spin_weight); ell <= alpha.ell_max(); ++ell) {
    const double multiplier = jet_multiplier(p, q, ell);
    for (int m = -ell; m <= ell; ++m) {
      modes[to_size(mode_index(spin_weight, ell, m))] = multiplier * alpha(ell, m);
    }
  }
}

AlphaJet::AlphaJet(const BmsElement& g) {
  stages_.reserve(g.factors().size());
  for (const BmsFactor& any : g.factors()) {
    Stage& stage = stages_.emplace_back();
    std::optional<Modes<0>> alpha;
    std::visit(
        [&]<class Factor>(const Factor& factor) {
          if constexpr (TimeShift<Factor>) {
            alpha = factor.modes();
          } else {
            stage.rotor = Rotor(factor.rotor());
          }
        },
        any);
    for_each_in_jet([&](int p, int q) {
      if (!alpha || p < q) return;
      JetModes part(*alpha, p, q);
      stage.derivatives.push_back({p, q, std::move(part.modes), Harmonics(p - q, part.ell_max)});
    });
  }
  std::ranges::reverse(stages_);
}

Jet AlphaJet::at(SpatialRotor new_point) const {
  Jet jet{};
  for (const Stage& stage : stages_) {
    if (stage.rotor) {
      const Aberrated old = aberrate(*stage.rotor, new_point);
      new_point = old.rotor;
      jet = aberrated_jet(jet, old.k, old.eth_log_k);
    }
    for (const Derivative& each : stage.derivatives) {
      const Complex value = each.harmonics.sum(each.modes, new_point);
      jet[jet_index(each.p, each.q)] += each.p == each.q ? value.real() : value;
      if (each.p != each.q) jet[jet_index(each.q, each.p)] += std::conj(value);
    }
  }
  return jet;
}

}  // namespace bms::detail
