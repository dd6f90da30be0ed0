// bms align
#include "cli/alignment.hpp"
#include "cli/apply.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"

namespace bms::cli {
namespace {

int run_align(const Arguments& arguments) {
  const TimeRange window = given_window(arguments).value();
  const AlignmentOptions options = alignment_options(arguments);
  const auto files = arguments.operands();
  Output output(arguments, files[2], files_read(arguments, files[0], files[1]));
  const Sides sides = read_sides(arguments);
  const Alignment frame = align_sides(arguments, sides, window, options);
  const Transformed<Data> result = apply_frame(sides.moving, frame.element, options.transform);
  output.write(result, frame.element);
  print_alignment(frame);
  print_report(result);
  return 0;
}

}  // namespace

Command align_command() {
  const OptionGroup search = search_group(
      "bms", {{"--window", "T1,T2", "The target's times over which to compare.", Occurs::once}});
  const OptionGroup distance = distance_group(
      "MOVING", "TARGET", "those that neither side has as exact zeros", weight_options());
  return {
      .name = "align",
      .operands = {"MOVING", "TARGET", "OUT"},
      .summary = "Bring a waveform into the frame of another",
      .description =
          "Finds the element that brings MOVING closest to TARGET over a window, in the L2 norm on "
          "the sphere and in time, and writes all of MOVING in that frame. It needs no guess. Of "
          "several fields it fits the strain and writes all; --field fits and writes only one.",
      .groups = {search, distance, input_group(), output_group({save_frame_option()}),
                 accuracy_group()},
      .examples =
          {"bms align Lev2.h5 Lev3.h5 out.h5 --window 1000,3000",
           "bms align a.h5 b.h5 out.h5 --window 500,900 --subgroup poincare --save-frame g.json"},
      .run = run_align};
}

}  // namespace bms::cli
