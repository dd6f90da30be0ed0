// All derivatives of an element's total supertranslation up to the fourth, exactly, at any point.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "bms/group/bms_element.hpp"
#include "bms/group/jet_index.hpp"
#include "bms/sphere/harmonics.hpp"

namespace bms::detail {

/// Each A(p, q) at one point, at its `jet_index`.
using Jet = std::array<Complex, jet_size>;

/// The modes of A(p, q), which has the spin weight p - q.
struct JetModes {
  JetModes(const Modes<0>& alpha, int p, int q);

  int spin_weight;
  int ell_max;
  std::vector<Complex> modes;
};

class AlphaJet {
 public:
  explicit AlphaJet(const BmsElement& g);

  /// The old observer's derivatives, at the rotor of `g.at(new_point)`.
  Jet at(SpatialRotor new_point) const;

 private:
  struct Derivative {
    int p, q;
    std::vector<Complex> modes;
    Harmonics harmonics;
  };

  /// A Lorentz factor has a rotor, and any other its derivatives with p >= q.
  struct Stage {
    std::optional<Rotor> rotor;
    std::vector<Derivative> derivatives;
  };

  std::vector<Stage> stages_;  // From the last factor to the first.
};

}  // namespace bms::detail
