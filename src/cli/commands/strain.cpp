// bms strain
#include <cmath>
#include <iostream>

#include "bms/extraction/surviving_memory.hpp"
#include "bms/waveform/resample.hpp"
#include "cli/apply.hpp"
#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/integration.hpp"
#include "cli/messages.hpp"
#include "cli/output.hpp"

namespace bms::cli {
namespace {

std::optional<bool> given_sign_reversal(const Arguments& arguments) {
  const Argument* sign = arguments.find("--psi4-sign");
  if (sign == nullptr) return std::nullopt;
  if (sign->value != "plus" && sign->value != "minus") sign->refuse("choose plus or minus");
  return sign->value == "plus";
}

/// Subtracts what integration left of the memory, if the strain shows it. Returns a line to print.
std::string settle_memory(Waveform<Strain>& h, const IntegrationOptions& settings) {
  constexpr double evident = 0.7;
  if (!h.metadata().radius_scaled_out) {
    warn(
        "r is not scaled out, so the sign is not checked and the memory above the cutoff stays, "
        "where bms memory would count it twice; use --multiply-by-radius here");
    return "";
  }
  const double correlation = memory_correlation(h, settings);
  const double rounded = std::round(100 * correlation) / 100;
  if (correlation < -evident) {
    warn(detail::text(
        "the (2, 0) mode runs against the memory that the waves must leave (correlation ", rounded,
        "), so this strain is minus that of SXS and CCE; before adding the memory or a "
        "supertranslation, "
        "integrate with the other --psi4-sign"));
    h.metadata().sign_unconfirmed = true;
    return "";
  }
  if (!(correlation > evident)) {
    return detail::text("memory: none evident above the cutoff (correlation ", rounded,
                        "); bms memory would count any that is there twice\n");
  }
  h -= surviving_memory(h, settings);
  h.metadata().record("bms: subtracted the memory above the cutoff");
  return detail::text("memory: subtracted its part above the cutoff (correlation ", rounded, ")\n");
}

int run_strain(const Arguments& arguments) {
  const ReadOptions reading = read_options(arguments);
  const IntegrationOptions options = integration_options(arguments);
  const std::optional<bool> reversed = given_sign_reversal(arguments);
  const std::optional<TimeRange> window = given_window(arguments);
  const std::optional<double> step = given_step(arguments);
  const auto files = arguments.operands();
  const Output output(arguments, files.back(), std::span(files).first(1));

  Data input = cut_to_window({read_waveform(files.front(), reading)}, window).data;
  AnyWaveform& data = std::get<AnyWaveform>(input);
  if (step) {
    data = resample(data, stepped_times(input, {data.times().front(), data.times().back()}, *step));
  }
  const bool from_psi4 = data.field() == field_info<Psi4>();
  if (reversed) {
    if (!from_psi4) arguments.find("--psi4-sign")->refuse("the input is " + data.field().name);
    data.metadata().psi4_sign_reversed = *reversed;
  }
  const IntegrationOptions settings = integration_settings(data, options);
  std::string memory;
  if (arguments.has("--news")) {
    output.write(AnyWaveform(integrate_to_news(data, settings)));
  } else {
    Waveform<Strain> h = integrate_to_strain(data, settings);
    if (!arguments.has("--no-memory-check")) memory = settle_memory(h, settings);
    output.write(AnyWaveform(std::move(h)));
  }

  if (from_psi4) {
    std::cout << "sign: d^2 h/du^2 = " << std::showpos << strain_acceleration_factor(data)
              << std::noshowpos << " psi4"
              << (reversed ? "\n" : ", by the input's format (--psi4-sign changes it)\n");
  }
  print_integration(arguments, settings, data.ell_max());
  std::cout << memory;
  return 0;
}

}  // namespace

Command strain_command() {
  OptionGroup method = integration_group("Integration");
  method.options.push_back({"--psi4-sign", "SIGN",
                            "plus if psi4 has the sign of the strain's second derivative, as in "
                            "the Einstein Toolkit, or minus, as in SXS. Default: the format's."});
  method.options.push_back({"--no-memory-check", "",
                            "Neither check the sign against the memory, nor subtract the memory's "
                            "part above the cutoff."});
  return {.name = "strain",
          .operands = {"IN", "OUT"},
          .summary = "Integrate psi4 to the strain or the news",
          .description =
              "Integrates the psi4 or the news in IN to the strain, at a fixed frequency below a "
              "cutoff. That removes the memory, which bms memory puts back. The modes with m = 0, "
              "and the times within the tapers, are unreliable.",
          .groups = {method, input_group({cut_option()}),
                     output_group({{"--news", "", "Write the news, not the strain."},
                                   step_option(),
                                   threads_option()})},
          .examples = {"bms strain psi4.h5 strain.h5 --cutoff 0.02",
                       "bms strain psi4.h5 news.h5 --news --window 100,1100"},
          .run = run_strain};
}

}  // namespace bms::cli
