// bms convert
#include "bms/waveform/resample.hpp"
#include "cli/apply.hpp"
#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"

namespace bms::cli {
namespace {

Data at_even_times(const Data& data, double step) {
  const std::vector<double>& old = first_field(data).times();
  const std::vector<double> times = stepped_times(data, {old.front(), old.back()}, step);
  const std::string record = detail::text("bms: interpolated to the time step ", step);
  Data even = std::visit([&](const auto& fields) -> Data { return resample(fields, times); }, data);
  if (auto* bundle = std::get_if<AnyBundle>(&even)) {
    for (const AnyWaveform& field : bundle->fields())
      bundle->get(field.field()).metadata().record(record);
  } else {
    std::get<AnyWaveform>(even).metadata().record(record);
  }
  return even;
}

int run_convert(const Arguments& arguments) {
  const ReadOptions reading = read_options(arguments);
  const std::optional<TimeRange> window = given_window(arguments);
  const std::optional<double> step = given_step(arguments);
  const auto files = arguments.operands();
  const auto inputs = std::span(files).first(files.size() - 1);
  const Output output(arguments, files.back(), inputs);
  Data data = cut_to_window(read_input(inputs, reading, Purpose::copy), window).data;
  if (step) data = at_even_times(data, *step);
  output.write(data);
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
          .groups = {input_group({cut_option()}), output_group({step_option(), threads_option()})},
          .examples = {"bms convert Strain_N2.h5 out.h5 --format nrar",
                       "bms convert cce.h5 out.h5 --field strain --format rpdmb",
                       "bms convert simulation/ out.h5 --radius 100 --multiply-by-radius"},
          .run = run_convert};
}

}  // namespace bms::cli
