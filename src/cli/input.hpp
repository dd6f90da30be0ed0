// The options that say how to read waveforms, and the reading itself.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <variant>
#include <vector>

#include "bms/io/read.hpp"
#include "cli/command.hpp"
#include "cli/window.hpp"

namespace bms::cli {

OptionGroup input_group(const std::vector<Option>& more = {});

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

/// --window, for the commands in which it cuts the input.
Option cut_option();

/// Only the samples within --window, if that is given.
Input cut_to_window(Input input, std::optional<TimeRange> window);

/// --step, for the commands that can write evenly spaced times.
Option step_option();

/// Throws unless --step is absent or positive.
std::optional<double> given_step(const Arguments& arguments);

/// The multiples of `step` in `range`. Throws at once if no file could hold `data` at so many.
std::vector<double> stepped_times(const Data& data, TimeRange range, double step);

std::vector<AnyWaveformView> fields_in(const Data& data);

/// The only field, or a bundle's first.
const AnyWaveform& first_field(const Data& data);

/// One field of a bundle, in the convention in which it came.
AnyWaveform take_field(AnyBundle bundle, const FieldInfo& field);

}  // namespace bms::cli
