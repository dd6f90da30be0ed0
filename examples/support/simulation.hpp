// The strain and the horizons that a study starts from.
#pragma once

#include <bms/frames/drift.hpp>
#include <bms/io.hpp>
#include <iostream>
#include <utility>

#include "model.hpp"

namespace bms::examples {

struct Simulation {
  Waveform<Strain> strain;
  Horizons horizons;
};

/// The files STRAIN HORIZONS of the command line. Without any, the model, which is also written to
/// files on which to try the `bms` command.
inline Simulation simulation(int argc, char** argv) {
  if (argc == 1) {
    Simulation model{ModelBinary{}.strain(), ModelBinary{}.horizons()};
    write("model_Strain_N2.h5", model.strain, {.overwrite = true});
    write_horizons("model_Horizons.h5", model.horizons, {.overwrite = true});
    return model;
  }
  if (argc != 3) throw InvalidArgument("give STRAIN HORIZONS, or nothing for the model");
  check_output("rhOverM_recentered.h5", {.overwrite = true, .inputs = {argv[1], argv[2]}});
  Waveform<Strain> h = read<Strain>(argv[1]);
  const auto translation = std::exchange(h.metadata().space_translation, std::nullopt);
  const auto velocity = std::exchange(h.metadata().boost_velocity, std::nullopt);
  if (translation && velocity) {
    std::cout << "The catalog has corrected this strain already, so that is undone first.\n";
    const Drift removed{Eigen::Vector3d(translation->data()), Eigen::Vector3d(velocity->data())};
    h = (h | inverse(removed.element())).evaluate();
  }
  return {std::move(h), read_horizons(argv[2])};
}

}  // namespace bms::examples
