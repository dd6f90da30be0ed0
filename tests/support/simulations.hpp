// The model binary as files.
#pragma once

#include <Eigen/Core>
#include <string>

#include "../../examples/support/model.hpp"
#include "bms/waveform/resample.hpp"
#include "support/files.hpp"

namespace bms::testing {

/// Short, and with a centre of mass that moves on an exact line.
inline examples::ModelBinary short_binary(double scale = 1) {
  return {.merger = 200,
          .wobble = 0,
          .drift = {scale * Eigen::Vector3d(0.03, 0, -0.04), scale * Eigen::Vector3d(0, 6e-4, 0)}};
}

/// Writes Horizons.h5 and Strain_N2.h5, with `start` before each name.
inline void put_simulation(const fs::path& start, const examples::ModelBinary& model,
                           Format format = Format::nrar) {
  fs::create_directories(start.parent_path());
  write_horizons(start.string() + "Horizons.h5", model.horizons());
  write(start.string() + "Strain_N2.h5", model.strain(), {.format = format});
}

/// The largest difference between a file's modes at one early time and the model's own.
inline double miss_of_centered(const fs::path& file, const examples::ModelBinary& model) {
  const Waveform<Strain> h = read<Strain>(file);
  return mode_difference(resample(h, {50.0}), resample(model.centered_strain(), {50.0}));
}

}  // namespace bms::testing
