#include "bms/io/write_rotating.hpp"

#include "io/writer.hpp"

namespace bms::detail {
namespace {

/// The attribute FrameType, as scri and sxs number it.
long long frame_type_code(FrameType type) {
  switch (type) {
    case FrameType::coprecessing:
      return 2;
    case FrameType::coorbital:
      return 3;
    case FrameType::corotating:
      return 4;
    case FrameType::other:
      break;
  }
  return 0;
}

}  // namespace

void write_rotating(const std::filesystem::path& path, std::span<const AnyWaveformView> fields,
                    Convention convention, const Series<SpatialRotor>& frame, FrameType type,
                    const WriteOptions& options) {
  if (options.format.value_or(Format::nrar) != Format::nrar) {
    fail<InvalidArgument>(
        "only the format nrar keeps modes in a rotating frame; choose that, or "
        "write to_inertial_frame(data)");
  }
  std::vector<double> table;
  table.reserve(4 * frame.size());
  for (const SpatialRotor& rotor : frame) {
    table.insert(table.end(), std::begin(rotor.components), std::end(rotor.components));
  }
  const auto add_frame = [&](const io::Node& group) {
    const io::Node rotors = group.add_numbers("Frame", {frame.size(), 4}, table.data());
    group.set_integer("FrameType", frame_type_code(type));
    if (options.alias.empty()) return;
    group[options.alias].add_link("Frame", rotors);
    group[options.alias].set_integer("FrameType", frame_type_code(type));
  };
  io::write_fields(path, fields, Format::nrar, convention, options, add_frame);
}

}  // namespace bms::detail
