#include "io/select.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "io/codecs/text.hpp"
#include "io/names.hpp"

namespace bms::detail::io {
namespace {

/// Keeps those that match, if any does.
bool keep_any(std::vector<Stored>& waveforms, const std::function<bool(const Stored&)>& matches) {
  if (std::ranges::none_of(waveforms, matches)) return false;
  std::erase_if(waveforms, std::not_fn(matches));
  return true;
}

bool any_group(const Stored& stored, const std::function<bool(const std::string&)>& matches) {
  return matches(stored.info.group) || std::ranges::any_of(stored.aliases, matches);
}

/// Programs written for release 0.1 ask for scri's supermomentum by the name that it gave it.
bool holds_field(const Stored& stored, const FieldInfo& field) {
  return stored.likely_field() == field ||
         (stored.likely_field() == field_info<MoreschiSupermomentum>() &&
          field == FieldInfo{"supermomentum", 0});
}

std::string group_label(const Stored& stored) {
  return stored.info.group.empty() ? "/" : stored.info.group;
}

std::string radius_label(const Stored& stored) {
  const std::optional<double>& radius =
      stored.radius_in_code_units ? stored.radius_in_code_units : stored.info.metadata.radius;
  return radius ? text(*radius) : "none";
}

std::string field_label(const Stored& stored) {
  return stored.likely_field() ? stored.likely_field()->name : "unknown";
}

using Label = std::string (*)(const Stored&);

std::vector<std::string> distinct(const std::vector<Stored>& waveforms, Label label) {
  std::vector<std::string> labels;
  for (const Stored& stored : waveforms) {
    if (std::ranges::count(labels, label(stored)) == 0) labels.push_back(label(stored));
  }
  return labels;
}

std::string choices(const std::vector<Stored>& waveforms, Label label) {
  return separated(distinct(waveforms, label), ", ");
}

}  // namespace

void keep_group(const Context& context, std::vector<Stored>& waveforms, std::string_view group) {
  if (group.empty()) return;
  const std::string name(trimmed(group, "/"));
  const auto exact = [&](const Stored& stored) {
    return any_group(stored,
                     [&](const std::string& own) { return own == name || own == name + ".dir"; });
  };
  const auto partial = [&](const Stored& stored) {
    return any_group(stored, [&](const std::string& own) {
      return text('/', own, '/').find(text('/', name, '/')) != std::string::npos;
    });
  };
  if (!keep_any(waveforms, exact) && !keep_any(waveforms, partial)) {
    context.fail("has no group '", name, "'; its groups are ", choices(waveforms, group_label));
  }
}

void keep_radius(const Context& context, std::vector<Stored>& waveforms,
                 std::optional<double> radius) {
  if (!radius) return;
  // Multipole files give two decimals.
  const auto near = [&](const Stored& stored) {
    const auto is_wanted = [&](std::optional<double> own) {
      return own && std::abs(*own - *radius) < 0.00501;
    };
    return is_wanted(stored.info.metadata.radius) || is_wanted(stored.radius_in_code_units);
  };
  const auto unknown = [](const Stored& stored) { return !stored.info.metadata.radius; };
  if (!keep_any(waveforms, near) && !std::ranges::all_of(waveforms, unknown)) {
    context.fail("has no radius ", *radius, "; its radii are ", choices(waveforms, radius_label));
  }
}

void keep_field(const Context& context, std::vector<Stored>& waveforms, const FieldInfo& field) {
  if (keep_any(waveforms, [&](const Stored& stored) { return holds_field(stored, field); }) ||
      keep_any(waveforms, [](const Stored& stored) { return !stored.likely_field(); })) {
    return;
  }
  if (std::ranges::any_of(waveforms,
                          [](const Stored& stored) { return stored.info.field.has_value(); })) {
    context.fail("holds ", choices(waveforms, field_label), ", not ", field.name);
  }
  context.fail(
      "its name says ", choices(waveforms, field_label), ", not ", field.name,
      "; --field does not compute one field from another, and a wrong name must be changed");
}

const Stored& usual_waveform(const Context& context, const std::vector<Stored>& waveforms) {
  if (waveforms.size() == 1) return waveforms.front();
  const auto usual = [](const Stored& stored) {
    return any_group(stored, [](const std::string& group) { return group.ends_with("_N2.dir"); });
  };
  const bool one_field = distinct(waveforms, field_label).size() == 1;
  if (one_field && std::ranges::count_if(waveforms, usual) == 1) {
    return *std::ranges::find_if(waveforms, usual);
  }
  std::string list;
  const auto offer = [&](const char* what, Label label, const char* flag) {
    if (distinct(waveforms, label).size() == 1) return;
    list += text(list.empty() ? "" : "; or ", "a ", what, " (", flag, ") from ",
                 choices(waveforms, label));
  };
  offer("field", field_label, "--field");
  offer("radius", radius_label, "--radius");
  offer("group", group_label, "--group");
  context.fail("holds several waveforms; choose ", list.empty() ? "a file with one" : list);
}

FieldInfo decide_field(const Context& context, const Stored& stored,
                       const std::optional<FieldInfo>& given) {
  const bool takes_given = !stored.likely_field() || (given && holds_field(stored, *given));
  const std::optional<FieldInfo>& field = takes_given ? given : stored.likely_field();
  if (!field) {
    std::vector<FieldInfo> possible(standard_fields().begin(), standard_fields().end());
    std::erase_if(possible, [&](const FieldInfo& known) {
      return stored.spin_weight.value_or(known.spin_weight) != known.spin_weight;
    });
    context.fail(
        "does not record which field it holds",
        stored.spin_weight ? text(" (only the spin weight ", *stored.spin_weight, ")") : "",
        "; name it (--field), as one of ",
        listing(possible, [](const FieldInfo& known) { return known.name; }));
  }
  if (stored.spin_weight && *stored.spin_weight != field->spin_weight) {
    context.fail("records the spin weight ", *stored.spin_weight, ", but ", field->name, " has ",
                 field->spin_weight);
  }
  return *field;
}

}  // namespace bms::detail::io
