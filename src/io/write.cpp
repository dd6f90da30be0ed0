#include "bms/io/write.hpp"

#include <algorithm>
#include <deque>

#include "bms/io/output_file.hpp"
#include "bms/sphere/field_arithmetic.hpp"
#include "io/labels.hpp"
#include "io/names.hpp"
#include "io/text.hpp"
#include "io/writers.hpp"
#include "sphere/parallel.hpp"

namespace bms {
namespace detail::io {
namespace {

/// The file and its sidecar, if it has one, opened after the options have been checked.
struct Destination {
  std::optional<OutputFile> data;
  std::optional<OutputFile> sidecar;

  Destination(const fs::path& path, Format format, const WriteOptions& options) {
    format_named(to_string(format));
    if (!(options.compression_tolerance == 0 ||
          (options.compression_tolerance >= 1e-16 && options.compression_tolerance < 1))) {
      fail<InvalidArgument>("the tolerance must be 0, or from 1e-16 to below 1, not ",
                            options.compression_tolerance);
    }
    if (options.compression_tolerance > 0 && format != Format::rpdmb) {
      fail<InvalidArgument>("only the format rpdmb takes a tolerance");
    }
    if (!options.group.empty() && format == Format::cce) {
      fail<InvalidArgument>("the format cce names its own group");
    }
    thread_count(options.threads);
    const OutputOptions output{options.overwrite, options.inputs};
    data.emplace(path, output);
    if (format != Format::rpdmb) return;
    if (sidecar_path(path) == path) {
      Context{path.string()}.fail("is the name that its own sidecar needs; end it with .h5");
    }
    sidecar.emplace(sidecar_path(path), output);
  }
};

AnyWaveform copy_of(const AnyWaveformView& view) {
  AnyWaveform copy(view.field(), {view.times().begin(), view.times().end()},
                   unset_table(view.times().size(), view.field().spin_weight, view.ell_max()),
                   view.convention());
  std::ranges::copy(view.data(), copy.data().begin());
  return copy;
}

/// The waveform as the file will hold it. `converted` keeps any copy that this takes.
Outgoing prepare(const Context& context, const AnyWaveformView& view, Format format,
                 Convention convention, std::deque<AnyWaveform>& converted) {
  const FieldInfo& field = view.field();
  check_times(view.times());
  check_finite(field.name, field.spin_weight, view.times(), view.data());
  Outgoing outgoing{{field, view.times(), view.data(), convention}, view.metadata(), ""};
  if (format == Format::cce && standard_field(field.name) != field) {
    context.fail<InvalidArgument>("a CCE file has no place for ", field.name,
                                  "; use nrar or rpdmb");
  }
  if (format == Format::cce && field == field_info<Shear>()) {
    const Waveform<Shear> shear(copy_of(view));
    outgoing.waveform = converted.emplace_back(Waveform<Strain>(2 * conj(shear), convention));
  } else if (conversion_factor(field, view.convention(), convention) != 1) {
    outgoing.waveform = converted.emplace_back(in_convention(copy_of(view), convention));
  }
  if (conversion_factor(field, convention, Convention::sxs) != 1) {
    context.warn(field.name,
                 " is in the Moreschi-Boyle convention, which the file records, but scri "
                 "and sxs will assume that of SXS; for them, convert it with in_convention");
  }
  if (outgoing.waveform.field() == field_info<Strain>() && !outgoing.metadata.sign_unconfirmed) {
    add_sign_record(outgoing.metadata);
  }
  return outgoing;
}

void write_fields(const fs::path& path, std::span<const AnyWaveformView> views, Format format,
                  Convention convention, const WriteOptions& options) {
  Destination destination(path, format, options);
  const Context context{path.string(), options.warn};
  std::deque<AnyWaveform> converted;
  std::vector<Outgoing> fields;
  for (const AnyWaveformView& view : views) {
    // In a CCE file the strain stands for the shear.
    if (format == Format::cce && view.field() == field_info<Shear>() &&
        std::ranges::count(views, field_info<Strain>(), &AnyWaveformView::field) > 0) {
      continue;
    }
    Outgoing& field = fields.emplace_back(prepare(
        context, view, format, format == Format::cce ? Convention::sxs : convention, converted));
    const std::string own_group = views.size() > 1 ? capitalized(view.field()) + ".dir" : "";
    field.group = trimmed(text(trimmed(options.group, "/"), '/', own_group), "/");
    if (options.compression_tolerance > 0)
      field.metadata.record(text("bms: rounded to the tolerance ", options.compression_tolerance));
  }

  FileImage image(path);
  if (format == Format::nrar) write_nrar(image.root(), fields);
  if (format == Format::rpdmb) write_rpdmb(image.root(), fields, options);
  if (format == Format::cce) write_cce(image.root(), fields);
  const std::string_view bytes = image.finish();
  destination.data->write(bytes);
  if (destination.sidecar) {
    // The data come last, so that their file shows the pair to be complete.
    destination.sidecar->write(sidecar_text(fields, options.compression_tolerance, bytes));
    destination.sidecar->commit();
  }
  destination.data->commit();
}

}  // namespace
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
