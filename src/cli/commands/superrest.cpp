// bms superrest
#include "bms/frames/superrest.hpp"

#include <iomanip>
#include <utility>

#include "bms/charges/charges.hpp"
#include "cli/apply.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "cli/solver.hpp"
#include "cli/window.hpp"

namespace bms::cli {
namespace {

TimeSeries<0> moreschi_supermomentum_of(AnyBundle data, int degree) {
  if (data.contains(field_info<Shear>())) {
    return supermomentum(Bundle<Psi2, Shear>(std::move(data)), Supermomentum::moreschi, {}, degree);
  }
  return supermomentum(Bundle<Psi2, Strain>(std::move(data)), Supermomentum::moreschi, {}, degree);
}

int run_superrest(const Arguments& arguments) {
  const double time = arguments.number("--time").value();
  SuperrestOptions options{.window = given_window(arguments),
                           .frame_ell_max = arguments.integer("--frame-ell-max"),
                           .transform = transform_options(arguments)};
  options.frame_tolerance = arguments.number("--frame-tolerance").value_or(options.frame_tolerance);
  options.max_iterations = arguments.integer("--max-iterations").value_or(options.max_iterations);
  const ReadOptions reading = read_options(arguments);

  const auto files = arguments.operands();
  const auto inputs = std::span(files).first(files.size() - 1);
  std::vector<std::filesystem::path> all_read(inputs.begin(), inputs.end());
  for (const Argument& target : arguments.all("--target")) all_read.emplace_back(target.value);
  Output output(arguments, files.back(), all_read);

  const Input input{read_bundle(inputs, reading)};
  if (const auto targets = std::span(all_read).subspan(inputs.size()); !targets.empty()) {
    AnyBundle target = read_bundle(targets, reading);
    detail::check_same_units(std::get<AnyBundle>(input.data).fields().front(),
                             target.fields().front());
    options.target = moreschi_supermomentum_of(std::move(target), options.transform.spline_degree);
  }
  const SuperrestFrame frame = find_superrest_frame(std::get<AnyBundle>(input.data), time, options);
  const Transformed<Data> result = apply_frame(input, frame.element, options.transform);
  output.write(result.data, frame.element);

  const SuperrestResiduals& left = frame.residuals;
  print_result("window", detail::text(frame.window.first, " to ", frame.window.last));
  print_solution(frame.element, frame.iterations, frame.undetermined);
  print_result("residuals", detail::text(std::setprecision(2), "momentum ", left.momentum,
                                         ", centre of mass ", left.center_of_mass, ", spin ",
                                         left.spin, ", supermomentum ", left.supermomentum));
  print_report(result);
  return 0;
}

}  // namespace

Command superrest_command() {
  const SuperrestOptions usual;
  const OptionGroup search{
      "The frame",
      {{"--time", "T", "The time about which to fix the frame. Both clocks agree there.",
        Occurs::once},
       {"--window", "T1,T2",
        "The new times over which to average the charges. Default: 50 to each side of T, or half "
        "way to the nearer end of the data if that is less."},
       {"--target", "FILE",
        "Match the Moreschi supermomentum of these data, with psi2 and the strain or shear, "
        "instead of zero.",
        Occurs::any_number},
       {"--frame-ell-max", "N", "The supertranslation's highest l. Default: the data's."},
       {"--frame-tolerance", "E",
        detail::text("What every residual must get below. Default: ", usual.frame_tolerance, '.')},
       max_iterations_option(usual.max_iterations)}};
  return {.name = "superrest",
          .operands = {"IN...", "OUT"},
          .summary = "Map Bondi data to their superrest frame",
          .description =
              "Finds the frame in which, on average over a window, the momentum, the "
              "centre-of-mass charge and the l >= 2 Moreschi supermomentum vanish and the spin "
              "points along z, and writes the data in it. IN is a CCE file, or a file for each "
              "field: psi1 to psi4, and the strain or the shear.",
          .groups = {search, input_group(), output_group({save_frame_option()}), accuracy_group()},
          .examples =
              {"bms superrest cce.h5 out.h5 --time 5400",
               "bms superrest cce.h5 out.h5 --time 1500 --window 1000,2000 --save-frame g.json"},
          .run = run_superrest};
}

}  // namespace bms::cli
