// What each format's writer is given.
#pragma once

#include <functional>
#include <optional>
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

/// How a format is written.
struct Writer {
  void (*write)(const Node& file, std::span<const Outgoing> fields, const WriteOptions& options);
  /// The JSON that accompanies the file with these bytes, if the format has any.
  std::string (*sidecar)(std::span<const Outgoing> fields, double tolerance,
                         std::string_view file) = nullptr;
  std::optional<Convention> convention{};  ///< If the format fixes it.
  bool holds_shear_as_strain = false;
  bool takes_group = true;
  bool takes_tolerance = false;
  bool takes_alias = false;
  double least_tolerance = least_rpdmb_tolerance;
  /// If the format takes `WriteOptions::binary_attributes`.
  void (*check_attributes)(const Context& context, const std::string& json) = nullptr;
};

/// Checks, converts and writes the fields. `amend` may add to each one's group after its writer.
void write_fields(const fs::path& path, std::span<const AnyWaveformView> views, Format format,
                  Convention convention, const WriteOptions& options,
                  const std::function<void(const Node&)>& amend = {});

}  // namespace bms::detail::io
