// bms transform
#include "bms/io/frame.hpp"
#include "bms/io/inspect.hpp"
#include "bms/transform/complete_times.hpp"
#include "cli/apply.hpp"
#include "cli/commands.hpp"
#include "cli/element.hpp"
#include "cli/input.hpp"
#include "cli/messages.hpp"
#include "cli/output.hpp"

namespace bms::cli {
namespace {

/// scri finds the frames of CCE data in t - R. A frame or a time translation that acts before
/// scri's may be the user's own shift, so only one that acts first is checked.
void check_scri_times(const Arguments& arguments, const std::filesystem::path& input,
                      const Metadata& data) {
  const std::vector<Argument> frames = arguments.all("--frame");
  const bool inverted = arguments.has("--inverse");
  if (frames.empty() || (inverted && arguments.has("--time-translation"))) return;
  const std::string& frame = (inverted ? frames.back() : frames.front()).value;
  if (!detail::is_scri_frame(frame)) return;
  load_frame(frame, data);
  if (detect_format(input) != Format::cce) return;
  if (!data.radius && !inspect(input, {}).waveforms.front().group.ends_with(".cce")) {
    detail::fail<InvalidArgument>(frame, ": scri finds its frames in the time t - R, but ",
                                  input.string(),
                                  " records no radius R; give --radius R --subtract-radius");
  }
  const double mass = arguments.number("--total-mass").value_or(1);
  if (mass != 1 && data.radius && data.radius_subtracted) {
    warn(
        detail::text("scri's times are t / M - R, and these (t - R) / M; for scri's result, put a "
                     "frame with the time translation ",
                     *data.radius * (mass - 1), " before ", frame));
  }
}

int run_transform(const Arguments& arguments) {
  BmsElement saved;
  for (const Argument& frame : arguments.all("--frame")) saved *= load_frame(frame.value);
  const BmsElement g = element_after(saved, arguments);
  const ReadOptions reading = read_options(arguments);
  const std::optional<TimeRange> window = given_window(arguments);
  const std::optional<double> step = given_step(arguments);
  TransformOptions accuracy = transform_options(arguments);

  const auto files = arguments.operands();
  const auto inputs = std::span(files).first(files.size() - 1);
  Output output(arguments, files.back(), inputs);
  const Input input = cut_to_window(read_input(inputs, reading), window);
  const AnyWaveform& first = first_field(input.data);
  check_scri_times(arguments, inputs.front(), first.metadata());
  if (step) {
    // If no slice is complete, the engine says why.
    const TimeRange range = complete_times(first.times(), g);
    if (range.first <= range.last) accuracy.times = stepped_times(input.data, range, *step);
  }
  const Transformed<Data> result = apply_frame(input, g, accuracy);
  output.write(result, g);
  print_report(result);
  return 0;
}

}  // namespace

Command transform_command() {
  const Option frame{"--frame", "FILE",
                     "A saved element, ours or scri's. It comes before the options above, which "
                     "then refer to its axes.",
                     Occurs::any_number};
  return {.name = "transform",
          .operands = {"IN...", "OUT"},
          .summary = "Write a waveform as another observer sees it",
          .description =
              "Writes the waveform IN as another observer sees it, and reports the error. A CCE "
              "file has all its fields transformed, as do Bondi data given as a file for each "
              "field. The parameters mean what they do in arXiv:1509.00862 and in scri.",
          .groups = {element_group({frame}), input_group({cut_option()}),
                     output_group({step_option(), save_frame_option()}), accuracy_group()},
          .examples = {"bms transform Strain_N2.h5 out.h5 --translation 0.1,0,0 --boost -1e-4,0,0",
                       "bms transform cce.h5 out.h5 --supertranslation 2,0,0.1 --save-frame g.json",
                       "bms transform Psi2.h5 Psi3.h5 Psi4.h5 out.h5 --frame g.json --inverse"},
          .run = run_transform};
}

}  // namespace bms::cli
