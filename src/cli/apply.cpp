#include "cli/apply.hpp"

#include <unistd.h>

#include <iostream>
#include <utility>
#include <variant>

#include "bms/transform/plan.hpp"
#include "cli/messages.hpp"
#include "cli/progress_bar.hpp"

namespace bms::cli {
namespace {

const std::vector<double>& times_of(const Data& data) {
  return *std::visit([](const auto& fields) { return &fields.times(); }, data);
}

}  // namespace

Option threads_option() {
  return {"--threads", "N", "The number of threads. Default: OMP_NUM_THREADS, or every core."};
}

OptionGroup accuracy_group() {
  const TransformOptions usual;
  return {
      "Accuracy and speed",
      {{"--tolerance", "E",
        detail::text(
            "The error to stay below, relative to the peak norm. Default: ", usual.tolerance, '.')},
       {"--ell-max", "N|auto",
        "The output's highest l; auto picks the one that meets the tolerance. Default: the "
        "input's, or that of the supertranslation if the field gains its modes."},
       {"--spline-degree", "N", detail::text("3, 5 or 7. Default: ", usual.spline_degree, '.')},
       {"--rings", "N", "Fix the grid at N rings, instead of choosing it to meet the tolerance."},
       threads_option()}};
}

TransformOptions transform_options(const Arguments& arguments) {
  TransformOptions options;
  options.tolerance = arguments.number("--tolerance").value_or(options.tolerance);
  options.require_tolerance = arguments.has("--tolerance");
  options.auto_ell_max = arguments.text("--ell-max") == "auto";
  if (!options.auto_ell_max) options.ell_max = arguments.integer("--ell-max");
  options.spline_degree = arguments.integer("--spline-degree").value_or(options.spline_degree);
  options.rings = arguments.integer("--rings");
  options.threads = arguments.integer("--threads").value_or(options.threads);
  return options;
}

Transformed<Data> apply_frame(const Input& input, const BmsElement& g, TransformOptions options) {
  ProgressBar bar(std::cerr);
  if (!options.progress && ::isatty(STDERR_FILENO) == 1) {
    options.progress = [&bar](double fraction) { bar.show(fraction); };
  }
  const TransformPlan plan(times_of(input.data), g, std::move(options));
  if (input.wanted) {
    auto result = plan.apply(std::get<AnyBundle>(input.data), {*input.wanted});
    return {take_field(std::move(result.data), *input.wanted), result.report};
  }
  return std::visit(
      [&](const auto& fields) -> Transformed<Data> {
        auto result = plan.apply(fields);
        return {std::move(result.data), result.report};
      },
      input.data);
}

void print_report(const Transformed<Data>& result) {
  const std::vector<double>& times = times_of(result.data);
  std::cout << detail::text("times                ", times.size(), " from ", times.front(), " to ",
                            times.back(), '\n')
            << result.report << std::flush;
  for (const std::string& line : result.report.warnings()) warn(line);
}

}  // namespace bms::cli
