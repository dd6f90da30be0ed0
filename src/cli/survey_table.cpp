#include "cli/survey_table.hpp"

#include <array>
#include <fstream>
#include <set>
#include <system_error>

#include "cli/messages.hpp"

namespace bms::cli {
namespace {

/// Quoted, on one line, and with an apostrophe before whatever a spreadsheet would evaluate.
std::string text_cell(std::string_view text) {
  const std::string line = printable(text);
  const bool formula = line.find_first_of("=+-@") == line.find_first_not_of(' ') &&
                       line.find_first_not_of(' ') != std::string::npos;
  std::string cell = formula ? "\"'" : "\"";
  for (const char c : line) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

}  // namespace

std::string_view survey_header() {
  return "simulation,translation_x,translation_y,translation_z,boost_x,boost_y,boost_z,"
         "displacement_at_start,displacement_at_merger,merger_time,window_start,window_end,"
         "total_mass,residual_before,residual_after,error\n";
}

std::string survey_line(const SurveyRow& row) {
  std::array<std::optional<double>, 14> numbers{};
  if (row.drift) {
    const Drift& drift = *row.drift;
    numbers = {
        drift.translation.x(),
        drift.translation.y(),
        drift.translation.z(),
        drift.velocity.x(),
        drift.velocity.y(),
        drift.velocity.z(),
        drift.displacement(row.start_time).norm(),
        row.merger_time ? std::optional(drift.displacement(*row.merger_time).norm()) : std::nullopt,
        row.merger_time,
        drift.window.first,
        drift.window.last,
        drift.total_mass,
        drift.residual_before,
        drift.residual_after};
  }
  std::string line = text_cell(row.simulation) + ',';
  for (const std::optional<double>& number : numbers) {
    if (number) line += detail::exact_text(*number);
    line += ',';
  }
  return line + (row.error.empty() ? "" : text_cell(row.error)) + '\n';
}

bool is_survey_of(const std::filesystem::path& table, const std::vector<std::string>& simulations) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(table, ignored)) return false;
  std::ifstream file(table, std::ios::binary);
  std::string line(survey_header().size(), '\0');
  if (!file.read(line.data(), std::ssize(line)) || line != survey_header()) return false;
  std::set<std::string> starts;
  for (const std::string& name : simulations) starts.insert(text_cell(name) + ',');
  while (std::getline(file, line)) {
    // No start begins another, so only the last one that sorts before the line can begin it.
    auto start = starts.upper_bound(line);
    if (start == starts.begin() || !line.starts_with(*--start)) return false;
  }
  return true;
}

}  // namespace bms::cli
