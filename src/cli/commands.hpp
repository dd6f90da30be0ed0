// Every command.
#pragma once

#include <vector>

#include "cli/command.hpp"

namespace bms::cli {

Command info_command();
Command transform_command();
Command convert_command();
Command compose_command();
Command recenter_command();
Command survey_command();
Command charges_command();
Command superrest_command();
Command align_command();
Command mismatch_command();
Command hybrid_command();
Command rotate_command();
Command extrapolate_command();
Command strain_command();
Command memory_command();

/// In the order of the help.
inline std::vector<Command> all_commands() {
  return {
      info_command(),        transform_command(), convert_command(), compose_command(),
      recenter_command(),    survey_command(),    charges_command(), superrest_command(),
      align_command(),       mismatch_command(),  hybrid_command(),  rotate_command(),
      extrapolate_command(), strain_command(),    memory_command(),
  };
}

}  // namespace bms::cli
