#include "transform/term_degree.hpp"

#include <algorithm>

#include "bms/transform/options.hpp"

namespace bms::detail {
namespace {

/// Ordinary data differ in their first two rows, so this reads little of them.
bool is_stationary(const AnyWaveformView& source) {
  const std::span<const Complex> data = source.data();
  const Index columns = mode_count(source.field().spin_weight, source.ell_max());
  return std::ssize(data) >= columns &&
         std::equal(data.begin() + columns, data.end(), data.begin());
}

/// The highest l that is not zero at the first time.
std::optional<int> first_row_degree(const AnyWaveformView& source) {
  const int spin = source.field().spin_weight;
  for (int ell = source.ell_max(); ell >= lowest_ell(spin); --ell) {
    for (int m = -ell; m <= ell; ++m) {
      if (source.data()[to_size(mode_index(spin, ell, m))] != 0.0) return ell;
    }
  }
  return std::nullopt;
}

}  // namespace

// After a boost, a time translation also moves the origin in space.
TermDegree::TermDegree(const BmsElement& g)
    : alpha_(std::max(g.ell_max(), std::min(bandwidth(g), 1))), rigid_(is_rigid(g)) {}

std::optional<int> TermDegree::operator()(const LawTerm& term) const {
  int count = term.powers[LawTerm::x] + term.powers[LawTerm::conj_x];
  bool vanishes = rigid_ && count != 0;
  for_each_in_jet([&](int p, int q) {
    const int power = term.powers[LawTerm::derivative(p, q)];
    const int lowest = std::max(lowest_ell(p - q), std::max(p, q) >= 2 ? 2 : 0);
    vanishes = vanishes || (power != 0 && alpha_ < lowest);
    count += power;
  });
  if (vanishes) return std::nullopt;
  return count * alpha_;
}

int default_ell_max(const FieldLaw& law, std::span<const AnyWaveformView> data,
                    const BmsElement& g) {
  const TermDegree degree_of(g);
  int added = 0;
  for (const LawTerm& term : law.terms) {
    const std::optional<int> degree = degree_of(term);
    if (!degree || (*degree == 0 && term.field == law.field.name)) continue;
    if (term.field.empty()) added = std::max(added, *degree);
    for (const AnyWaveformView& source : data) {
      if (source.field().name != term.field) continue;
      if (!is_stationary(source)) {
        added = std::max({added, source.ell_max(), std::min(*degree, degree_of.alpha())});
      } else if (const std::optional<int> own = first_row_degree(source)) {
        added = std::max(added, *own + *degree);
      }
    }
  }
  const auto input = std::ranges::find(data, law.field, &AnyWaveformView::field);
  return std::max(input == data.end() ? lowest_ell(law.field.spin_weight) : input->ell_max(),
                  std::min(added, ring_limit - 1));
}

}  // namespace bms::detail
