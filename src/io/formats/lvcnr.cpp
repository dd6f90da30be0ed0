// LVCNR, the format of LIGO's injections. The mode of r h / M is amp exp(i phase), and each of the
// two is a spline through the samples in a group of its own: amp_l2_m-1 and phase_l2_m-1.
#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <set>

#include "core/parallel.hpp"
#include "io/codecs/knots.hpp"
#include "io/codecs/text.hpp"
#include "io/formats/lvcnr_attributes.hpp"
#include "io/formats/table.hpp"
#include "io/labels.hpp"
#include "io/names.hpp"

namespace bms::detail::io {
namespace {

constexpr double lvcnr_usual_tolerance = 1e-6;
constexpr const char* lvcnr_notes = "auxiliary-info";

struct PolarMode {
  Knots amplitude;
  Knots phase;
};

std::string curve_name(const char* kind, const Mode& mode) {
  return text(kind, "_l", mode[0], "_m", mode[1]);
}

Knots read_curve(const Node& group) {
  const bool old = !group.contains("X") && group.contains("knots");
  Knots knots{group[old ? "knots" : "X"].numbers(), group[old ? "data" : "Y"].numbers()};
  const std::vector<double> degree =
      group.contains("deg") ? group["deg"].numbers() : std::vector{5.0};
  const Context& context = group.context();
  if (degree.size() != 1 || (degree[0] != 1 && degree[0] != 3 && degree[0] != 5)) {
    context.fail("the degree of its spline should be 1, 3 or 5; convert the file with sxs");
  }
  knots.degree = static_cast<int>(degree[0]);
  if (knots.values.size() != knots.times.size() || std::ssize(knots.times) <= knots.degree) {
    context.fail("has ", knots.times.size(), " times and ", knots.values.size(),
                 " values, which make no spline of degree ", knots.degree, "; the file is damaged");
  }
  if (!std::ranges::all_of(knots.times, [](double time) { return std::isfinite(time); }) ||
      std::ranges::adjacent_find(knots.times, std::greater_equal{}) != knots.times.end()) {
    context.fail("its times should be finite and increase; the file is damaged");
  }
  return knots;
}

/// The file's own times, as far as every spline reaches; or, in older files, even ones.
std::vector<double> lvcnr_times(const Context& context, const Node& file,
                                const std::string& dataset, TimeRange range) {
  const double length = range.last - range.first;
  if (dataset.empty()) {
    const double steps = std::clamp(std::ceil(length / 0.25), 16.0, 1e15);
    check_claimed_size(context, static_cast<std::size_t>(steps), 1);
    std::vector<double> times(static_cast<std::size_t>(steps) + 1);
    for (std::size_t i = 0; i < times.size(); ++i)
      times[i] = std::lerp(range.first, range.last, static_cast<double>(i) / steps);
    return times;
  }
  const std::vector<double> stored = file[dataset].numbers();
  std::vector<double> times;
  for (const std::size_t row : clean_times(context, stored)) times.push_back(stored[row]);
  const std::size_t outside = std::erase_if(times, [&](double time) {
    return time < range.first - 1e-9 * length || time > range.last + 1e-9 * length;
  });
  if (outside > 0) context.warn("dropped ", outside, " times that lie beyond the splines");
  return times;
}

RawModes load_lvcnr(const Context& context, std::span<const Mode> present,
                    std::span<const PolarMode> curves, std::vector<double> times, int threads) {
  const int ell_min = present.front()[0];
  const std::size_t rows = times.size(), columns = modes_between(ell_min, present.back()[0]);
  check_claimed_size(context, rows, 2 * columns);
  RawModes raw{std::move(times), ComplexArray<2>::from_shape({rows, columns})};
  Complex* table = raw.modes.data();
  std::fill_n(table, rows * columns, Complex{});
  parallel_for(std::ssize(present), threads, [&](Index task, int) {
    const Mode& mode = present[to_size(task)];
    const std::vector<double> amplitude = curves[to_size(task)].amplitude.at(raw.times);
    const std::vector<double> phase = curves[to_size(task)].phase.at(raw.times);
    const std::size_t column = to_size(mode_index(ell_min, mode[0], mode[1]));
    for (std::size_t i = 0; i < rows; ++i)
      table[i * columns + column] = amplitude[i] * Complex(std::cos(phase[i]), std::sin(phase[i]));
  });
  return raw;
}

void read_lvcnr_labels(const Node& file, TimeRange range, WaveformInfo& info) {
  Metadata& metadata = info.metadata;
  if (file.contains(lvcnr_notes)) {
    const Node notes = file[lvcnr_notes];
    if (notes.contains("history.txt"))
      metadata.history = separated(notes["history.txt"].strings(), "");
    if (notes.has("VersionHist")) set_version_history(metadata, notes.strings("VersionHist"));
    if (notes.has("Convention")) read_labels(notes, info);
  }
  // The labels keep attributes that had become false, until someone gives the root new ones.
  if (metadata.binary_attributes.empty() || file.has("nhatx")) {
    metadata.binary_attributes = read_binary_attributes(file, range);
    metadata.binary_frame_changed = false;
  }
}

/// |dh| <= |d amplitude| + amplitude |d phase|, and each term gets half of what is allowed.
PolarMode compress_mode(const AnyWaveformView& strain, std::size_t column,
                        std::span<const double> allowed) {
  const std::size_t rows = allowed.size(), columns = strain.data().size() / rows;
  std::vector<double> amplitude(rows), phase(rows), in_amplitude(rows), in_phase(rows);
  constexpr double turn = 2 * std::numbers::pi;
  for (std::size_t i = 0; i < rows; ++i) {
    const Complex value = strain.data()[i * columns + column];
    amplitude[i] = std::sqrt(std::norm(value));
    const double before = i > 0 ? phase[i - 1] : 0;
    const double angle = amplitude[i] > 0 ? std::arg(value) : before;
    phase[i] = angle + turn * std::nearbyint((before - angle) / turn);
    in_amplitude[i] = allowed[i] / 2;
    in_phase[i] = amplitude[i] > 0 ? allowed[i] / 2 / amplitude[i] : turn;
  }
  return {choose_knots(strain.times(), amplitude, in_amplitude),
          choose_knots(strain.times(), phase, in_phase)};
}

void write_curve(const Node& group, const Knots& knots, double tolerance) {
  group.add_numbers("X", {knots.times.size()}, knots.times.data());
  group.add_numbers("Y", {knots.values.size()}, knots.values.data());
  group.add_integer("deg", knots.degree);
  group.add_numbers("tol", {}, &tolerance);
  group.add_numbers("errors", {1}, &tolerance);
}

void check_lvcnr_field(const Context& context, std::span<const Outgoing> fields) {
  for (const Outgoing& outgoing : fields) {
    if (outgoing.waveform.field() == field_info<Strain>()) continue;
    context.fail<InvalidArgument>(
        "an LVCNR file holds only a strain, not ", outgoing.waveform.field().name,
        fields.size() > 1 ? "; choose that (--field strain)" : "; use the format nrar or rpdmb");
  }
  const Metadata& metadata = fields.front().metadata;
  if (!metadata.radius_scaled_out || !metadata.mass_scaled_out) {
    context.fail<InvalidArgument>("an LVCNR file holds r h / M, and these data ",
                                  metadata.radius_scaled_out
                                      ? "are in code units; give the mass (--total-mass)"
                                      : "lack the factor r; supply it (--multiply-by-radius)");
  }
  if (fields.front().waveform.times().size() < 6) {
    context.fail<InsufficientData>(
        "the splines of an LVCNR file need 6 times; use the format nrar");
  }
}

void write_lvcnr(const Node& file, std::span<const Outgoing> fields, const WriteOptions& options) {
  const Context context{file.context().name, options.warn};
  check_lvcnr_field(context, fields);
  const AnyWaveformView& strain = fields.front().waveform;
  const std::span<const double> times = strain.times();
  const std::size_t columns = strain.data().size() / times.size();
  Metadata metadata = fields.front().metadata;
  const double tolerance =
      options.compression_tolerance > 0 ? options.compression_tolerance : lvcnr_usual_tolerance;
  if (options.compression_tolerance == 0)
    metadata.record(text("bms: rounded to the tolerance ", tolerance));

  file.set_string("sxs_format", "waveforms.lvcnr");
  file.set_string("type", "NRinjection");
  file.set_integer("Format", 1);  // The higher ones add the binary's dynamics.
  file.set_integer("Lmax", strain.ell_max());
  if (write_binary_attributes(context, file, metadata, {times.front(), times.back()},
                              options.binary_attributes)) {
    metadata.binary_attributes.clear();
  }
  const Node notes = file.add_group(lvcnr_notes);
  write_labels(notes, strain.convention(), metadata);
  notes.add_strings("history.txt", {}, {&metadata.history, 1});
  const std::vector<std::string> cells = version_cells(metadata);
  if (!cells.empty()) notes.set_strings("VersionHist", {cells.size() / 2, 2}, cells);
  file.add_numbers("NRTimes", {times.size()}, times.data());

  // The modes share the error equally.
  std::vector<double> allowed(times.size());
  for (std::size_t i = 0; i < times.size(); ++i) {
    double power = 0;
    for (const Complex mode : strain.data().subspan(i * columns, columns)) power += std::norm(mode);
    allowed[i] = tolerance * std::sqrt(power / static_cast<double>(columns));
  }
  std::vector<PolarMode> curves(columns);
  parallel_for(std::ssize(curves), options.threads, [&](Index column, int) {
    curves[to_size(column)] = compress_mode(strain, to_size(column), allowed);
  });
  Mode mode{2, -2};
  for (const PolarMode& curve : curves) {
    write_curve(file.add_group(curve_name("amp", mode)), curve.amplitude, tolerance);
    write_curve(file.add_group(curve_name("phase", mode)), curve.phase, tolerance);
    if (++mode[1] > mode[0]) mode[1] = -++mode[0];
  }
}

}  // namespace

Contents find_lvcnr(const Source& source) {
  std::set<Mode> modes;
  std::string time_dataset;
  for (const std::string& object : source.objects) {
    if (lower_case(object) == "nrtimes") time_dataset = object;
    std::string_view rest = object;
    const auto mode = take_mode(rest, object.starts_with("amp") ? "amp_l" : "phase_l");
    if (mode && rest.empty()) modes.insert(*mode);
  }
  if (modes.empty()) return {Format::lvcnr, {}};
  const Node file = source[""];
  const std::vector<Mode> present(modes.begin(), modes.end());
  Stored stored;
  describe_modes(file.context(), present, stored.info);
  const auto curves = std::make_shared<std::vector<PolarMode>>();
  TimeRange range{std::numeric_limits<double>::lowest(), std::numeric_limits<double>::max()};
  for (const Mode& mode : present) {
    curves->push_back(
        {read_curve(file[curve_name("amp", mode)]), read_curve(file[curve_name("phase", mode)])});
    for (const Knots* knots : {&curves->back().amplitude, &curves->back().phase}) {
      range = {std::max(range.first, knots->times.front()),
               std::min(range.last, knots->times.back())};
    }
  }
  if (range.first >= range.last) file.context().fail("its modes do not overlap in time");
  stored.info.field = field_info<Strain>();
  read_lvcnr_labels(file, range, stored.info);
  stored.times = [=] { return lvcnr_times(file.context(), file, time_dataset, range); };
  stored.load = [=](const Context& context, const ReadOptions& options) {
    return load_lvcnr(context, present, *curves, lvcnr_times(context, file, time_dataset, range),
                      options.threads);
  };
  return {Format::lvcnr, {std::move(stored)}};
}

const Writer lvcnr_writer{.write = write_lvcnr,
                          .holds_shear_as_strain = true,
                          .takes_group = false,
                          .takes_tolerance = true,
                          .least_tolerance = 1e-10,
                          .check_attributes = check_binary_attributes};

}  // namespace bms::detail::io
