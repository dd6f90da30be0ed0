// Where the files of SXS simulations lie.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace bms::cli {

/// The files in one folder whose names share a prefix: none, or one like "Lev3:" or "Lev3_".
struct SimulationFiles {
  std::filesystem::path folder;
  std::string prefix;

  /// The simulation to which this Horizons.h5 belongs.
  static SimulationFiles around(const std::filesystem::path& horizons);

  std::filesystem::path file(const std::string& name) const { return folder / (prefix + name); }

  /// Throws, saying why, if there is none.
  std::filesystem::path horizons() const;

  /// metadata.json, or else metadata.txt, if either exists.
  std::optional<std::filesystem::path> metadata() const;

  /// The same, but throws if neither does.
  std::filesystem::path required_metadata() const;

  /// The strain under one of its usual names, or else the only other HDF5 file. Throws otherwise.
  std::filesystem::path waveform() const;
};

/// Each simulation under `root` that has horizons or metadata, sorted, with its folder relative to
/// `root`. A folder that cannot be listed counts as one, so that its failure is reported. Links are
/// followed, but no folder is entered twice.
std::vector<SimulationFiles> find_simulations(const std::filesystem::path& root);

}  // namespace bms::cli
