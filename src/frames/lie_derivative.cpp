#include "bms/frames/lie_derivative.hpp"

#include <algorithm>
#include <numeric>

#include "bms/group/basic_elements.hpp"
#include "core/parallel.hpp"
#include "frames/field_rates.hpp"

namespace bms::detail {

std::vector<AnyWaveform> lie_derivatives(std::span<const AnyWaveformView> fields,
                                         std::span<const FieldLaw> laws,
                                         const BmsGenerator& generator, std::optional<int> ell_max,
                                         int degree) {
  check_compatible(fields);
  const std::vector<double> times(fields.front().times().begin(), fields.front().times().end());
  for (const AnyWaveformView& field : fields) {
    check_finite(field.field().name, field.field().spin_weight, times, field.data());
  }
  const BmsElement shift = supertranslation(generator.supertranslation);
  constexpr Index block_size = 128;
  std::vector<AnyWaveform> results;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    const AnyWaveformView& field = fields[i];
    AnyWaveform& result = results.emplace_back(
        field.field(), times, ell_max.value_or(default_ell_max(laws[i], fields, shift)),
        field.convention());
    result.metadata() = field.metadata();
    result.metadata().record("bms: took the derivative along a generator of the BMS group");

    const FieldRates rates(fields, laws[i], {&generator, 1}, result.ell_max(), degree);
    parallel_runs(std::ssize(times), block_size, 0, [&](Index first, Index count, int /*thread*/) {
      std::vector<Index> rows(to_size(count));
      std::iota(rows.begin(), rows.end(), first);
      const Eigen::MatrixXcd modes = rates.at(rows);
      std::copy_n(modes.data(), modes.size(), result.row(to_size(first)).data());
    });
  }
  return results;
}

}  // namespace bms::detail
