#include "frames/comparison/matching.hpp"

#include <algorithm>
#include <utility>

#include "bms/core/error.hpp"
#include "bms/frames/mismatch.hpp"
#include "bms/waveform/resample.hpp"
#include "bms/waveform/spline_basis.hpp"
#include "frames/alignment/field_pairs.hpp"
#include "transform/geometry/geometry.hpp"

namespace bms::detail {

AnyWaveformView field_like(const AnyWaveformView& model, std::span<const AnyWaveformView> fields) {
  const FieldInfo& wanted = model.field();
  for (const AnyWaveformView& each : fields) {
    if (each.field() != wanted) continue;
    if (conversion_factor(wanted, each.convention(), model.convention()) == 1) return each;
    return in_convention(each.copy(), model.convention());
  }
  for (const AnyWaveformView& each : fields) {
    if (is_strain_or_shear(wanted) && is_strain_or_shear(each.field())) return counterpart(each);
  }
  if (const FieldInfo& only = fields.front().field();
      fields.size() == 1 && only.spin_weight == wanted.spin_weight &&
      (only.name == nameless_field || wanted.name == nameless_field)) {
    return fields.front();
  }
  fail<InsufficientData>(
      "one side is ", wanted.name, " (spin weight ", wanted.spin_weight, "), and the other has ",
      separated(fields, ", ", [](const AnyWaveformView& each) { return each.field().name; }),
      "; give both the same field");
}

ModeList modes_to_compare(int spin_weight, int ell_max, const ModeList& listed) {
  const int ell_min = lowest_ell(spin_weight);
  for (const auto [ell, m] : listed) {
    if (ell >= ell_min && ell <= ell_max) continue;
    fail<InsufficientData>("the mode (", ell, ',', m,
                           ") is not among those of both sides, from l = ", ell_min, " to ",
                           ell_max, "; leave it out of the list");
  }
  if (!listed.empty()) return listed;
  std::vector<ModeNumber> all;
  for (int ell = ell_min; ell <= ell_max; ++ell) {
    for (int m = -ell; m <= ell; ++m) all.push_back({ell, m});
  }
  return ModeList(std::move(all));
}

AnyWaveform sampled_at(const AnyWaveformView& waveform, const std::vector<double>& times,
                       int degree) {
  const std::span<const double> all = waveform.times();
  const FieldInfo& field = waveform.field();
  const auto samples = [&](std::vector<double> chosen) {
    AnyWaveform part(field, std::move(chosen), waveform.ell_max(), waveform.convention());
    part.metadata() = waveform.metadata();
    for (std::size_t i = 0; i < part.size(); ++i) {
      const std::span<Complex> row = part.row(i);
      const std::size_t first = to_size(row_at(all, part.times()[i])) * row.size();
      std::ranges::copy(waveform.data().subspan(first, row.size()), row.begin());
    }
    check_finite(field.name, field.spin_weight, part.times(), part.data());
    return part;
  };
  if (std::ranges::includes(all, times)) return samples(times);
  check_spline(degree, all.size());
  check_covered(times, {all.front(), all.back()});
  const RowRange rows = spline_rows(all, times.front(), times.back(), degree);
  return resample(samples({all.begin() + rows.begin, all.begin() + rows.end}), times, degree);
}

}  // namespace bms::detail
