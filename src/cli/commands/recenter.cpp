// bms recenter
#include <iostream>

#include "bms/io/simulation.hpp"
#include "bms/io/tracks.hpp"
#include "cli/apply.hpp"
#include "cli/catalog.hpp"
#include "cli/commands.hpp"
#include "cli/correction.hpp"
#include "cli/messages.hpp"
#include "cli/output.hpp"

namespace bms::cli {
namespace {

int run_recenter(const Arguments& arguments) {
  const Correction correction(arguments);
  const ReadOptions reading = read_options(arguments);
  const TransformOptions accuracy = transform_options(arguments);
  const auto masses = arguments.numbers("--masses", 2);
  const Argument* given_metadata = arguments.find("--metadata");
  if (given_metadata != nullptr && !correction.needs_metadata()) {
    given_metadata->refuse("only --from-reference-time reads it; add that, or omit this");
  }

  std::vector<std::filesystem::path> inputs = arguments.operands();
  const std::filesystem::path out = inputs.back();
  inputs.pop_back();
  const std::filesystem::path horizons = inputs.back();
  const std::size_t waveforms = inputs.size() - 1;
  SimulationMetadata metadata;
  if (correction.needs_metadata()) {
    inputs.push_back(given_metadata != nullptr
                         ? std::filesystem::path(given_metadata->value)
                         : SimulationFiles::around(horizons).required_metadata());
    metadata = read_simulation_metadata(inputs.back());
  }

  Output output(arguments, out, inputs);
  const Drift drift =
      correction.fit(masses ? read_tracks(horizons, masses->front(), masses->back(), warn)
                            : read_horizons(horizons, warn),
                     metadata);
  const auto [result, element] =
      correction.apply(std::span(inputs).first(waveforms), reading, drift, accuracy);
  output.write(result, element);
  std::cout << drift;
  print_report(result);
  return 0;
}

}  // namespace

Command recenter_command() {
  const Option metadata{"--metadata", "FILE",
                        "Where to find that time. Default: the metadata.json or metadata.txt "
                        "beside HORIZONS."};
  const Option masses{
      "--masses", "M1,M2",
      "The two masses in code units, if HORIZONS is the Einstein Toolkit's puncture "
      "tracker output, the run's folder, or a table of t x1 y1 z1 x2 y2 z2."};
  return {.name = "recenter",
          .operands = {"WAVEFORM...", "HORIZONS", "OUT"},
          .summary = "Remove the drift of the centre of mass from a waveform",
          .description =
              "Fits a translation and a boost to the centre of mass of the tracks in HORIZONS, and "
              "writes WAVEFORM as seen by an observer who follows it. OUT records both vectors "
              "where scri and sxs look for them. Bondi data may be a file for each field.",
          .groups = {drift_group({metadata, masses}), input_group(),
                     output_group({save_frame_option()}), accuracy_group()},
          .examples = {"bms recenter Strain_N2.h5 Horizons.h5 out.h5 --from-reference-time",
                       "bms recenter rhOverM.h5 Horizons.h5 out.h5 --window 500,9000",
                       "bms recenter strain.h5 simulation/ out.h5 --masses 0.554,0.446"},
          .run = run_recenter};
}

}  // namespace bms::cli
