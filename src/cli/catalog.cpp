#include "cli/catalog.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <set>
#include <string_view>
#include <system_error>
#include <utility>

#include "bms/core/error.hpp"

namespace bms::cli {
namespace {

namespace fs = std::filesystem;

constexpr const char* horizons_name = "Horizons.h5";
constexpr std::array metadata_names{"metadata.json", "metadata.txt"};
constexpr std::array strain_names{"Strain_N2.h5", "rhOverM_Asymptotic_GeometricUnits.h5",
                                  "rhOverM_Asymptotic_GeometricUnits_CoM.h5"};

/// The prefix of a file that is `name` with one, or without.
std::optional<std::string> prefix_before(const fs::path& file, std::string_view name) {
  std::string prefix = file.filename().string();
  if (!prefix.ends_with(name)) return std::nullopt;
  prefix.resize(prefix.size() - name.size());
  if (prefix.empty() || prefix.ends_with(':') || prefix.ends_with('_')) return prefix;
  return std::nullopt;
}

/// A broken link counts, so that its reader can say what is wrong.
bool is_listed(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(fs::symlink_status(path, ignored));
}

/// Sorted. Throws FileError if the folder cannot be listed.
std::vector<fs::path> folder_entries(const fs::path& folder) {
  try {
    std::vector<fs::path> entries(fs::directory_iterator(folder), {});
    std::ranges::sort(entries);
    return entries;
  } catch (const fs::filesystem_error& error) {
    detail::fail<FileError>(folder.string(), ": cannot be listed: ", error.code().message());
  }
}

}  // namespace

SimulationFiles SimulationFiles::around(const fs::path& horizons) {
  return {horizons.parent_path(), prefix_before(horizons, horizons_name).value_or("")};
}

fs::path SimulationFiles::horizons() const {
  if (is_listed(file(horizons_name))) return file(horizons_name);
  folder_entries(folder);
  detail::fail<FileError>(file(horizons_name).string(), ": is missing, and the fit needs it");
}

std::optional<fs::path> SimulationFiles::metadata() const {
  for (const char* name : metadata_names) {
    if (is_listed(file(name))) return file(name);
  }
  return std::nullopt;
}

fs::path SimulationFiles::required_metadata() const {
  if (const auto path = metadata()) return *path;
  detail::fail<FileError>("neither ", file(metadata_names[0]).string(), " nor ", prefix,
                          metadata_names[1], " exists, so the reference time is unknown");
}

fs::path SimulationFiles::waveform() const {
  for (const char* name : strain_names) {
    if (is_listed(file(name))) return file(name);
  }
  std::vector<fs::path> others = folder_entries(folder);
  std::erase_if(others, [&](const fs::path& path) {
    return path.extension() != ".h5" || !path.filename().string().starts_with(prefix) ||
           path == file(horizons_name);
  });
  if (others.size() == 1) return others.front();
  detail::fail<FileError>(file(strain_names[0]).string(),
                          ": is missing; name the waveform's file (--waveform)");
}

std::vector<SimulationFiles> find_simulations(const fs::path& root) {
  folder_entries(root);
  std::set<std::pair<fs::path, std::string>> found;
  std::set<fs::path> entered;
  // Links wait at the back, so that a folder with several names goes by its own.
  for (std::deque<fs::path> waiting{fs::path()}; !waiting.empty();) {
    const fs::path folder = std::move(waiting.front());
    waiting.pop_front();
    std::error_code ignored;
    const fs::path place = fs::canonical(root / folder, ignored);
    if (!place.empty() && !entered.insert(place).second) continue;
    try {
      for (const fs::path& entry : folder_entries(root / folder)) {
        if (fs::is_directory(entry, ignored)) {
          waiting.insert(fs::is_symlink(entry, ignored) ? waiting.end() : waiting.begin(),
                         folder / entry.filename());
          continue;
        }
        for (const char* name : {horizons_name, metadata_names[0], metadata_names[1]}) {
          if (const auto prefix = prefix_before(entry, name)) found.emplace(folder, *prefix);
        }
      }
    } catch (const FileError&) {
      found.emplace(folder, "");
    }
  }
  std::vector<SimulationFiles> simulations;
  simulations.reserve(found.size());
  for (const auto& [folder, prefix] : found) simulations.push_back({folder, prefix});
  return simulations;
}

}  // namespace bms::cli
