#include "io/labels.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "io/codecs/text.hpp"

namespace bms::detail::io {
namespace {

constexpr const char* sign_commit = "ef51849550a1d8a5bbdd810c7debf0dd839e86dd";

constexpr std::array vector_attributes{std::pair{"space_translation", &Metadata::space_translation},
                                       std::pair{"boost_velocity", &Metadata::boost_velocity}};

}  // namespace

bool has_sign_record(const Metadata& metadata) {
  return std::ranges::any_of(metadata.version_history,
                             [](const auto& row) { return row[0] == sign_commit; });
}

void add_sign_record(Metadata& metadata) {
  if (has_sign_record(metadata)) return;
  metadata.version_history.push_back({sign_commit, "Overall sign change in complex strain h."});
}

void remove_sign_record(Metadata& metadata) {
  std::erase_if(metadata.version_history, [](const auto& row) { return row[0] == sign_commit; });
}

void infer_from_records(WaveformInfo& info) {
  Metadata& metadata = info.metadata;
  metadata.psi4_sign_reversed = info.field == field_info<Psi4>() &&
                                metadata.history.starts_with("Einstein Toolkit multipoles");
  if (info.field.value_or(field_info<Strain>()) == field_info<Strain>() &&
      metadata.modifications.find("\"add_memory\"") != std::string::npos) {
    metadata.has_memory = true;
  }
}

Convention convention_named(const Context& context, const std::string& name) {
  for (const Convention convention : {Convention::sxs, Convention::moreschi_boyle}) {
    if (name == to_string(convention)) return convention;
  }
  context.fail("records the unknown convention ", excerpt(name));
}

std::vector<std::string> version_cells(const Metadata& metadata) {
  std::vector<std::string> cells;
  for (const auto& row : metadata.version_history)
    cells.insert(cells.end(), row.begin(), row.end());
  return cells;
}

void set_version_history(Metadata& metadata, const std::vector<std::string>& cells) {
  metadata.version_history.clear();
  for (std::size_t i = 0; i + 1 < cells.size(); i += 2) {
    metadata.version_history.push_back({cells[i], cells[i + 1]});
  }
}

void write_labels(const Node& node, Convention convention, const Metadata& metadata) {
  node.set_string("Convention", std::string(to_string(convention)));
  if (metadata.convention_unknown && convention == Convention::sxs) {
    node.set_integer("ConventionIsAssumed", 1);
  }
  for (const ScalingLabel& label : scaling_labels) {
    node.set_integer(metadata.*label.unknown ? label.assumed_attribute : label.attribute,
                     metadata.*label.value ? 1 : 0);
  }
  for (const FlagLabel& label : flag_labels)
    node.set_integer(label.attribute, metadata.*label.value ? 1 : 0);
  if (metadata.has_memory) node.set_integer("HasMemory", *metadata.has_memory ? 1 : 0);
  if (!metadata.binary_attributes.empty())
    node.set_string("BinaryAttributes", metadata.binary_attributes);
  for (const auto& [name, vector] : vector_attributes) {
    if (metadata.*vector) node.set_numbers(name, {3}, (metadata.*vector)->data());
  }
  if (metadata.radius) node.set_numbers("Radius", {}, &*metadata.radius);
  if (metadata.sign_unconfirmed) node.set_integer("SignIsUnconfirmed", 1);
  if (!metadata.modifications.empty()) node.set_string("Modifications", metadata.modifications);
}

void read_labels(const Node& node, WaveformInfo& info) {
  Metadata& metadata = info.metadata;
  if (const auto name = node.string("Convention")) {
    info.convention = convention_named(node.context(), *name);
    info.convention_unknown = node.integer("ConventionIsAssumed").value_or(0) != 0;
  }
  for (const ScalingLabel& label : scaling_labels) {
    const auto recorded = node.integer(label.attribute);
    if (const auto value = recorded ? recorded : node.integer(label.assumed_attribute)) {
      metadata.*label.value = *value != 0;
      metadata.*label.unknown = !recorded;
    }
  }
  for (const FlagLabel& label : flag_labels) {
    if (const auto value = node.integer(label.attribute)) metadata.*label.value = *value != 0;
  }
  if (const auto value = node.integer("HasMemory")) metadata.has_memory = *value != 0;
  metadata.binary_attributes = node.string("BinaryAttributes").value_or("");
  for (const auto& [name, vector] : vector_attributes) {
    if (!node.has(name)) continue;
    const std::vector<double> values = node.numbers(name);
    if (values.size() != 3) node.context().fail(name, " should have three components");
    metadata.*vector = {values[0], values[1], values[2]};
  }
  if (const auto radius = node.number("Radius")) metadata.radius = radius;
  if (node.integer("SignIsUnconfirmed").value_or(0) != 0) metadata.sign_unconfirmed = true;
  metadata.modifications = node.string("Modifications").value_or("");
  if (!node.has(psi4_sign_label.attribute)) infer_from_records(info);
}

}  // namespace bms::detail::io
