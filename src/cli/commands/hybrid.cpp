// bms hybrid
#include "bms/frames/hybrid.hpp"

#include <iomanip>
#include <utility>
#include <variant>
#include <vector>

#include "bms/io/inspect.hpp"
#include "cli/alignment.hpp"
#include "cli/apply.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "cli/solver.hpp"

namespace bms::cli {
namespace {

/// A CCE file holds all the fields, so one field from it is written as NRAR.
Arguments with_one_field_format(const Arguments& arguments, const std::filesystem::path& input) {
  if (arguments.has("--format") || detect_format(input) != Format::cce) return arguments;
  std::vector<Argument> all = arguments.in_order();
  all.push_back({"--format", "nrar"});
  return Arguments(std::move(all));
}

Data read_part(const Arguments& arguments, const std::filesystem::path& path) {
  return read_input(std::span(&path, 1), read_options(arguments), Purpose::copy).data;
}

AnyWaveform early_part(const Arguments& arguments, const std::filesystem::path& path,
                       const Data& late) {
  Data early = read_part(arguments, path);
  if (auto* bundle = std::get_if<AnyBundle>(&early)) {
    const auto* one = std::get_if<AnyWaveform>(&late);
    const FieldInfo field = one != nullptr ? one->field() : field_info<Strain>();
    early = take_field(detail::completed(std::move(*bundle), {field}), field);
  }
  flip_sign(arguments, "--flip-target-sign", early);
  return std::get<AnyWaveform>(std::move(early));
}

int run_hybrid(const Arguments& arguments) {
  const TimeRange window = given_window(arguments).value();
  const bool aligns = !arguments.has("--no-align");
  if (!aligns) {
    std::vector<Option> unused = search_group("").options;
    unused.push_back(save_frame_option());
    for (const char* name : {"--modes", "--distance-ell-max", "--ell-max"}) {
      unused.push_back({name, "", ""});
    }
    refuse_any(arguments, unused, "that is for aligning, which --no-align turns off");
  }
  const AlignmentOptions options = alignment_options(arguments);
  const auto files = arguments.operands();
  Output output(with_one_field_format(arguments, files[1]), files[2],
                files_read(arguments, files[1], files[0]));
  Data late = read_part(arguments, files[1]);
  const AnyWaveform early = early_part(arguments, files[0], late);
  flip_sign(arguments, "--flip-moving-sign", late);

  if (!aligns) {
    const int degree = options.transform.spline_degree;
    const std::vector<AnyWaveformView> fields = fields_in(late);
    const Data hybrid = detail::blended(early, fields, window, degree);
    const Comparison comparison =
        detail::compare_fields(fields, detail::views_of(early), window, {.spline_degree = degree});
    output.write(hybrid);
    print_result("residual", detail::text(std::setprecision(4), comparison.residual));
    print_comparison(comparison);
    return 0;
  }
  Hybrid<AnyWaveform> hybrid = detail::hybridized(early, fields_in(late), window, options);
  const Transformed<Data> result{std::move(hybrid.data), hybrid.report};
  output.write(result, hybrid.frame.element);
  print_alignment(hybrid.frame);
  print_comparison(hybrid.comparison);
  print_report(result);
  return 0;
}

}  // namespace

Command hybrid_command() {
  const OptionGroup search = search_group(
      "bms", {{"--window", "T1,T2", "EARLY's times over which to align and blend.", Occurs::once},
              {"--no-align", "", "Only blend: the two are in one frame already."}});
  return {.name = "hybrid",
          .operands = {"EARLY", "LATE", "OUT"},
          .summary = "Join an early waveform to a late one",
          .description =
              "Brings LATE, such as a simulation, into the frame of EARLY, such as a "
              "post-Newtonian model, and goes smoothly from one to the other across the window. Of "
              "several fields it joins the strain, or that of --field. OUT has EARLY's clock, the "
              "modes of both, and by default LATE's format.",
          .groups = {search,
                     distance_group("LATE", "EARLY", "those that neither side has as exact zeros"),
                     input_group(), output_group({save_frame_option()}), accuracy_group()},
          .examples = {"bms hybrid pn.h5 Strain_N2.h5 out.h5 --window 1000,2000",
                       "bms hybrid pn.h5 in_pn_frame.h5 out.h5 --window 1000,2000 --no-align"},
          .run = run_hybrid};
}

}  // namespace bms::cli
