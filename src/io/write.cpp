#include "bms/io/write.hpp"

#include <algorithm>
#include <cmath>
#include <deque>

#include "bms/io/output_file.hpp"
#include "core/parallel.hpp"
#include "io/codecs/text.hpp"
#include "io/formats/table.hpp"
#include "io/labels.hpp"
#include "io/names.hpp"

namespace bms {
namespace detail::io {
namespace {

const Writer& checked_writer(Format format, const WriteOptions& options) {
  const Writer* writer = entry_of(format).writer;
  if (writer == nullptr) {
    fail<InvalidArgument>("cannot write the format ", to_string(format),
                          "; choose nrar, rpdmb or cce, or lvcnr for a strain");
  }
  if (!(options.compression_tolerance == 0 ||
        (options.compression_tolerance >= writer->least_tolerance &&
         options.compression_tolerance < 1))) {
    fail<InvalidArgument>("the tolerance must be 0, or from ", writer->least_tolerance,
                          " to below 1, not ", options.compression_tolerance);
  }
  // HDF5 would drop such parts, and the sidecar would then name another group.
  const std::string group = text('/', trimmed(options.group, "/"), '/');
  if (group != "//" &&
      (group.find("//") != std::string::npos || group.find("/./") != std::string::npos)) {
    fail<InvalidArgument>("the group ", excerpt(options.group), " has a part that is empty or '.'");
  }
  if (options.compression_tolerance > 0 && !writer->takes_tolerance) {
    fail<InvalidArgument>("only the formats rpdmb and lvcnr take a tolerance");
  }
  if (!options.binary_attributes.empty()) {
    if (writer->check_attributes == nullptr)
      fail<InvalidArgument>("only the format lvcnr takes the binary's attributes");
    writer->check_attributes({"the binary's attributes"}, options.binary_attributes);
  }
  if (!options.group.empty() && !writer->takes_group) {
    fail<InvalidArgument>("the format ", to_string(format), " names its own group");
  }
  if (!options.alias.empty() && !writer->takes_alias) {
    fail<InvalidArgument>("only the format nrar takes an alias");
  }
  if (options.alias.find('/') != std::string::npos || options.alias == ".") {
    fail<InvalidArgument>("the alias ", excerpt(options.alias), " must be the name of one group");
  }
  thread_count(options.threads);
  return *writer;
}

/// The file and its sidecar, if it has one, opened after the options have been checked.
struct Destination {
  const Writer* writer;
  std::optional<OutputFile> data;
  std::optional<OutputFile> sidecar;

  Destination(const fs::path& path, Format format, const WriteOptions& options)
      : writer(&checked_writer(format, options)) {
    const OutputOptions output{options.overwrite, options.inputs};
    data.emplace(path, output);
    if (writer->sidecar == nullptr) return;
    if (sidecar_path(path) == path) {
      Context{path.string()}.fail("is the name that its own sidecar needs; end it with .h5");
    }
    // An input has its own refusal. Otherwise, advice to overwrite would lose the frame.
    if (output.overwrite) sidecar.emplace(sidecar_path(path), output);
    std::error_code ignored;
    if (fs::is_regular_file(sidecar_path(path), ignored) &&
        read_start(sidecar_path(path), 256).find("\"bms_frame\"") != std::string::npos) {
      Context{path.string()}.fail("needs the sidecar ", sidecar_path(path).filename().string(),
                                  ", which is a saved frame; choose another name");
    }
    if (!sidecar) sidecar.emplace(sidecar_path(path), output);
  }
};

/// The waveform as the file will hold it. `converted` keeps any copy that this takes.
Outgoing prepare(const Context& context, const AnyWaveformView& view, const Writer& writer,
                 Convention convention, std::deque<AnyWaveform>& converted) {
  const FieldInfo& field = view.field();
  check_times(view.times());
  check_claimed_size(context, view.times().size(), 2 * view.data().size() / view.times().size());
  check_finite(field.name, field.spin_weight, view.times(), view.data());
  Outgoing outgoing{{field, view.times(), view.data(), convention}, view.metadata(), ""};
  if (writer.holds_shear_as_strain && field == field_info<Shear>()) {
    outgoing.waveform = converted.emplace_back(in_convention(counterpart(view), convention));
  } else if (conversion_factor(field, view.convention(), convention) != 1) {
    outgoing.waveform = converted.emplace_back(in_convention(view.copy(), convention));
  }
  if (conversion_factor(field, convention, Convention::sxs) != 1) {
    context.warn(field.name,
                 " is in the Moreschi-Boyle convention, which the file records, but scri "
                 "and sxs will assume that of SXS; for them, convert it with in_convention");
  }
  if (outgoing.metadata.sign_unconfirmed) {
    remove_sign_record(outgoing.metadata);
  } else if (outgoing.waveform.field() == field_info<Strain>()) {
    add_sign_record(outgoing.metadata);
  }
  return outgoing;
}

}  // namespace

void write_fields(const fs::path& path, std::span<const AnyWaveformView> views, Format format,
                  Convention convention, const WriteOptions& options,
                  const std::function<void(const Node&)>& amend) {
  Destination destination(path, format, options);
  const Writer& writer = *destination.writer;
  const Context context{path.string(), options.warn};
  std::deque<AnyWaveform> converted;
  std::vector<Outgoing> fields;
  for (const AnyWaveformView& view : views) {
    if (writer.holds_shear_as_strain && view.field() == field_info<Shear>() &&
        std::ranges::count(views, field_info<Strain>(), &AnyWaveformView::field) > 0) {
      continue;
    }
    Outgoing& field = fields.emplace_back(
        prepare(context, view, writer, writer.convention.value_or(convention), converted));
    const std::string own_group = views.size() > 1 ? capitalized(view.field()) + ".dir" : "";
    field.group = trimmed(text(trimmed(options.group, "/"), '/', own_group), "/");
    if (options.compression_tolerance > 0)
      field.metadata.record(text("bms: rounded to the tolerance ", options.compression_tolerance));
  }

  FileImage image(path);
  writer.write(image.root(), fields, options);
  if (amend) {
    for (const Outgoing& field : fields) amend(image.root()[field.group]);
  }
  const std::string_view bytes = image.finish();
  destination.data->write(bytes);
  if (destination.sidecar) {
    // The data are safe first and named last, so that their file shows the pair to be complete.
    destination.data->sync();
    destination.sidecar->write(writer.sidecar(fields, options.compression_tolerance, bytes));
    destination.sidecar->commit();
  }
  destination.data->commit();
}

}  // namespace detail::io

void check_output(const std::filesystem::path& path, const WriteOptions& options) {
  const detail::io::Destination trial(path, options.format.value_or(Format::nrar), options);
}

void write(const std::filesystem::path& path, const AnyWaveformView& waveform,
           const WriteOptions& options) {
  detail::io::write_fields(path, {&waveform, 1}, options.format.value_or(Format::nrar),
                           waveform.convention(), options);
}

void detail::write_bundle(const std::filesystem::path& path,
                          std::span<const AnyWaveformView> fields, Convention convention,
                          const WriteOptions& options) {
  check_compatible(fields);
  io::write_fields(path, fields, options.format.value_or(Format::cce), convention, options);
}

}  // namespace bms
