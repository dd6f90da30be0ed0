// bms mismatch
#include <algorithm>
#include <utility>
#include <vector>

#include "cli/alignment.hpp"
#include "cli/apply.hpp"
#include "cli/commands.hpp"
#include "cli/messages.hpp"
#include "cli/output.hpp"

namespace bms::cli {
namespace {

OptionGroup aligning_group() {
  OptionGroup group = search_group("nothing");
  group.title = "Aligning A to B first";
  for (Option& option : weight_options()) group.options.push_back(std::move(option));
  group.options.insert(group.options.end(), {save_frame_option(), force_option()});
  return group;
}

/// The ends of the window and the samples between them. Data that are computed at these times need
/// no second interpolation.
std::vector<double> times_across(const std::vector<double>& samples, TimeRange window) {
  std::vector<double> times{window.first};
  times.insert(times.end(), std::ranges::upper_bound(samples, window.first),
               std::ranges::lower_bound(samples, window.last));
  times.push_back(window.last);
  return times;
}

int run_mismatch(const Arguments& arguments) {
  const TimeRange window = given_window(arguments).value();
  const bool aligns = arguments.has("--subgroup");
  if (!aligns) {
    refuse_any(arguments, aligning_group().options, "that is for aligning; give --subgroup too");
  }
  AlignmentOptions options = alignment_options(arguments);
  ComparisonOptions chosen{.modes = options.modes,
                           .ell_max = options.distance_ell_max,
                           .spline_degree = options.transform.spline_degree};
  if (const auto angles = arguments.numbers("--direction", 2)) {
    chosen.direction = SkyDirection{(*angles)[0], (*angles)[1]};
  }
  const auto files = arguments.operands();
  FrameOutput saved(arguments, files_read(arguments, files[0], files[1]));

  const Sides sides = read_sides(arguments);
  const auto compared = [&](const Data& a) {
    return detail::compare_fields(fields_in(a), fields_in(sides.target), window, chosen);
  };
  if (!aligns) {
    print_comparison(compared(sides.moving.data));
    return 0;
  }
  const Alignment frame = align_sides(arguments, sides, window, options);
  options.transform.times = times_across(first_field(sides.target).times(), window);
  const Transformed<Data> moved = apply_frame(sides.moving, frame.element, options.transform);
  const Comparison comparison = compared(moved.data);
  saved.save(frame.element);
  print_alignment(frame);
  print_comparison(comparison);
  for (const std::string& line : moved.report.warnings()) warn(line);
  return 0;
}

}  // namespace

Command mismatch_command() {
  OptionGroup distance =
      distance_group("A", "B", "all that both have",
                     {{"--direction", "THETA,PHI",
                       "Compare at this point of the sky, instead of on the sphere."}});
  distance.options.insert(distance.options.begin(),
                          {"--window", "T1,T2", "B's times over which to compare.", Occurs::once});
  OptionGroup accuracy = accuracy_group();
  std::erase_if(accuracy.options, [](const Option& option) { return option.name == "--ell-max"; });
  return {.name = "mismatch",
          .operands = {"A", "B"},
          .summary = "Measure how far apart two waveforms are",
          .description =
              "Prints the mismatch, 1 - Re (A, B) / (|A| |B|), and the difference, |A - B| / "
              "sqrt(|A| |B|), over a window. Nothing is optimised unless --subgroup is given. Of "
              "several fields it compares the strain, or that of --field.",
          .groups = {distance, aligning_group(), input_group(), accuracy},
          .examples = {"bms mismatch Lev2.h5 Lev3.h5 --window 1000,3000",
                       "bms mismatch a.h5 b.h5 --window 500,900 --subgroup time-and-phase"},
          .run = run_mismatch};
}

}  // namespace bms::cli
