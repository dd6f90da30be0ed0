// bms extrapolate
#include <iostream>
#include <limits>
#include <utility>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "bms/extraction/extrapolation.hpp"
#include "bms/io/spheres.hpp"
#include "cli/apply.hpp"
#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/integration.hpp"
#include "cli/output.hpp"

namespace bms::cli {
namespace {

void print_extrapolation(const Arguments& arguments, std::span<const ExtractionSphere> spheres,
                         int order, const Extrapolated& result) {
  const AnyWaveform& waveform = result.waveform;
  std::cout << "radii: " << detail::separated(spheres, ", ", [](const ExtractionSphere& sphere) {
    return sphere.waveform.metadata().radius.value();
  }) << '\n';
  for (const std::string& phrase : result.assumptions) std::cout << "assumed: " << phrase << '\n';
  if (result.integration) print_integration(arguments, *result.integration, waveform.ell_max());
  std::cout << "retarded times: " << waveform.size() << " from " << waveform.times().front()
            << " to " << waveform.times().back()
            << (waveform.metadata().mass_scaled_out ? ", in units of the total mass\n"
                                                    : ", in code units (see --total-mass)\n")
            << "relative error: " << result.relative_error << ", the difference of order " << order
            << " from " << (order > 1 ? detail::text("order ", order - 1) : "the outermost sphere")
            << '\n';
  if (!result.integration) std::cout << "gain in noise: " << result.noise_gain << '\n';
}

int run_extrapolate(const Arguments& arguments) {
  ReadOptions reading = read_options(arguments);
  const ExtrapolationOptions options{.order = arguments.integer("--order").value_or(2),
                                     .total_mass = std::exchange(reading.total_mass, std::nullopt),
                                     .adm_energy = arguments.number("--adm-energy"),
                                     .window = given_window(arguments),
                                     .threads = reading.threads};
  const bool perturbative = arguments.has("--perturbative");
  for (const Option& option : integration_group("").options) {
    if (perturbative || !arguments.has(option.name)) continue;
    detail::fail<UsageError>(option.name, " goes with --perturbative; the fit does not integrate");
  }
  const IntegrationOptions integration = integration_options(arguments);
  std::vector<double> radii;
  if (const Argument* given = arguments.find("--radii")) {
    radii = given->numbers(1, std::numeric_limits<std::size_t>::max());
    if (perturbative && radii.size() > 1) given->refuse("--perturbative takes one radius");
    if (reading.radius) given->refuse("give that or --radius, not both");
  }
  const auto files = arguments.operands();
  const Output output(arguments, files.back(), std::span(files).first(1));

#ifdef __GLIBC__
  // The tables of each sphere's modes would leave holes in the heap as large as the data.
  mallopt(M_MMAP_THRESHOLD, 1 << 17);
#endif
  const std::vector<ExtractionSphere> read = read_spheres(files.front(), reading, radii);
  const auto spheres = std::span(read).last(perturbative ? 1 : read.size());
  const Extrapolated result = perturbative
                                  ? extrapolate_perturbatively(spheres[0], options, integration)
                                  : extrapolate(spheres, options);
  output.write(result.waveform);
  print_extrapolation(arguments, spheres, options.order, result);
  return 0;
}

}  // namespace

Command extrapolate_command() {
  // The extrapolation itself shifts and scales.
  OptionGroup input = input_group();
  std::erase_if(input.options, [](const Option& option) {
    return option.name == "--subtract-radius" || option.name == "--multiply-by-radius" ||
           option.name == "--total-mass";
  });
  return {
      .name = "extrapolate",
      .operands = {"IN", "OUT"},
      .summary = "Take a field from finite radii to null infinity",
      .description =
          "Fits a polynomial in 1/r over the spheres of IN at each retarded time, and writes its "
          "constant term. It uses the areal radius and the lapse if IN has them, and prints what "
          "it assumed if not. The error that it prints is the change from the order below.",
      .groups = {{"Extrapolation",
                  {{"--order", "K", "The highest power of 1/r to remove. Default: 2."},
                   {"--radii", "R1,R2,...", "The coordinate radii to use. Default: all."},
                   {"--total-mass", "M", "Bring the result from code units to units of this mass."},
                   {"--adm-energy", "E",
                    "The mass in the tortoise coordinate, in code units. Default: the input's "
                    "record, or else M, or else 1."},
                   {"--window", "T1,T2", "Keep only the retarded times from T1 to T2."},
                   {"--perturbative", "",
                    "Use perturbation theory, of order 1 or 2, on psi4 at the outermost radius."}}},
                 integration_group("With --perturbative"),
                 input,
                 output_group({threads_option()})},
      .examples = {"bms extrapolate simulation/ psi4.h5 --total-mass 1",
                   "bms extrapolate rh_FiniteRadii_CodeUnits.h5 h.h5 --order 3 --total-mass 1",
                   "bms extrapolate simulation/ psi4.h5 --perturbative --radii 100"},
      .run = run_extrapolate};
}

}  // namespace bms::cli
