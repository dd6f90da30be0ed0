// The fields that a user wants, matched with the data that their laws need.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "bms/transform/laws.hpp"
#include "bms/waveform/view.hpp"
#include "group/alpha_jet.hpp"

namespace bms::detail {

/// A term of a law, with the field that it multiplies found among the data.
struct BoundTerm : LawTerm {
  Index source;  // Or -1, for none.

  /// All that multiplies the powers of X and the field is the product of these two. The second has
  /// the derivatives of alpha that no `PointMap` holds, and is 1 unless the term `needs_jet`.
  Complex factor(double conformal_factor, Complex eth2_alpha) const;
  Complex jet_factor(const Jet& derivatives) const;

  bool needs_jet() const;
  bool has_x() const { return powers[x] + powers[conj_x] > 0; }
};

struct BoundLaws {
  /// For the element g, and up to each field's `default_ell_max` unless `ell_max` is given. Throws
  /// if a law is malformed or unknown, or needs a field that the data lack. A rotation with a time
  /// translation needs neither the terms that vanish for it nor their fields.
  BoundLaws(std::span<const AnyWaveformView> data, std::span<const FieldLaw> laws,
            std::optional<int> ell_max, const BmsElement& g);

  /// One whole law, for any element.
  BoundLaws(std::span<const AnyWaveformView> data, const FieldLaw& law, int ell_max);

  struct Target {
    FieldInfo field;
    int ell_max;
    Index own_source;
    std::vector<BoundTerm> terms;
    std::size_t place;  // Among the laws that were given.

    bool has_x() const { return std::ranges::any_of(terms, &BoundTerm::has_x); }
    Index columns() const { return mode_count(field.spin_weight, ell_max); }
  };

  /// Whether any term does. Under a rotation with a time translation, only such a law changes its
  /// field.
  bool needs_jet() const;

  /// Powers of X need a finer grid. So the fields that take part in no law with X, if there are
  /// both kinds, go apart.
  std::vector<BoundLaws> split() const;

  /// Throws if a law adds to a field, and the data have not had their power of r scaled out.
  void check_asymptotic() const;

  /// Throws, naming the place, if a source is not finite in the rows from `begin` to before `end`.
  void check_finite(Index begin, Index end) const;

  /// For a result that is not finite: names the bad input, or else the overflow.
  [[noreturn]] void fail_not_finite() const;

  std::vector<AnyWaveformView> sources;  // Only those that are needed.
  std::vector<Target> targets;

 private:
  BoundLaws() = default;

  void add_target(std::span<const AnyWaveformView> data, const FieldLaw& law, int ell_max);

  /// The index of a source, which is added if it is new.
  Index include(const AnyWaveformView& source);
};

inline Index columns_of(const AnyWaveformView& view) {
  return mode_count(view.field().spin_weight, view.ell_max());
}

}  // namespace bms::detail
