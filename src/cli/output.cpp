#include "cli/output.hpp"

#include <algorithm>
#include <fstream>
#include <utility>
#include <variant>

#include "bms/io/frame.hpp"
#include "cli/messages.hpp"
#include "cli/solver.hpp"

namespace bms::cli {
namespace {

/// Whether the two would be one file. Neither need exist.
bool same_place(const std::filesystem::path& a, const std::filesystem::path& b) {
  return weakly_canonical(absolute(a)) == weakly_canonical(absolute(b));
}

/// sxs and scri ask an NRAR file for an order of extrapolation by its group.
std::string input_alias(const Arguments& arguments, const std::filesystem::path& input) {
  try {
    return extrapolation_group(input, read_options(arguments));
  } catch (const FileError&) {
    return "";  // Reading reports it, unless another of the inputs holds the field.
  }
}

std::string given_attributes(const Arguments& arguments) {
  const Argument* given = arguments.find("--binary-attributes");
  if (given == nullptr) return "";
  constexpr std::size_t limit = std::size_t{1} << 20;
  std::string json(limit + 1, '\0');
  std::ifstream file(given->value, std::ios::binary);
  json.resize(detail::to_size(file.read(json.data(), std::ssize(json)).gcount()));
  if (json.empty() || json.size() > limit) given->refuse("give a JSON file of at most 1 MiB");
  return json;
}

}  // namespace

Option force_option() {
  return {"--force", "", "Replace an existing output. An input is never replaced."};
}

Option save_frame_option() {
  return {"--save-frame", "FILE", "Save the BMS element as JSON, for --frame and bms compose."};
}

OptionGroup output_group(const std::vector<Option>& more) {
  OptionGroup group{
      "Output",
      {{"--format", "NAME",
        "nrar, rpdmb, cce or lvcnr. Default: the input's, or nrar if that cannot be written."},
       {"--output-group", "NAME", "For nrar and rpdmb, the group to write. Default: the root."},
       {"--compression-tolerance", "E",
        "The relative error to allow for a smaller file. Default: 1e-6 for lvcnr; for rpdmb 0, or "
        "after a transformation the smaller of its tolerance and the one that the input records."},
       {"--binary-attributes", "FILE", "For lvcnr, a JSON object of attributes such as mass1."},
       force_option()}};
  group.options.insert(group.options.end(), more.begin(), more.end());
  return group;
}

std::optional<Format> given_format(const Arguments& arguments) {
  const Argument* given = arguments.find("--format");
  if (given == nullptr) return std::nullopt;
  const Format format = format_named(given->value);
  if (!is_writable(format))
    given->refuse("that can only be read; choose nrar, rpdmb or cce, or lvcnr for a strain");
  return format;
}

WriteOptions write_options(const Arguments& arguments, const std::filesystem::path& input) {
  const std::optional<Format> given = given_format(arguments);
  const Format format = given ? *given : detect_format(input);
  const bool nrar = format == Format::nrar || !is_writable(format);
  return {.format = nrar ? Format::nrar : format,
          .overwrite = arguments.has("--force"),
          .group = arguments.text("--output-group").value_or(""),
          .compression_tolerance = arguments.number("--compression-tolerance").value_or(0),
          .threads = arguments.integer("--threads").value_or(0),
          .warn = warn,
          .alias = nrar && !arguments.has("--output-group") ? input_alias(arguments, input) : "",
          .binary_attributes = given_attributes(arguments)};
}

bool round_by_default(const Arguments& arguments, const Transformed<Data>& result,
                      WriteOptions& options) {
  if (options.format != Format::rpdmb || arguments.has("--compression-tolerance")) return false;
  double tolerance = result.report.tolerance;
  for (const AnyWaveformView& field : fields_in(result.data)) {
    tolerance = std::min(tolerance, recorded_tolerance(field.metadata()));
  }
  if (tolerance < least_rpdmb_tolerance) return false;
  options.compression_tolerance = tolerance;
  return true;
}

FrameOutput::FrameOutput(const Arguments& arguments,
                         std::span<const std::filesystem::path> inputs) {
  if (const auto path = arguments.text("--save-frame")) {
    file_.emplace(*path, OutputOptions{arguments.has("--force"), {inputs.begin(), inputs.end()}});
  }
}

void FrameOutput::save(const BmsElement& frame) {
  if (!file_) return;
  file_->write(frame_to_json(frame));
  file_->commit();
}

Output::Output(const Arguments& arguments, std::filesystem::path path,
               std::span<const std::filesystem::path> inputs)
    : arguments_(arguments),
      path_(std::move(path)),
      options_(write_options(arguments, inputs.front())) {
  options_.inputs.assign(inputs.begin(), inputs.end());
  for (const Argument& frame : arguments.all("--frame")) options_.inputs.emplace_back(frame.value);
  if (const auto file = arguments.text("--binary-attributes")) options_.inputs.emplace_back(*file);
  check_output(path_, options_);
  if (options_.format == Format::cce && arguments.text("--ell-max") != "auto" &&
      arguments.integer("--ell-max") > cce_ell_limit) {
    arguments.find("--ell-max")
        ->refuse(detail::text("a CCE file ends at l = ", cce_ell_limit, "; use --format nrar"));
  }
  if (const Argument* frame = arguments.find("--save-frame")) {
    const auto sidecar = std::filesystem::path(path_).replace_extension(".json");
    if (same_place(frame->value, path_)) frame->refuse("the waveform goes there; use another name");
    if (options_.format == Format::rpdmb && same_place(frame->value, sidecar)) {
      frame->refuse("the waveform's sidecar goes there; use another name");
    }
  }
  frame_.emplace(arguments, options_.inputs);
}

void Output::write(const Data& data) const {
  std::visit([&](const auto& fields) { bms::write(path_, fields, options_); }, data);
}

void Output::write(const Transformed<Data>& result, const BmsElement& frame) {
  const bool rounded = round_by_default(arguments_, result, options_);
  write(result.data);
  frame_->save(frame);
  if (!rounded) return;
  print_result("rounded to", detail::text(options_.compression_tolerance,
                                          " of the norm (--compression-tolerance 0 for none)"));
}

}  // namespace bms::cli
