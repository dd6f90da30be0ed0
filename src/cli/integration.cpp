#include "cli/integration.hpp"

#include <iostream>
#include <utility>

namespace bms::cli {

OptionGroup integration_group(std::string title) {
  return {std::move(title),
          {{"--cutoff", "W",
            "An angular frequency just below the lowest true one, for all modes. Default: one for "
            "each m, from the inspiral after the junk."},
           {"--scale-cutoff", "",
            "Take W for |m| = 2, and |m| W / 2 for the others, or W / 3 for m = 0."},
           {"--taper", "D1,D2",
            "Turn the data on over the duration D1, and off over D2. Default: a period of the "
            "cutoff, or less to keep clear of the peak."}}};
}

IntegrationOptions integration_options(const Arguments& arguments) {
  IntegrationOptions options{.threads = arguments.integer("--threads").value_or(0)};
  if (const auto cutoff = arguments.number("--cutoff")) {
    if (*cutoff <= 0) arguments.find("--cutoff")->refuse("W must be positive");
    options.cutoff = Cutoff{*cutoff, arguments.has("--scale-cutoff")};
  } else if (arguments.has("--scale-cutoff")) {
    detail::fail<UsageError>("--scale-cutoff needs --cutoff; an estimated cutoff scales anyway");
  }
  if (const auto taper = arguments.numbers("--taper", 2)) {
    options.taper = Taper{taper->front(), taper->back()};
    if (taper->front() < 0 || taper->back() < 0) {
      arguments.find("--taper")->refuse("a duration cannot be negative");
    }
  }
  return options;
}

void print_integration(const Arguments& arguments, const IntegrationOptions& settings,
                       int ell_max) {
  const Cutoff cutoff = settings.cutoff.value();
  const Taper taper = settings.taper.value();
  std::cout << "cutoff: ";
  if (cutoff.scales_with_m) {
    for (int m = 0; m <= ell_max; ++m) std::cout << cutoff.for_m(m) << (m < ell_max ? ", " : "");
    std::cout << " for |m| = 0 to " << ell_max;
  } else {
    std::cout << cutoff.frequency << " for all modes";
  }
  std::cout << (arguments.has("--cutoff") ? "" : " (estimated)") << "\ntaper: the first "
            << taper.start << " and the last " << taper.end << " of the times\n";
}

}  // namespace bms::cli
