#include "cli/input.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <set>
#include <string>
#include <utility>

#include "bms/io/inspect.hpp"
#include "bms/transform/laws.hpp"
#include "bms/transform/observed_field.hpp"
#include "bms/waveform/even_times.hpp"
#include "bms/waveform/resample.hpp"
#include "cli/messages.hpp"

namespace bms::cli {
namespace {

bool law_needs_others(const FieldInfo& field) {
  return std::ranges::any_of(detail::standard_law(field).terms, [&](const auto& term) {
    return !term.field.empty() && term.field != field.name;
  });
}

bool holds_bundle(const std::filesystem::path& path) {
  const Format format = detect_format(path);
  if (format == Format::cce) return true;
  // A run's own output may have several fields too, but not the scalings that a bundle needs.
  if (format == Format::multipole_ascii || format == Format::multipole_hdf5 ||
      format == Format::core)
    return false;
  std::set<std::string> names;
  for (const WaveformInfo& waveform : inspect(path, {}).waveforms) {
    if (!waveform.field || !names.insert(waveform.field->name).second) return false;
  }
  return names.size() > 1;
}

bool hides_its_field(const std::filesystem::path& path) {
  return std::ranges::any_of(inspect(path, {}).waveforms,
                             [](const WaveformInfo& waveform) { return !waveform.field; });
}

std::optional<Convention> given_convention(const Arguments& arguments) {
  const Argument* given = arguments.find("--convention");
  if (given == nullptr) return std::nullopt;
  std::string name = given->value;
  std::ranges::replace(name, '-', '_');
  for (const Convention convention : {Convention::sxs, Convention::moreschi_boyle}) {
    if (name == to_string(convention)) return convention;
  }
  given->refuse("choose sxs or moreschi_boyle");
}

}  // namespace

OptionGroup input_group(const std::vector<Option>& more) {
  OptionGroup group{
      "Input",
      {{"--field", "NAME",
        "The one field to take from an input that has several, or the field of a file that does "
        "not record it: strain, news, sigma, psi0 to psi4, moreschi, or phi0 to phi2."},
       {"--group", "NAME", "The group to read. Default: the only one, or extrapolation order 2."},
       {"--radius", "R",
        "The radius to take from a file that has several, or that of a file that does not record "
        "it."},
       {"--convention", "NAME",
        "That of the Weyl scalars in a file that does not record it: sxs or moreschi_boyle. "
        "Default: sxs."},
       {"--subtract-radius", "", "Subtract the radius from the times."},
       {"--multiply-by-radius", "", "Multiply finite-radius data by the leading power of r."},
       {"--total-mass", "M",
        "Bring times and values from code units to units of this mass, after any shift."},
       {"--fill-by-symmetry", "",
        "Fill absent modes by h(l,-m) = (-1)^l conj h(l,m), for an orbit in the x-y plane."},
       {"--zero-missing-modes", "", "Take absent modes as zero."},
       {"--flip-strain-sign", "", "Negate an old SpEC strain that lacks the sign record."},
       {"--ignore-checksum", "", "Only warn if a file disagrees with its sidecar."}}};
  group.options.insert(group.options.end(), more.begin(), more.end());
  return group;
}

ReadOptions read_options(const Arguments& arguments) {
  const auto field = arguments.text("--field");
  return {.field = field ? std::optional(field_named(*field)) : std::nullopt,
          .group = arguments.text("--group").value_or(""),
          .radius = arguments.number("--radius"),
          .zero_missing_modes = arguments.has("--zero-missing-modes"),
          .ignore_checksum = arguments.has("--ignore-checksum"),
          .flip_strain_sign = arguments.has("--flip-strain-sign"),
          .multiply_by_radius = arguments.has("--multiply-by-radius"),
          .subtract_radius = arguments.has("--subtract-radius"),
          .total_mass = arguments.number("--total-mass"),
          .threads = arguments.integer("--threads").value_or(0),
          .warn = warn,
          .convention = given_convention(arguments),
          .fill_by_symmetry = arguments.has("--fill-by-symmetry")};
}

Input read_input(std::span<const std::filesystem::path> paths, const ReadOptions& options,
                 Purpose purpose) {
  const std::optional<FieldInfo>& field = options.field;
  const bool alone = field && (purpose == Purpose::copy || !law_needs_others(*field));
  if (paths.size() == 1 && (alone || !holds_bundle(paths.front()))) {
    return {read_waveform(paths.front(), options)};
  }
  AnyBundle bundle = read_bundle(paths, options);
  if (!field || std::ranges::any_of(paths, hides_its_field)) return {std::move(bundle)};
  if (alone) return {take_field(std::move(bundle), *field)};
  return {std::move(bundle), field};
}

Option cut_option() {
  return {"--window", "T1,T2", "Use only the input's samples from time T1 to time T2."};
}

Input cut_to_window(Input input, std::optional<TimeRange> window) {
  if (!window) return input;
  const auto cut = [&](const auto& data) -> Data {
    return time_window(data, window->first, window->last);
  };
  return {std::visit(cut, input.data), input.wanted};
}

Option step_option() {
  return {"--step", "DT",
          "Write the multiples of DT as the times. Default: one for each input time."};
}

std::optional<double> given_step(const Arguments& arguments) {
  const std::optional<double> step = arguments.number("--step");
  if (step && *step <= 0) arguments.find("--step")->refuse("DT must be positive");
  return step;
}

std::vector<double> stepped_times(const Data& data, TimeRange range, double step) {
  const double count = (range.last - range.first) / step;
  const double bytes = count * static_cast<double>(first_field(data).row(0).size_bytes());
  if (bytes > static_cast<double>(file_byte_limit)) {
    detail::fail<LimitExceeded>("the step ", step, " gives ", std::round(count), " times and ",
                                std::ceil(bytes / 0x1p30), " GiB, past the limit of ",
                                file_byte_limit >> 30, " GiB; use a longer --step, or --window");
  }
  // No wave that is resolved moves by more than about three times the peak in one step.
  const AnyWaveform& field = first_field(data);
  const Eigen::Map<const Eigen::MatrixXcd> rows(field.data().data(), std::ssize(field.row(0)),
                                                std::ssize(field.times()));
  double rate = 0;
  for (std::size_t i = 1; i < field.size(); ++i) {
    const auto column = static_cast<Eigen::Index>(i);
    const double interval = field.times()[i] - field.times()[i - 1];
    rate = std::max(rate, (rows.col(column) - rows.col(column - 1)).norm() / interval);
  }
  const double frequency = rate / rows.colwise().norm().maxCoeff();
  if (frequency * step > 3) {
    emit_warning(detail::text("the step ", step, " is too long for the frequencies in the ",
                              field.field().name, ", which will alias; use a shorter --step"));
  }
  return even_times(range, step);
}

std::vector<AnyWaveformView> fields_in(const Data& data) {
  return std::visit([](const auto& fields) { return detail::views_of(fields); }, data);
}

const AnyWaveform& first_field(const Data& data) {
  const auto* bundle = std::get_if<AnyBundle>(&data);
  return bundle != nullptr ? bundle->fields().front() : std::get<AnyWaveform>(data);
}

AnyWaveform take_field(AnyBundle bundle, const FieldInfo& field) {
  return in_convention(std::move(bundle.get(field)), bundle.source_convention());
}

}  // namespace bms::cli
