// bms transform
#include "bms/io/frame.hpp"
#include "cli/apply.hpp"
#include "cli/commands.hpp"
#include "cli/element.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"

namespace bms::cli {
namespace {

int run_transform(const Arguments& arguments) {
  BmsElement saved;
  for (const Argument& frame : arguments.all("--frame")) saved *= load_frame(frame.value);
  const BmsElement g = element_after(saved, arguments);
  const ReadOptions reading = read_options(arguments);
  const std::optional<TimeRange> window = given_window(arguments);
  const TransformOptions accuracy = transform_options(arguments);

  const auto files = arguments.operands();
  const auto inputs = std::span(files).first(files.size() - 1);
  Output output(arguments, files.back(), inputs);
  const Transformed<Data> result =
      apply_frame(cut_to_window(read_input(inputs, reading), window), g, accuracy);
  output.write(result.data, g);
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
                     output_group({save_frame_option()}), accuracy_group()},
          .examples = {"bms transform Strain_N2.h5 out.h5 --translation 0.1,0,0 --boost -1e-4,0,0",
                       "bms transform cce.h5 out.h5 --supertranslation 2,0,0.1 --save-frame g.json",
                       "bms transform Psi2.h5 Psi3.h5 Psi4.h5 out.h5 --frame g.json --inverse"},
          .run = run_transform};
}

}  // namespace bms::cli
