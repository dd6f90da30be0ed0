// The options of fixed-frequency integration.
#pragma once

#include <string>

#include "bms/extraction/integration.hpp"
#include "cli/command.hpp"

namespace bms::cli {

/// --cutoff, --scale-cutoff and --taper.
OptionGroup integration_group(std::string title);

IntegrationOptions integration_options(const Arguments& arguments);

/// Prints the cutoff for each m up to `ell_max`, and the taper.
void print_integration(const Arguments& arguments, const IntegrationOptions& settings, int ell_max);

}  // namespace bms::cli
