// From the numbers in a file to a waveform.
#include <algorithm>
#include <cmath>

#include "bms/sphere/wigner.hpp"
#include "bms/waveform/symmetry.hpp"
#include "core/parallel.hpp"
#include "io/codecs/text.hpp"
#include "io/labels.hpp"
#include "io/stored.hpp"

namespace bms::detail::io {
namespace {

/// Returns the list of modes that are to be taken as zero.
std::string check_complete(const Context& context, const WaveformInfo& info, const FieldInfo& field,
                           const ReadOptions& options) {
  const int lowest = lowest_ell(field.spin_weight);
  if (info.ell_max < lowest) {
    context.fail("has modes only up to l = ", info.ell_max, ", but ", field.name,
                 " starts at l = ", lowest);
  }
  std::vector<Mode> missing;
  for (int ell = lowest; ell < info.ell_min; ++ell) {
    for (int m = -ell; m <= ell; ++m) missing.push_back({ell, m});
  }
  std::ranges::copy_if(info.missing_modes, std::back_inserter(missing),
                       [&](const Mode& mode) { return mode[0] >= lowest; });
  std::vector<Mode> unpaired;
  std::ranges::copy_if(missing, std::back_inserter(unpaired), [&](const Mode& mode) {
    return std::ranges::binary_search(missing, Mode{mode[0], -mode[1]});
  });
  if (options.fill_by_symmetry) missing = unpaired;
  std::string list = listing(missing, mode_name);
  if (missing.empty()) return list;
  const bool mirrored = unpaired.size() < missing.size();
  const std::string symmetry =
      text("if the orbit stays in the x-y plane, take ", unpaired.empty() ? "them" : "some",
           " from their partners at -m (--fill-by-symmetry)");
  if (!options.zero_missing_modes) {
    context.fail("lacks the modes (l, m) = ", list, " of ", field.name, "; ",
                 mirrored ? symmetry + "; " : "",
                 "to take them as zero, ask for that (--zero-missing-modes)");
  }
  context.warn("took the missing modes (l, m) = ", list, " as zero",
               mirrored ? "; " + symmetry : "");
  return list;
}

Convention decide_convention(const Context& context, const WaveformInfo& info,
                             const FieldInfo& field, std::optional<Convention> given) {
  if (given && !info.convention_unknown && conversion_factor(field, info.convention, *given) != 1) {
    context.fail<InvalidArgument>("records that ", field.name, " is in the convention ",
                                  to_string(info.convention), "; omit --convention");
  }
  return given.value_or(info.convention);
}

/// Modes below l = |s| do not exist, so numbers stored there suggest that the field is another.
void check_unused_columns(const Context& context, const RawModes& raw, std::size_t unused,
                          const FieldInfo& field) {
  double dropped = 0, kept = 0;
  const std::size_t columns = raw.modes.shape()[1];
  for (std::size_t start = 0; start < raw.modes.size(); start += columns) {
    for (std::size_t j = 0; j < columns; ++j) {
      double& largest = j < unused ? dropped : kept;
      const Complex value = raw.modes.data()[start + j];
      largest = std::max(largest, std::abs(value.real()) + std::abs(value.imag()));
    }
  }
  if (dropped > 1e-8 * kept) {
    context.warn("ignored modes below l = ", lowest_ell(field.spin_weight), " as large as ",
                 dropped, ", which ", field.name,
                 " cannot have; check that this is the right field");
  }
}

/// The given rows, with the modes from l = |s|.
RawModes select_rows(const Context& context, RawModes raw, const RowList& rows,
                     const WaveformInfo& info, const FieldInfo& field) {
  const int s = field.spin_weight;
  const Index offset = mode_index(s, info.ell_min, -info.ell_min);
  if (offset == 0 && rows.size() == raw.times.size() && std::ranges::is_sorted(rows)) return raw;
  const std::size_t unused = to_size(std::max(-offset, Index{0}));
  const std::size_t absent = to_size(std::max(offset, Index{0}));
  const std::size_t stored = raw.modes.shape()[1], columns = stored - unused + absent;
  if (unused > 0) check_unused_columns(context, raw, unused, field);
  check_claimed_size(context, rows.size(), 2 * columns);
  RawModes result{{}, unset_table(rows.size(), s, info.ell_max)};
  Complex* next = result.modes.data();
  for (const std::size_t row : rows) {
    result.times.push_back(raw.times[row]);
    if (!raw.frames.empty()) result.frames.push_back(raw.frames[row]);
    next = std::fill_n(next, absent, Complex{});
    next = std::copy_n(raw.modes.data() + row * stored + unused, stored - unused, next);
  }
  return result;
}

}  // namespace

void describe_modes(const Context& context, std::span<const Mode> present, WaveformInfo& info) {
  info.ell_min = present.front()[0];
  info.ell_max = present.back()[0];
  check_claimed_degrees(context, info.ell_min, info.ell_max);
  for (int ell = info.ell_min; ell <= info.ell_max; ++ell) {
    for (int m = -ell; m <= ell; ++m) {
      if (!std::ranges::binary_search(present, Mode{ell, m}))
        info.missing_modes.push_back({ell, m});
    }
  }
}

RawModes gather_modes(const Context& context, std::span<const Mode> present,
                      std::span<const TimedTable> series, const Aligned& aligned, int threads) {
  const int ell_min = present.front()[0];
  const std::size_t rows = aligned.times.size(),
                    columns = modes_between(ell_min, present.back()[0]);
  check_claimed_size(context, rows, 2 * columns);
  RawModes raw{aligned.times, ComplexArray<2>::from_shape({rows, columns})};
  Complex* table = raw.modes.data();
  if (present.size() < columns) std::fill_n(table, rows * columns, Complex{});
  // Stripes of rows keep the transposition in cache.
  parallel_runs(std::ssize(aligned.times), 256, threads, [&](Index first, Index count, int) {
    for (std::size_t s = 0; s < series.size(); ++s) {
      const std::size_t column = to_size(mode_index(ell_min, present[s][0], present[s][1]));
      for (std::size_t i = to_size(first); i < to_size(first + count); ++i) {
        const double* source = series[s].table.row(aligned.rows[s][i]);
        table[i * columns + column] = {source[1], source[2]};
      }
    }
  });
  return raw;
}

bool sign_is_unconfirmed(const Stored& stored, const std::optional<FieldInfo>& field) {
  const Metadata& metadata = stored.info.metadata;
  if (field != field_info<Strain>()) return metadata.sign_unconfirmed;
  return (metadata.sign_unconfirmed || stored.needs_sign_record) && !has_sign_record(metadata);
}

AnyWaveform load_waveform(const Context& context, const Stored& stored, const FieldInfo& field,
                          const ReadOptions& options) {
  const WaveformInfo& info = stored.info;
  const Convention convention = decide_convention(context, info, field, options.convention);
  const std::string zeroed = check_complete(context, info, field, options);
  RawModes raw = stored.load(context, options);
  const RowList rows = clean_times(context, raw.times, stored.row_order);
  raw = select_rows(context, std::move(raw), rows, info, field);
  warn_of_gaps(context, raw.times);

  AnyWaveform waveform(field, std::move(raw.times), std::move(raw.modes), convention);
  Metadata& metadata = waveform.metadata() = info.metadata;
  metadata.sign_unconfirmed = sign_is_unconfirmed(stored, field);
  metadata.convention_unknown =
      info.convention_unknown && !options.convention &&
      conversion_factor(field, convention, Convention::moreschi_boyle) != 1;
  if (!zeroed.empty()) metadata.record(text("bms: took the missing modes ", zeroed, " as zero"));
  try {
    check_finite(field.name, field.spin_weight, waveform.times(), waveform.data());
    if (options.fill_by_symmetry &&
        fill_mirror_modes(waveform.data(), waveform.ell_min(), waveform.ell_max(),
                          [&](const std::string& message) { context.warn(message); }) > 0) {
      metadata.record(symmetry_record);
    }
    if (!raw.frames.empty()) {
      for (SpatialRotor& frame : raw.frames) frame = reverse(frame);
      rotate_frame(field.spin_weight, info.ell_max, raw.frames, waveform.data(), waveform.data(),
                   options.threads);
    }
  } catch (const InvalidArgument& error) {
    context.fail(error.what());
  }
  return waveform;
}

}  // namespace bms::detail::io
