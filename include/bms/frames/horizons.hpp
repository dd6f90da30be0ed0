// The tracks of a binary's apparent horizons, and the summary of its simulation.
#pragma once

#include <Eigen/Core>
#include <optional>
#include <vector>

namespace bms {

/// One horizon, in the simulation's inertial coordinates and code units.
/// Each list has an entry for each time; the last three may instead be empty.
struct Horizon {
  std::vector<double> times{};
  std::vector<double> christodoulou_masses{};
  std::vector<Eigen::Vector3d> centers{};
  std::vector<double> areal_masses{};
  std::vector<Eigen::Vector3d> spins{};
  std::vector<Eigen::Vector3d> dimensionless_spins{};
};

/// The two black holes, and the common horizon if one formed. Each has its own times.
struct Horizons {
  Horizon a{};
  Horizon b{};
  std::optional<Horizon> c{};
};

/// Entries of an SXS `metadata.json` or `metadata.txt`, in code units. Any may be absent.
struct SimulationMetadata {
  std::optional<double> reference_time{};  ///< When the initial transients have passed.
  std::optional<double> reference_mass1{};
  std::optional<double> reference_mass2{};
  std::optional<double> common_horizon_time{};  ///< The merger.
  std::optional<double> remnant_mass{};
};

}  // namespace bms
