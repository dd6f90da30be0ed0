#include "io/text/codes.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <set>

#include "io/codecs/text.hpp"

namespace bms::detail::io {
namespace {

constexpr double infinite_radius = std::numeric_limits<double>::infinity();

/// `prefix`, a variable, "_l2_m-1_r100.00" and `suffix`.
std::optional<TextName> mode_file(std::string_view name, std::string_view prefix,
                                  std::string_view suffix) {
  const std::size_t split = name.rfind("_l");
  if (!name.starts_with(prefix) || split == std::string_view::npos || split < prefix.size())
    return std::nullopt;
  std::string_view rest = name.substr(split + 1);
  const std::optional<Mode> mode = take_mode(rest);
  const std::optional<double> radius = rest == "_rInf.txt" && suffix == ".txt"
                                           ? infinite_radius
                                           : radius_in_name(rest, "_r", suffix);
  if (!mode || !radius) return std::nullopt;
  const std::string variable = lower_case(name.substr(prefix.size(), split - prefix.size()));
  return TextName{variable, "", *radius, *mode};
}

/// The words after "r =" or "r=" in the first line that has that.
std::vector<std::string_view> words_after(const Heading& heading, char letter) {
  for (const std::string_view line : heading) {
    const std::size_t sign = line.find('=');
    if (sign == std::string_view::npos) continue;
    const std::vector<std::string_view> before = split_words(line.substr(0, sign));
    if (!before.empty() && before.back() == std::string_view(&letter, 1))
      return split_words(line.substr(sign + 1));
  }
  return {};
}

double positive_in_heading(const Context& context, std::string_view word, char letter) {
  const double value = parse_number(word).value_or(0);
  if (!(value > 1e-100 && value < 1e100)) {
    context.fail("its heading should give a positive number after '", letter, " ='",
                 word.empty() ? "; restore the heading" : ", not " + excerpt(word));
  }
  return value;
}

double heading_constant(const Context& context, const Heading& heading, char letter) {
  const std::vector<std::string_view> words = words_after(heading, letter);
  return positive_in_heading(context, words.empty() ? "" : words.front(), letter);
}

/// The words of the last line that starts with this one.
std::vector<std::string_view> column_labels(const Context& context, const Heading& heading,
                                            std::string_view first) {
  const auto line = std::find_if(heading.rbegin(), heading.rend(),
                                 [&](const auto& each) { return each.starts_with(first); });
  if (line != heading.rend()) return split_words(*line);
  context.fail("lacks the heading that starts with '# ", first, "'; restore it");
}

// The Einstein Toolkit: mp_psi4_l2_m-1_r100.00.asc, or .tsv from CarpetX.

std::optional<TextName> toolkit_name(std::string_view name) {
  std::optional<TextName> parsed = mode_file(name, "mp_", name.ends_with(".tsv") ? ".tsv" : ".asc");
  if (parsed) parsed->field = parsed->variable;
  return parsed;
}

TextLayout three_columns(const Context& /*context*/, const TextName& name,
                         const Heading& /*heading*/) {
  return {.modes = {{name.mode, name.number, 1}}};
}

// MAYA: Ylm_WEYLSCAL4::Psi4r_l2_m-1_r75.00.asc, which has both parts despite the "r".

std::optional<TextName> maya_name(std::string_view name) {
  std::optional<TextName> parsed = mode_file(name, "Ylm_", ".asc");
  if (parsed && parsed->variable.find("psi4") != std::string::npos) parsed->field = "psi4";
  return parsed;
}

// AthenaK: rpsi4_real_0050.txt and rpsi4_imag_0050.txt, headed "1:time 2:2-2 3:2-1 4:20".

std::optional<TextName> athenak_name(std::string_view name) {
  const bool imaginary = name.starts_with("rpsi4_imag_");
  const auto radius = radius_in_name(name, imaginary ? "rpsi4_imag_" : "rpsi4_real_", ".txt");
  if (!radius) return std::nullopt;
  return TextName{"psi4", "psi4", *radius, {}, imaginary};
}

TextLayout athenak_layout(const Context& context, const TextName& name, const Heading& heading) {
  const std::vector<std::string_view> labels = column_labels(context, heading, "1:time");
  TextLayout layout{labels.size()};
  std::set<Mode> seen;
  for (std::size_t column = 1; column < labels.size(); ++column) {
    const std::string number = std::to_string(column + 1) + ':';
    const std::string_view label = labels[column].starts_with(number)
                                       ? labels[column].substr(number.size())
                                       : std::string_view();
    const std::optional<Mode> mode = joined_mode(label);
    if (label == "areal_radius") {
      layout.areal_radius = column;
    } else if (mode && seen.insert(*mode).second) {
      layout.modes.push_back({*mode, name.number, column});
    } else {
      context.fail("its heading has ", excerpt(labels[column]), " where '", number,
                   "' and a new mode should be; restore the heading");
    }
  }
  if (layout.modes.empty()) context.fail("its heading names no mode; restore it");
  return layout;
}

// GRChombo and GRTeclyn: Weyl4_mode_2-1.dat, with any prefix, headed "r = 50 50 100 100".

std::optional<TextName> grchombo_name(std::string_view name) {
  if (!name.ends_with(".dat")) return std::nullopt;
  name.remove_suffix(4);
  const std::size_t split = name.find_last_not_of("0123456789-") + 1;
  const std::optional<Mode> mode = joined_mode(name.substr(split));
  if (!mode) return std::nullopt;
  const std::string variable = lower_case(trimmed(name.substr(0, split), "_"));
  const bool weyl =
      variable.find("weyl") != std::string::npos || variable.find("psi4") != std::string::npos;
  return TextName{variable, weyl ? "psi4" : "", 0, *mode};
}

TextLayout grchombo_layout(const Context& context, const TextName& name, const Heading& heading) {
  const std::vector<std::string_view> radii = words_after(heading, 'r');
  if (radii.empty() && name.field.empty()) return {};
  if (radii.empty()) context.fail("lacks the heading '# r = ' with its radii; restore it");
  TextLayout layout{1 + radii.size()};
  std::set<double> seen;
  for (std::size_t i = 0; i < radii.size(); i += 2) {
    const double radius = positive_in_heading(context, radii[i], 'r');
    if (i + 1 == radii.size() || radii[i + 1] != radii[i] || !seen.insert(radius).second) {
      if (name.field.empty()) return {};
      context.fail("its heading should give each radius twice, for the real and imaginary parts");
    }
    layout.modes.push_back({name.mode, radius, 1 + i});
  }
  return layout;
}

// CoRe: Rh_l2_m2_r00400.txt and Rpsi4_l2_m2_rInf.txt, headed "r=", "M=" and "u/M:0 Reh/M:1 ...".

std::optional<TextName> core_name(std::string_view name) {
  std::optional<TextName> parsed = mode_file(name, "R", ".txt");
  if (!parsed || (parsed->variable != "h" && parsed->variable != "psi4")) return std::nullopt;
  parsed->field = parsed->variable == "h" ? "strain" : "psi4";
  return parsed;
}

TextLayout core_layout(const Context& context, const TextName& name, const Heading& heading) {
  const std::vector<std::string_view> labels = column_labels(context, heading, "u/M:0");
  if (labels.size() < 3 || !labels[1].starts_with("Re") || !labels[2].starts_with("Im")) {
    context.fail("its heading should name the real and imaginary parts after u/M; restore it");
  }
  const double radius =
      std::isinf(name.number) ? infinite_radius : heading_constant(context, heading, 'r');
  const double mass = heading_constant(context, heading, 'M');
  // "RePsi4/M" is r psi4 / M, where units of the mass call for r psi4 M.
  const bool divided = name.field == "psi4" && labels[1].ends_with("/M:1");
  return {.columns = labels.size(),
          .modes = {{name.mode, radius, 1}},
          .mass = mass,
          .factor = divided ? mass * mass : 1};
}

// BAM: Rpsi4mode2m1_r3.l0 for (2, -1) on the third sphere and level 0, headed "Rpsi4: r = 800".

std::optional<TextName> bam_name(std::string_view name) {
  constexpr std::string_view prefix = "Rpsi4mode";
  const std::size_t sphere = name.find("_r"), level = name.rfind(".l");
  if (!name.starts_with(prefix) || level == std::string_view::npos || sphere > level)
    return std::nullopt;
  std::string digits(name.substr(prefix.size(), sphere - prefix.size()));
  std::ranges::replace(digits, 'm', '-');
  const std::optional<Mode> mode = joined_mode(digits);
  const std::optional<double> index = parse_number(name.substr(sphere + 2, level - sphere - 2));
  if (!mode || !index || !std::isfinite(*index) || !parse_number(name.substr(level + 2)))
    return std::nullopt;
  return TextName{"psi4" + std::string(name.substr(level)), "psi4", *index, *mode};
}

TextLayout bam_layout(const Context& context, const TextName& name, const Heading& heading) {
  return {.modes = {{name.mode, heading_constant(context, heading, 'r'), 1}}};
}

constexpr auto known_codes = std::to_array<TextCode>({
    {.format = Format::multipole_ascii,
     .title = "Einstein Toolkit",
     .parse_name = toolkit_name,
     .parse_layout = three_columns,
     .needs_heading = false,
     .radius_scaled_out = false,
     .drops_cut_line = true},
    {.format = Format::maya_ascii,
     .title = "MAYA",
     .parse_name = maya_name,
     .parse_layout = three_columns,
     .needs_heading = false,
     .radius_scaled_out = false},
    {.format = Format::athenak,
     .title = "AthenaK",
     .parse_name = athenak_name,
     .parse_layout = athenak_layout,
     .imaginary_apart = true},
    {.format = Format::bam,
     .title = "BAM",
     .parse_name = bam_name,
     .parse_layout = bam_layout,
     .quoted_comments = true},
    {.format = Format::core,
     .title = "CoRe",
     .parse_name = core_name,
     .parse_layout = core_layout,
     .mass_scaled_out = true,
     .time_is_retarded = true},
    {.format = Format::grchombo,
     .title = "GRChombo",
     .parse_name = grchombo_name,
     .parse_layout = grchombo_layout},
});

}  // namespace

std::span<const TextCode> text_codes() { return known_codes; }

}  // namespace bms::detail::io
