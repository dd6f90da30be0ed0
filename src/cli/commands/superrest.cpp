// bms superrest
#include "bms/frames/superrest.hpp"

#include <iomanip>
#include <utility>

#include "bms/charges/charges.hpp"
#include "cli/alignment.hpp"
#include "cli/apply.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "cli/solver.hpp"
#include "cli/window.hpp"

namespace bms::cli {
namespace {

/// `unnamed` is the field of a file that does not record its own.
AnyBundle read_target(std::span<const std::filesystem::path> paths, ReadOptions reading,
                      const FieldInfo& unnamed, const Input& input) {
  if (paths.size() == 1) reading.field = unnamed;
  AnyBundle target = read_bundle(paths, reading);
  detail::check_same_units(first_field(input.data), target.fields().front());
  return target;
}

TimeSeries<0> moreschi_supermomentum_of(AnyBundle data, int degree) {
  if (data.contains(field_info<Psi2>()) && data.contains(field_info<Shear>())) {
    return supermomentum(Bundle<Psi2, Shear>(std::move(data)), Supermomentum::moreschi, {}, degree);
  }
  if (data.contains(field_info<Psi2>()) && data.contains(field_info<Strain>())) {
    return supermomentum(Bundle<Psi2, Strain>(std::move(data)), Supermomentum::moreschi, {},
                         degree);
  }
  if (!data.contains(field_info<MoreschiSupermomentum>())) {
    detail::fail<InsufficientData>(
        "--target needs a Moreschi supermomentum, or psi2 with the strain or sigma, but has ",
        detail::separated(data.fields(), ", ", [](const auto& each) { return each.field().name; }),
        "; a strain alone goes with --target-strain");
  }
  return Waveform<MoreschiSupermomentum>(std::move(data.get(field_info<MoreschiSupermomentum>())));
}

std::optional<BoostFrom> given_boost_source(const Arguments& arguments) {
  const Argument* given = arguments.find("--boost-from");
  if (given == nullptr) return std::nullopt;
  if (given->value == "momentum") return BoostFrom::momentum;
  if (given->value == "center-of-mass") return BoostFrom::center_of_mass;
  given->refuse("choose momentum or center-of-mass");
}

std::vector<Option> target_strain_options() {
  return {
      {"--flip-target-sign", "", "Negate the target strain, as that of PostNewtonian.jl needs."},
      {"--modes", "L,M/L,M...",
       "The modes that fix the time and the phase. Default: those that the target strain has."},
      {"--max-time-shift", "DT",
       "How far to search for the target strain's clock. Default: as far as the data allow."}};
}

SuperrestOptions superrest_options(const Arguments& arguments) {
  if (!arguments.has("--target-strain")) {
    refuse_any(arguments, target_strain_options(), "that needs --target-strain");
  }
  SuperrestOptions options{.window = given_window(arguments),
                           .frame_ell_max = arguments.integer("--frame-ell-max"),
                           .transform = transform_options(arguments),
                           .modes = listed_modes(arguments),
                           .max_time_shift = arguments.number("--max-time-shift"),
                           .boost_from = given_boost_source(arguments)};
  options.frame_tolerance = arguments.number("--frame-tolerance").value_or(options.frame_tolerance);
  options.max_iterations = arguments.integer("--max-iterations").value_or(options.max_iterations);
  if (const auto masses = arguments.numbers("--binary-masses", 2)) {
    options.binary = CircularBinary{(*masses)[0], (*masses)[1]};
  }
  return options;
}

double superrest_time(const Arguments& arguments, const std::optional<TimeRange>& window) {
  if (const auto time = arguments.number("--time")) return *time;
  if (window) return (window->first + window->last) / 2;
  detail::fail<UsageError>("--time or --window is required (see bms superrest --help)");
}

int run_superrest(const Arguments& arguments) {
  SuperrestOptions options = superrest_options(arguments);
  const double time = superrest_time(arguments, options.window);
  const ReadOptions reading = read_options(arguments);

  const auto files = arguments.operands();
  const auto inputs = std::span(files).first(files.size() - 1);
  std::vector<std::filesystem::path> all_read(inputs.begin(), inputs.end());
  const std::vector<Argument> targets = arguments.all("--target");
  for (const Argument& target : targets) all_read.emplace_back(target.value);
  if (const auto strain = arguments.text("--target-strain")) all_read.emplace_back(*strain);
  Output output(arguments, files.back(), all_read);

  const Input input{read_bundle(inputs, reading)};
  if (!targets.empty()) {
    options.target = moreschi_supermomentum_of(
        read_target(std::span(all_read).subspan(inputs.size(), targets.size()), reading,
                    field_info<MoreschiSupermomentum>(), input),
        options.transform.spline_degree);
  }
  if (arguments.has("--target-strain")) {
    options.target_strain = get<Strain>(Bundle<Strain>(
        read_target(std::span(all_read).last(1), reading, field_info<Strain>(), input)));
    if (arguments.has("--flip-target-sign")) *options.target_strain *= -1;
  }
  const SuperrestFrame frame = find_superrest_frame(std::get<AnyBundle>(input.data), time, options);
  const Transformed<Data> result = apply_frame(input, frame.element, options.transform);
  output.write(result, frame.element);

  const SuperrestResiduals& left = frame.residuals;
  print_result("window", detail::text(frame.window.first, " to ", frame.window.last));
  print_solution(frame.element, frame.iterations, frame.undetermined);
  const std::string axes = frame.comparison
                               ? detail::text(std::setprecision(2), "tilt ", left.tilt,
                                              ", time and phase ", left.time_and_phase)
                               : detail::text(std::setprecision(2), "spin ", left.spin);
  print_result("residuals", detail::text(std::setprecision(2), "momentum ", left.momentum,
                                         ", centre of mass ", left.center_of_mass, ", ", axes,
                                         ", supermomentum ", left.supermomentum));
  if (frame.comparison) print_comparison(*frame.comparison);
  print_report(result);
  return 0;
}

}  // namespace

Command superrest_command() {
  const SuperrestOptions usual;
  const OptionGroup search{
      "The frame",
      {{"--time", "T",
        "The time about which to fix the frame. Both clocks agree there, unless there is a target "
        "strain. Default: the centre of the window."},
       {"--window", "T1,T2",
        "The new times over which to average the charges. Default: 50 to each side of T, or half "
        "way to the nearer end of the data if that is less; 250 with a target strain or a binary."},
       {"--target", "FILE",
        "Match this Moreschi supermomentum, or that of these data with psi2 and the strain or "
        "shear, instead of zero.",
        Occurs::any_number},
       {"--boost-from", "NAME",
        "momentum, or center-of-mass for the slope of G/E. Default: the second with a target "
        "strain or a binary, and otherwise the first."},
       {"--binary-masses", "M1,M2",
        "Fit the centre of mass with the model of a circular binary that does not precess."},
       {"--frame-ell-max", "N", "The supertranslation's highest l. Default: the data's."},
       {"--frame-tolerance", "E",
        detail::text("What every residual must get below. Default: ", usual.frame_tolerance, '.')},
       max_iterations_option(usual.max_iterations)}};
  OptionGroup model{"The post-Newtonian frame", target_strain_options()};
  model.options.insert(model.options.begin(),
                       {"--target-strain", "FILE",
                        "Also match the axes, the time and the phase of this strain. The time and "
                        "the window are then on its clock."});
  return {
      .name = "superrest",
      .operands = {"IN...", "OUT"},
      .summary = "Map Bondi data to their superrest or post-Newtonian frame",
      .description =
          "Finds the frame in which, on average over a window, the momentum, the "
          "centre-of-mass charge and the l >= 2 Moreschi supermomentum vanish and the spin "
          "points along z, and writes the data in it. IN is a CCE file, or a file for each "
          "field: psi1 to psi4, and the strain or the shear. With a model's supermomentum and "
          "strain as "
          "targets, this is the post-Newtonian frame.",
      .groups = {search, model, input_group(), output_group({save_frame_option()}),
                 accuracy_group()},
      .examples =
          {"bms superrest cce.h5 out.h5 --time 5400",
           "bms superrest cce.h5 out.h5 --time 1500 --window 1000,2000 --save-frame g.json",
           "bms superrest cce.h5 out.h5 --window 1000,2000 --target psi.h5 --target-strain h.h5"},
      .run = run_superrest};
}

}  // namespace bms::cli
