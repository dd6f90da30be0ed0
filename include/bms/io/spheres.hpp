// Reading what a simulation recorded on several spheres of finite radius.
#pragma once

#include <filesystem>
#include <span>
#include <vector>

#include "bms/extraction/sphere_data.hpp"
#include "bms/io/read.hpp"

namespace bms {

/// One field at every radius of a file or a run's folder, or at those of `radii` (or else at
/// `options.radius`), in increasing radius. Throws FileError for data that lie at null infinity.
///
/// The numbers stay as they are stored: `multiply_by_radius`, `subtract_radius` and `total_mass`
/// are not applied, and there is no warning of the finite radius.
std::vector<ExtractionSphere> read_spheres(const std::filesystem::path& path,
                                           const ReadOptions& options = {},
                                           std::span<const double> radii = {});

}  // namespace bms
