// What each format's writer is given.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "bms/io/write.hpp"
#include "io/hdf5/node.hpp"

namespace bms::detail::io {

/// A waveform that has been checked and converted, and where it goes.
struct Outgoing {
  AnyWaveformView waveform;
  Metadata metadata;
  std::string group;
};

void write_nrar(const Node& file, std::span<const Outgoing> fields);
void write_rpdmb(const Node& file, std::span<const Outgoing> fields, const WriteOptions& options);
void write_cce(const Node& file, std::span<const Outgoing> fields);

/// The JSON that accompanies the RPDMB file with these bytes.
std::string sidecar_text(std::span<const Outgoing> fields, double tolerance, std::string_view file);

/// scri subtracts the radius in a CCE group's name from the times, so it is 0 if that has been
/// done.
inline double cce_named_radius(const Metadata& metadata) {
  return metadata.radius_subtracted ? 0 : metadata.radius.value_or(0);
}

}  // namespace bms::detail::io
