// bms align
#include <iomanip>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "bms/frames/alignment.hpp"
#include "bms/io/frame.hpp"
#include "cli/apply.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "cli/solver.hpp"
#include "cli/window.hpp"

namespace bms::cli {
namespace {

constexpr const char* subgroup_names =
    "time-and-phase, rotations, time-and-rotations, poincare or bms";

Subgroup subgroup_of(const Arguments& arguments) {
  const Argument* given = arguments.find("--subgroup");
  if (given == nullptr || given->value == "bms") return Subgroup::bms;
  for (const auto& [name, subgroup] : {std::pair{"time-and-phase", Subgroup::time_and_phase},
                                       {"rotations", Subgroup::rotations},
                                       {"time-and-rotations", Subgroup::time_and_rotations},
                                       {"poincare", Subgroup::poincare}}) {
    if (given->value != name) continue;
    if (const Argument* ell = arguments.find("--frame-ell-max")) {
      ell->refuse("only --subgroup bms has supertranslations");
    }
    return subgroup;
  }
  given->refuse(detail::text("choose ", subgroup_names));
}

std::vector<std::string> parts_of(const std::string& text, char separator) {
  std::vector<std::string> parts(1);
  for (const char c : text) {
    if (c == separator) {
      parts.emplace_back();
    } else {
      parts.back() += c;
    }
  }
  return parts;
}

ModeList listed_modes(const Argument& given) {
  std::vector<ModeNumber> modes;
  for (const std::string& part : parts_of(given.value, '/')) {
    const std::vector<double> pair = Argument{given.option, part, "L,M"}.numbers(2, 2);
    modes.push_back({given.whole(pair[0]), given.whole(pair[1])});
  }
  return ModeList(std::move(modes));
}

std::vector<FieldWeight> listed_weights(const Argument& given) {
  std::vector<FieldWeight> weights;
  for (const std::string& part : parts_of(given.value, ',')) {
    const std::size_t equals = part.find('=');
    weights.push_back({field_named(part.substr(0, equals))});
    if (equals == std::string::npos) continue;
    weights.back().weight = Argument{given.option, part.substr(equals + 1), "W"}.numbers(1, 1)[0];
  }
  return weights;
}

std::vector<AnyWaveformView> fields_in(const Data& data) {
  return std::visit([](const auto& fields) { return detail::views_of(fields); }, data);
}

void flip_sign(Data& data) {
  const std::vector<AnyWaveformView> fields = fields_in(data);
  auto* bundle = std::get_if<AnyBundle>(&data);
  bool flipped = false;
  for (const AnyWaveformView& view : fields) {
    if (!detail::flips_with_sign(view.field(), fields.size())) continue;
    AnyWaveform& field =
        bundle != nullptr ? bundle->get(view.field()) : std::get<AnyWaveform>(data);
    for (Complex& mode : field.data()) mode = -mode;
    field.metadata().record("bms: negated, to match the sign of an alignment's target");
    flipped = true;
  }
  if (!flipped) detail::fail<InvalidArgument>("MOVING has no strain or shear whose sign to flip");
}

int run_align(const Arguments& arguments) {
  const TimeRange window = given_window(arguments).value();
  AlignmentOptions options{.subgroup = subgroup_of(arguments),
                           .distance_ell_max = arguments.integer("--distance-ell-max"),
                           .max_time_shift = arguments.number("--max-time-shift"),
                           .transform = transform_options(arguments),
                           .relative_weights = arguments.has("--relative-weights"),
                           .flip_target_sign = arguments.has("--flip-target-sign")};
  options.least_visibility =
      arguments.number("--least-visibility").value_or(options.least_visibility);
  if (const Argument* modes = arguments.find("--modes")) {
    options.skip_zero_modes = false;
    if (modes->value != "all") options.modes = listed_modes(*modes);
  }
  const Argument* weights = arguments.find("--weights");
  if (weights != nullptr && weights->value != "all") options.weights = listed_weights(*weights);
  options.frame_ell_max = arguments.integer("--frame-ell-max").value_or(options.frame_ell_max);
  options.max_iterations = arguments.integer("--max-iterations").value_or(options.max_iterations);
  const ReadOptions reading = read_options(arguments);

  const auto files = arguments.operands();
  std::vector<std::filesystem::path> all_read{files[0], files[1]};
  if (const auto guess = arguments.text("--guess")) {
    options.guess = load_frame(all_read.emplace_back(*guess));
  }
  Output output(arguments, files[2], all_read);
  Input moving = read_input(std::span(files).first(1), reading);
  Input target = read_input(std::span(files).subspan(1, 1), reading, Purpose::copy);
  if (std::holds_alternative<AnyBundle>(moving.data)) {
    if (auto* one = std::get_if<AnyWaveform>(&target.data)) {
      *one = in_convention(std::move(*one), Convention::moreschi_boyle);
    }
  } else if (auto* all = std::get_if<AnyBundle>(&target.data)) {
    target.data = take_field(std::move(*all), std::get<AnyWaveform>(moving.data).field());
  }
  if (arguments.has("--flip-moving-sign")) flip_sign(moving.data);
  if (weights != nullptr && weights->value == "all" && !options.relative_weights) {
    for (const AnyWaveformView& view : fields_in(target.data)) {
      options.weights.push_back({view.field()});
    }
  }

  const Alignment frame = std::visit(
      [&](const auto& a, const auto& b) { return find_alignment(a, b, window, options); },
      moving.data, target.data);
  const Transformed<Data> result = apply_frame(moving, frame.element, options.transform);
  output.write(result.data, frame.element);

  print_solution(frame.element, frame.iterations, frame.undetermined);
  print_result("residual", detail::text(std::setprecision(4), frame.residual));
  for (const FieldResidual& each : frame.field_residuals) {
    print_result("distance in " + each.field.name,
                 detail::text(std::setprecision(4), each.distance, " of ", each.target_norm));
  }
  for (const FittedField& each : frame.fitted) {
    print_result("fitted " + each.field.name, detail::text(each.modes));
  }
  print_report(result);
  return 0;
}

}  // namespace

Command align_command() {
  const AlignmentOptions usual;
  const OptionGroup search{
      "The frame",
      {{"--window", "T1,T2", "The target's times over which to compare.", Occurs::once},
       {"--subgroup", "NAME", detail::text("What may change: ", subgroup_names, ". Default: bms.")},
       {"--frame-ell-max", "N",
        detail::text("The supertranslation's highest l. Default: ", usual.frame_ell_max,
                     ". Any l above the distance's is left undetermined.")},
       {"--least-visibility", "F",
        detail::text("Leave a coordinate undetermined if less than this fraction of its effect is "
                     "in the modes compared. Default: ",
                     usual.least_visibility, '.')},
       {"--max-time-shift", "DT",
        "How far the coarse search may shift the times. Default: as far as the data allow."},
       {"--guess", "FILE", "A saved frame to start from, instead of the coarse search."},
       max_iterations_option(usual.max_iterations)}};
  const OptionGroup distance{
      "The distance",
      {{"--distance-ell-max", "N", "The highest l to compare. Default: all that both have."},
       {"--modes", "L,M/L,M...",
        "The modes to compare, or all. Default: those that neither side has as exact zeros."},
       {"--weights", "FIELD=W,...",
        "The fields to fit, with the factors on their squared distances, or all. Default: the "
        "strain or shear if it varies, or else all."},
       {"--relative-weights", "", "Measure each field against its own norm. Fits all by default."},
       {"--flip-moving-sign", "", "Negate MOVING's strain, or its only field, also in OUT."},
       {"--flip-target-sign", "", "Negate TARGET's strain, or its only field."}}};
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
