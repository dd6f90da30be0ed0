// bms align
#include <iomanip>
#include <utility>
#include <variant>

#include "bms/frames/alignment.hpp"
#include "bms/io/frame.hpp"
#include "cli/apply.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "cli/solver.hpp"
#include "cli/window.hpp"

namespace bms::cli {
namespace {

constexpr const char* subgroup_names =
    "time-and-phase, rotations, time-and-rotations, poincare or bms";

Subgroup subgroup_of(const Arguments& arguments) {
  const Argument* given = arguments.find("--subgroup");
  if (given == nullptr || given->value == "bms") return Subgroup::bms;
  for (const auto& [name, subgroup] : {std::pair{"time-and-phase", Subgroup::time_and_phase},
                                       {"rotations", Subgroup::rotations},
                                       {"time-and-rotations", Subgroup::time_and_rotations},
                                       {"poincare", Subgroup::poincare}}) {
    if (given->value != name) continue;
    if (const Argument* ell = arguments.find("--frame-ell-max")) {
      ell->refuse("only --subgroup bms has supertranslations");
    }
    return subgroup;
  }
  given->refuse(detail::text("choose ", subgroup_names));
}

int run_align(const Arguments& arguments) {
  const TimeRange window = given_window(arguments).value();
  AlignmentOptions options{.subgroup = subgroup_of(arguments),
                           .distance_ell_max = arguments.integer("--distance-ell-max"),
                           .max_time_shift = arguments.number("--max-time-shift"),
                           .transform = transform_options(arguments)};
  options.frame_ell_max = arguments.integer("--frame-ell-max").value_or(options.frame_ell_max);
  options.max_iterations = arguments.integer("--max-iterations").value_or(options.max_iterations);
  const ReadOptions reading = read_options(arguments);

  const auto files = arguments.operands();
  std::vector<std::filesystem::path> all_read{files[0], files[1]};
  if (const auto guess = arguments.text("--guess")) {
    options.guess = load_frame(all_read.emplace_back(*guess));
  }
  Output output(arguments, files[2], all_read);
  const Input moving = read_input(std::span(files).first(1), reading);
  Input target = read_input(std::span(files).subspan(1, 1), reading, Purpose::copy);
  if (std::holds_alternative<AnyBundle>(moving.data)) {
    if (auto* one = std::get_if<AnyWaveform>(&target.data)) {
      *one = in_convention(std::move(*one), Convention::moreschi_boyle);
    }
  } else if (auto* all = std::get_if<AnyBundle>(&target.data)) {
    target.data = take_field(std::move(*all), std::get<AnyWaveform>(moving.data).field());
  }

  const Alignment frame = std::visit(
      [&](const auto& a, const auto& b) { return find_alignment(a, b, window, options); },
      moving.data, target.data);
  const Transformed<Data> result = apply_frame(moving, frame.element, options.transform);
  output.write(result.data, frame.element);

  print_solution(frame.element, frame.iterations, frame.undetermined);
  print_result("residual", detail::text(std::setprecision(4), frame.residual));
  for (const auto& [field, distance, norm] : frame.field_residuals) {
    print_result("distance in " + field.name,
                 detail::text(std::setprecision(4), distance, " of ", norm));
  }
  print_report(result);
  return 0;
}

}  // namespace

Command align_command() {
  const AlignmentOptions usual;
  const OptionGroup search{
      "The frame",
      {{"--window", "T1,T2", "The target's times over which to compare.", Occurs::once},
       {"--subgroup", "NAME", detail::text("What may change: ", subgroup_names, ". Default: bms.")},
       {"--frame-ell-max", "N",
        detail::text("The supertranslation's highest l. Default: ", usual.frame_ell_max, '.')},
       {"--distance-ell-max", "N", "The highest l to compare. Default: all that both have."},
       {"--max-time-shift", "DT",
        "How far the coarse search may shift the times. Default: as far as the data allow."},
       {"--guess", "FILE", "A saved frame to start from, instead of the coarse search."},
       max_iterations_option(usual.max_iterations)}};
  return {
      .name = "align",
      .operands = {"MOVING", "TARGET", "OUT"},
      .summary = "Bring a waveform into the frame of another",
      .description =
          "Finds the element that brings MOVING closest to TARGET over a window, in the L2 norm on "
          "the sphere and in time, and writes all of MOVING in that frame. It needs no guess. The "
          "fields that are compared are those of TARGET, or the one that --field names.",
      .groups = {search, input_group(), output_group({save_frame_option()}), accuracy_group()},
      .examples =
          {"bms align Lev2.h5 Lev3.h5 out.h5 --window 1000,3000",
           "bms align a.h5 b.h5 out.h5 --window 500,900 --subgroup poincare --save-frame g.json"},
      .run = run_align};
}

}  // namespace bms::cli
