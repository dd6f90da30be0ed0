// The options that say how to read waveforms, and the reading itself.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <variant>

#include "bms/io/read.hpp"
#include "cli/command.hpp"

namespace bms::cli {

OptionGroup input_group();

ReadOptions read_options(const Arguments& arguments);

/// One field, or several on the same times.
using Data = std::variant<AnyWaveform, AnyBundle>;

struct Input {
  Data data;
  /// The one field of a bundle that is wanted. The others are there because its law needs them.
  std::optional<FieldInfo> wanted{};
};

enum class Purpose { copy, transform };

/// Every field of a CCE file, of a file that holds each of several fields once, or of several
/// files, unless `options.field` chooses one. From any other file, one waveform.
Input read_input(std::span<const std::filesystem::path> paths, const ReadOptions& options,
                 Purpose purpose = Purpose::transform);

/// One field of a bundle, in the convention in which it came.
AnyWaveform take_field(AnyBundle bundle, const FieldInfo& field);

}  // namespace bms::cli
