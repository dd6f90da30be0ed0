// bms memory
#include "bms/charges/memory.hpp"

#include <iostream>
#include <nlohmann/json.hpp>

#include "bms/waveform/series_calculus.hpp"
#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"

namespace bms::cli {
namespace {

// The step as the sxs package records it among a strain's modifications.
constexpr const char* memory_step = "add_memory";
constexpr const char* memory_start = "integration_start_time";

nlohmann::ordered_json modifications_of(const Metadata& metadata) {
  auto steps = nlohmann::ordered_json::parse(metadata.modifications, nullptr, false);
  return steps.is_object() ? steps : nlohmann::ordered_json::object();
}

std::optional<double> recorded_start(const nlohmann::ordered_json& steps) {
  if (!steps.contains(memory_step) || !steps[memory_step].contains(memory_start)) return {};
  const auto& start = steps[memory_step][memory_start];
  return start.is_number() ? std::optional(start.get<double>()) : std::nullopt;
}

int run_memory(const Arguments& arguments) {
  ReadOptions reading = read_options(arguments);
  reading.field = reading.field.value_or(field_info<Strain>());
  const bool removing = arguments.has("--remove");
  std::optional<double> start = arguments.number("--start");
  const std::optional<TimeRange> window = given_window(arguments);
  const auto files = arguments.operands();
  const Output output(arguments, files.back(), std::span(files).first(1));

  const Waveform<Strain> h(
      std::get<AnyWaveform>(cut_to_window({read_waveform(files.front(), reading)}, window).data));
  nlohmann::ordered_json steps = modifications_of(h.metadata());
  if (!h.metadata().radius_scaled_out) {
    detail::fail<InvalidArgument>(
        "the strain still falls off with the radius; use --multiply-by-radius, best already in bms "
        "strain");
  }
  if (removing && !start) {
    start = recorded_start(steps);
    if (start && *start < h.times().front()) {
      detail::fail<InsufficientData>("the file records that its memory starts at ", *start,
                                     ", before its first time ", h.times().front(),
                                     "; remove it from the whole strain, or give --start");
    }
  }
  // If the step is to be refused, the library has the better reason.
  if (!start && h.metadata().has_memory.value_or(removing) == removing) {
    detail::fail<UsageError>("give the time at which the memory is zero, just after the junk, as ",
                             "--start T; the strain runs from ", h.times().front(), " to ",
                             h.times().back());
  }
  Waveform<Strain> result = removing ? remove_memory(h, start) : add_memory(h, start);
  if (removing) {
    steps.erase(memory_step);
  } else {
    steps[memory_step] = {{memory_start, start.value()}};
  }
  result.metadata().modifications = steps.empty() ? "" : steps.dump();
  const double last = norm((result - h).back());
  output.write(AnyWaveform(std::move(result)));

  if (!h.metadata().has_memory) {
    std::cout << "assumed: the input has " << (removing ? "its" : "no")
              << " memory, which it does not record\n";
  }
  std::cout << (removing ? "removed" : "added") << " the memory from the time " << start.value()
            << "; its norm ends at " << last << ", and the strain's peaks at "
            << std::ranges::max(norm(h)) << '\n';
  return 0;
}

}  // namespace

Command memory_command() {
  return {.name = "memory",
          .operands = {"IN", "OUT"},
          .summary = "Add the memory that a strain lacks",
          .description =
              "Adds to the strain IN the memory that its own energy flux sources, which "
              "extrapolation and the integration of psi4 lose. OUT records that, so a second "
              "addition is refused. Strains from CCE and the current SXS catalog have it already.",
          .groups = {{"Memory",
                      {{"--start", "T",
                        "The time at which the memory is zero, just after the junk. For --remove "
                        "the default is the time that IN records."},
                       {"--remove", "", "Undo an addition exactly."}}},
                     input_group({cut_option()}),
                     output_group()},
          .examples = {"bms memory strain.h5 out.h5 --start 300",
                       "bms memory Strain_N2.h5 out.h5 --remove"},
          .run = run_memory};
}

}  // namespace bms::cli
