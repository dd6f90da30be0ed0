// The CSV table of `bms survey`.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bms/frames/drift.hpp"

namespace bms::cli {

struct SurveyRow {
  std::string simulation;
  std::optional<Drift> drift{};
  double start_time = 0;
  std::optional<double> merger_time{};
  std::string error{};
};

/// Each is one line, with its newline.
std::string_view survey_header();
std::string survey_line(const SurveyRow& row);

/// Whether the file is the table of a survey that had no simulations but these.
bool is_survey_of(const std::filesystem::path& table, const std::vector<std::string>& simulations);

}  // namespace bms::cli
