// What a simulation recorded on one sphere of finite radius.
#pragma once

#include <optional>

#include "bms/waveform/series.hpp"
#include "bms/waveform/waveform.hpp"

namespace bms {

/// All in the simulation's code units, at its coordinate times unless the metadata say otherwise.
struct ExtractionSphere {
  /// Its metadata give the coordinate `radius`, and say whether its leading power is multiplied in.
  AnyWaveform waveform;

  /// On the times of the waveform, if the file has them.
  std::optional<Series<double>> areal_radius{};
  std::optional<Series<double>> lapse{};

  std::optional<double> adm_energy{};
};

}  // namespace bms
