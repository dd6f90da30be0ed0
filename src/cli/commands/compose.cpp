// bms compose
#include <iostream>

#include "bms/io/frame.hpp"
#include "cli/commands.hpp"
#include "cli/element.hpp"
#include "cli/messages.hpp"
#include "cli/output.hpp"

namespace bms::cli {
namespace {

int run_compose(const Arguments& arguments) {
  if (arguments.in_order().size() ==
      arguments.all("--save-frame").size() + arguments.all("--force").size()) {
    detail::fail<UsageError>("give saved frames, or a frame's parameters (see bms compose --help)");
  }
  BmsElement product;
  std::vector<std::filesystem::path> inputs;
  for (const Argument& argument : arguments.in_order()) {
    const bool inverted = argument.option == "--inverse-of";
    if (!inverted && !argument.option.empty()) continue;
    const BmsElement factor = load_frame(inputs.emplace_back(argument.value));
    if (detail::is_scri_frame(argument.value)) {
      warn(argument.value +
           ": scri finds the frames of CCE data in the time t - R, which the result does not "
           "record; apply it to a CCE file with --subtract-radius");
    }
    product *= inverted ? inverse(factor) : factor;
  }
  const BmsElement g = element_after(product, arguments);
  if (arguments.has("--save-frame")) {
    FrameOutput(arguments, inputs).save(g);
  } else {
    std::cout << frame_to_json(g);
  }
  return 0;
}

}  // namespace

Command compose_command() {
  const Option inverse_of{"--inverse-of", "FRAME",
                          "The inverse of a saved frame, as a factor at this place in the list.",
                          Occurs::any_number};
  return {
      .name = "compose",
      .operands = {"[FRAME...]"},
      .summary = "Multiply and invert saved frames",
      .description =
          "Multiplies saved frames, ours or scri's, from left to right: the product has the "
          "effect of transforming by each in turn, and nothing is truncated. Any parameters "
          "give a last factor. The result is JSON, on standard output unless it is saved.",
      .groups = {element_group({inverse_of}), {"Output", {save_frame_option(), force_option()}}},
      .examples = {"bms compose a.json --inverse-of b.json --save-frame c.json",
                   "bms compose a.json --inverse",
                   "bms compose --rotation 1,0,0,1 --boost 0,0,1e-3 --save-frame g.json"},
      .run = run_compose};
}

}  // namespace bms::cli
