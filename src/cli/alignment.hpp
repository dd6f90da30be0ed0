// What the commands that align or compare two waveforms have in common.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bms/frames/alignment.hpp"
#include "bms/frames/mismatch.hpp"
#include "cli/command.hpp"
#include "cli/input.hpp"

namespace bms::cli {

/// `first`, and then --subgroup and the other options of the search.
OptionGroup search_group(std::string_view usual_subgroup, const std::vector<Option>& first = {});

/// The modes to compare, the signs of the operands named `moving` and `target`, and `more`.
OptionGroup distance_group(std::string_view moving, std::string_view target,
                           std::string_view usual_modes, const std::vector<Option>& more = {});

std::vector<Option> weight_options();

/// Throws UsageError if one of these options is given.
void refuse_any(const Arguments& arguments, std::span<const Option> options,
                const std::string& cause);

/// Those of --modes. Empty for all.
ModeList listed_modes(const Arguments& arguments);

/// Without the signs, which are flipped as the data are read.
AlignmentOptions alignment_options(const Arguments& arguments);

/// The two, and any guess.
std::vector<std::filesystem::path> files_read(const Arguments& arguments,
                                              const std::filesystem::path& moving,
                                              const std::filesystem::path& target);

/// Negates the strain or the shear, or the only field, if the option is given.
void flip_sign(const Arguments& arguments, std::string_view option, Data& data);

struct Sides {
  Input moving;
  Data target;
};

/// The first two operands, with their signs flipped as asked.
Sides read_sides(const Arguments& arguments);

Alignment align_sides(const Arguments& arguments, const Sides& sides, TimeRange window,
                      AlignmentOptions options);

void print_alignment(const Alignment& frame);
void print_comparison(const Comparison& comparison);

}  // namespace bms::cli
