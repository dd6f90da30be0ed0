// bms convert
#include "cli/apply.hpp"
#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"

namespace bms::cli {
namespace {

int run_convert(const Arguments& arguments) {
  const ReadOptions reading = read_options(arguments);
  const std::optional<TimeRange> window = given_window(arguments);
  const auto files = arguments.operands();
  const auto inputs = std::span(files).first(files.size() - 1);
  const Output output(arguments, files.back(), inputs);
  output.write(cut_to_window(read_input(inputs, reading, Purpose::copy), window).data);
  return 0;
}

}  // namespace

Command convert_command() {
  return {.name = "convert",
          .operands = {"IN...", "OUT"},
          .summary = "Write a waveform in another format",
          .description =
              "Writes the waveform IN in another format, without changing its frame. It also joins "
              "a file for each field into one file, and takes one field, group or radius out of a "
              "file that has several.",
          .groups = {input_group({cut_option()}), output_group({threads_option()})},
          .examples = {"bms convert Strain_N2.h5 out.h5 --format nrar",
                       "bms convert cce.h5 out.h5 --field strain --format rpdmb",
                       "bms convert simulation/ out.h5 --radius 100 --multiply-by-radius"},
          .run = run_convert};
}

}  // namespace bms::cli
