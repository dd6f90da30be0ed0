#include "cli/alignment.hpp"

#include <iomanip>
#include <string>
#include <utility>
#include <variant>

#include "bms/io/frame.hpp"
#include "cli/apply.hpp"
#include "cli/solver.hpp"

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

}  // namespace

OptionGroup search_group(std::string_view usual_subgroup, const std::vector<Option>& first) {
  const AlignmentOptions usual;
  OptionGroup group{
      "The frame",
      {{"--subgroup", "NAME",
        detail::text("What may change: ", subgroup_names, ". Default: ", usual_subgroup, '.')},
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
  group.options.insert(group.options.begin(), first.begin(), first.end());
  return group;
}

OptionGroup distance_group(std::string_view moving, std::string_view target,
                           std::string_view usual_modes, const std::vector<Option>& more) {
  OptionGroup group{
      "The distance",
      {{"--distance-ell-max", "N", "The highest l to compare. Default: all that both have."},
       {"--modes", "L,M/L,M...",
        detail::text("The modes to compare, or all. Default: ", usual_modes, '.')},
       {"--flip-moving-sign", "",
        detail::text("Negate ", moving, "'s strain, or its only field, as it is read.")},
       {"--flip-target-sign", "",
        detail::text("Negate ", target, "'s strain, or its only field, as it is read.")}}};
  group.options.insert(group.options.end(), more.begin(), more.end());
  return group;
}

std::vector<Option> weight_options() {
  return {
      {"--weights", "FIELD=W,...",
       "The fields to fit, with the factors on their squared distances, or all. Default: the "
       "strain or shear if it varies, or else all."},
      {"--relative-weights", "", "Measure each field against its own norm. Fits all by default."}};
}

void refuse_any(const Arguments& arguments, std::span<const Option> options,
                const std::string& cause) {
  for (const Option& option : options) {
    if (const Argument* given = arguments.find(option.name)) given->refuse(cause);
  }
}

ModeList listed_modes(const Arguments& arguments) {
  const Argument* given = arguments.find("--modes");
  if (given == nullptr || given->value == "all") return {};
  std::vector<ModeNumber> modes;
  for (const std::string& part : parts_of(given->value, '/')) {
    const std::vector<double> pair = Argument{given->option, part, "L,M"}.numbers(2, 2);
    modes.push_back({given->whole(pair[0]), given->whole(pair[1])});
  }
  return ModeList(std::move(modes));
}

AlignmentOptions alignment_options(const Arguments& arguments) {
  AlignmentOptions options{.subgroup = subgroup_of(arguments),
                           .distance_ell_max = arguments.integer("--distance-ell-max"),
                           .max_time_shift = arguments.number("--max-time-shift"),
                           .transform = transform_options(arguments),
                           .modes = listed_modes(arguments),
                           .skip_zero_modes = !arguments.has("--modes"),
                           .relative_weights = arguments.has("--relative-weights")};
  options.least_visibility =
      arguments.number("--least-visibility").value_or(options.least_visibility);
  const Argument* weights = arguments.find("--weights");
  if (weights != nullptr && weights->value != "all") options.weights = listed_weights(*weights);
  options.frame_ell_max = arguments.integer("--frame-ell-max").value_or(options.frame_ell_max);
  options.max_iterations = arguments.integer("--max-iterations").value_or(options.max_iterations);
  if (const auto guess = arguments.text("--guess")) options.guess = load_frame(*guess);
  return options;
}

std::vector<std::filesystem::path> files_read(const Arguments& arguments,
                                              const std::filesystem::path& moving,
                                              const std::filesystem::path& target) {
  std::vector<std::filesystem::path> all{moving, target};
  if (const auto guess = arguments.text("--guess")) all.emplace_back(*guess);
  return all;
}

void flip_sign(const Arguments& arguments, std::string_view option, Data& data) {
  if (!arguments.has(option)) return;
  const std::vector<AnyWaveformView> fields = fields_in(data);
  auto* bundle = std::get_if<AnyBundle>(&data);
  bool flipped = false;
  for (const AnyWaveformView& view : fields) {
    if (!detail::flips_with_sign(view.field(), fields.size())) continue;
    AnyWaveform& field =
        bundle != nullptr ? bundle->get(view.field()) : std::get<AnyWaveform>(data);
    field = detail::negated(std::move(field));
    flipped = true;
  }
  if (!flipped)
    detail::fail<InvalidArgument>(option, ": there is no strain or shear whose sign to flip");
}

Sides read_sides(const Arguments& arguments) {
  const ReadOptions reading = read_options(arguments);
  const auto files = arguments.operands();
  Input moving = read_input(std::span(files).first(1), reading);
  Input target = read_input(std::span(files).subspan(1, 1), reading, Purpose::copy);
  if (std::holds_alternative<AnyBundle>(moving.data)) {
    if (auto* one = std::get_if<AnyWaveform>(&target.data)) {
      *one = in_convention(std::move(*one), Convention::moreschi_boyle);
    }
  } else if (auto* all = std::get_if<AnyBundle>(&target.data)) {
    target.data = take_field(std::move(*all), std::get<AnyWaveform>(moving.data).field());
  }
  flip_sign(arguments, "--flip-moving-sign", moving.data);
  flip_sign(arguments, "--flip-target-sign", target.data);
  return {std::move(moving), std::move(target.data)};
}

Alignment align_sides(const Arguments& arguments, const Sides& sides, TimeRange window,
                      AlignmentOptions options) {
  if (arguments.text("--weights") == "all" && !options.relative_weights) {
    for (const AnyWaveformView& view : fields_in(sides.target)) {
      options.weights.push_back({view.field()});
    }
  }
  return std::visit(
      [&](const auto& a, const auto& b) { return find_alignment(a, b, window, options); },
      sides.moving.data, sides.target);
}

void print_alignment(const Alignment& frame) {
  print_solution(frame.element, frame.iterations, frame.undetermined);
  print_result("residual", detail::text(std::setprecision(4), frame.residual));
  for (const FieldResidual& each : frame.field_residuals) {
    print_result("distance in " + each.field.name,
                 detail::text(std::setprecision(4), each.distance, " of ", each.target_norm));
  }
  for (const FittedField& each : frame.fitted) {
    print_result("fitted " + each.field.name, detail::text(each.modes));
  }
}

void print_comparison(const Comparison& comparison) {
  print_result("modes", detail::text(comparison.modes));
  print_result("mismatch", detail::text(comparison.mismatch));
  print_result("difference", detail::text(comparison.difference));
}

}  // namespace bms::cli
