#include "io/formats/sidecar.hpp"

#include <array>
#include <cmath>
#include <utility>

#include "io/codecs/checksums.hpp"
#include "io/codecs/json.hpp"
#include "io/labels.hpp"
#include "io/names.hpp"

namespace bms {
namespace detail::io {
namespace {

constexpr std::array vector_keys{std::pair{"space_translation", &Metadata::space_translation},
                                 std::pair{"boost_velocity", &Metadata::boost_velocity}};

/// Null if it is absent.
const Json& member(const Json& object, const char* key) {
  static const Json absent;
  return object.contains(key) ? object[key] : absent;
}

template <class T>
std::optional<T> optional_member(const Json& object, const char* key) {
  const Json& value = member(object, key);
  return value.is_null() ? std::nullopt : std::optional(value.get<T>());
}

std::string dump_json(const Json& value, int indent = -1) {
  return value.dump(indent, ' ', true, Json::error_handler_t::replace);
}

std::optional<bool> optional_flag(const Json& object, const char* key) {
  const Json& value = member(object, key);
  if (value.is_null()) return std::nullopt;
  return value.is_number() ? value != 0 : value.get<bool>();
}

Metadata metadata_from(const Json& record) {
  Metadata metadata;
  const Json& data = member(record, "data_info");
  for (const ScalingLabel& label : scaling_labels) {
    const std::optional<bool> recorded = optional_flag(data, label.key);
    metadata.*label.value =
        recorded.value_or(optional_flag(data, label.assumed_key).value_or(true));
    metadata.*label.unknown = !recorded;
  }
  for (const FlagLabel& label : flag_labels)
    metadata.*label.value = optional_flag(data, label.key).value_or(false);
  metadata.has_memory = optional_flag(data, "has_memory");
  metadata.binary_attributes = optional_member<std::string>(data, "binary_attributes").value_or("");
  metadata.sign_unconfirmed = optional_flag(data, "sign_is_unconfirmed").value_or(false);
  metadata.radius = optional_member<double>(data, "radius");
  for (const char* key : {"spec_version_hist", "spec_version_history"}) {
    for (const Json& row : member(member(record, "version_info"), key)) {
      metadata.version_history.push_back(
          {row.at(0).get<std::string>(), row.at(1).get<std::string>()});
    }
  }
  const Json& modifications = member(record, "modifications");
  const Json& applied = modifications.contains("transform") ? modifications["transform"]
                                                            : member(record, "transformations");
  for (const auto& [key, vector] : vector_keys) {
    metadata.*vector = optional_member<std::array<double, 3>>(applied, key);
  }
  if (modifications.is_object() && !modifications.empty()) {
    metadata.modifications = dump_json(modifications);
    for (const auto& step : modifications.items()) {
      metadata.record(step.key() + ": " + dump_json(step.value()));
    }
  }
  metadata.history = optional_member<std::string>(record, "history").value_or(metadata.history);
  return metadata;
}

SidecarRecord record_from(const Context& context, const Json& json) {
  SidecarRecord record;
  const Json& data = member(json, "data_info");
  if (const auto spin_weight = optional_member<double>(data, "spin_weight")) {
    if (std::abs(*spin_weight) > ell_limit) context.fail("records the spin weight ", *spin_weight);
    record.spin_weight = static_cast<int>(*spin_weight);
  }
  record.info.field = standard_field(optional_member<std::string>(data, "data_type").value_or(""));
  if (const auto name = optional_member<std::string>(data, "field");
      name && record.spin_weight && !record.info.field) {
    record.info.field = FieldInfo{*name, *record.spin_weight};
  }
  const auto convention = optional_member<std::string>(data, "convention");
  if (convention) record.info.convention = convention_named(context, *convention);
  record.info.convention_unknown = !convention;
  record.info.metadata = metadata_from(json);
  if (!data.contains(psi4_sign_label.key)) infer_from_records(record.info);

  const Json& validation = member(json, "validation");
  record.samples = optional_member<double>(validation, "n_times");
  record.file_size = optional_member<double>(validation, "h5_file_size");
  record.md5 = optional_member<std::string>(validation, "md5sum");
  for (const auto& sum : member(validation, "fletcher32").items()) {
    record.fletcher32[sum.key()] = sum.value().get<double>();
  }
  record.untruncated = member(member(json, "transformations"), "truncation") == 0;
  return record;
}

Json modifications_for(const Metadata& metadata, double tolerance) {
  Json steps = Json::parse(metadata.modifications, nullptr, false);
  if (!steps.is_object()) steps = Json::object();
  if (steps.contains("transform") && !steps["transform"].is_object()) steps.erase("transform");
  for (const auto& [key, vector] : vector_keys) {
    if (metadata.*vector) {
      steps["transform"][key] = *(metadata.*vector);
    } else if (steps.contains("transform")) {
      steps["transform"].erase(key);
    }
  }
  // A finer rounding gives back nothing of what a coarser one took.
  if (tolerance > recorded_tolerance(metadata)) steps["truncate"] = Json{{"tol", tolerance}};
  return steps;
}

/// The name that scri and sxs have for a field.
std::string python_data_type(const FieldInfo& field) {
  if (field == field_info<Strain>()) return "h";
  if (field == field_info<MoreschiSupermomentum>()) return "psim";
  const bool known =
      field.name.starts_with("psi") || field.name == Shear::name || field.name == News::name;
  return known && standard_field(field.name) == field ? field.name : "unknown";
}

Json record_for(const Outgoing& outgoing, double tolerance) {
  const FieldInfo& field = outgoing.waveform.field();
  const Metadata& metadata = outgoing.metadata;
  Json data;
  const std::string type = python_data_type(field);
  data["data_type"] = type;
  if (type == "unknown") data["field"] = field.name;
  data["spin_weight"] = field.spin_weight;
  data["ell_min"] = lowest_ell(field.spin_weight);
  data["ell_max"] = outgoing.waveform.ell_max();
  const Convention convention = outgoing.waveform.convention();
  if (!outgoing.metadata.convention_unknown || convention != Convention::sxs) {
    data["convention"] = to_string(convention);
  }
  for (const ScalingLabel& label : scaling_labels) {
    data[metadata.*label.unknown ? label.assumed_key : label.key] = metadata.*label.value;
  }
  for (const FlagLabel& label : flag_labels) data[label.key] = metadata.*label.value;
  if (metadata.has_memory) data["has_memory"] = *metadata.has_memory;
  if (!metadata.binary_attributes.empty()) data["binary_attributes"] = metadata.binary_attributes;
  if (metadata.sign_unconfirmed) data["sign_is_unconfirmed"] = true;
  if (metadata.radius) data["radius"] = *metadata.radius;

  Json record;
  record["sxs_format"] = rpdmb_name;
  record["data_info"] = std::move(data);
  record["version_info"] = Json::object();
  for (const auto& row : metadata.version_history) {
    record["version_info"]["spec_version_hist"].push_back(Json::array({row[0], row[1]}));
  }
  record["validation"]["n_times"] = outgoing.waveform.times().size();
  record["modifications"] = modifications_for(metadata, tolerance);
  record["history"] = metadata.history;
  return record;
}

}  // namespace

std::map<std::string, SidecarRecord> read_sidecar(const fs::path& path) {
  const Context context{path.string()};
  const Json json = parse_json(context, read_file(path, json_byte_limit));
  std::map<std::string, SidecarRecord> records;
  try {
    if (json.contains("data_info") || json.contains("sxs_format")) {
      records[""] = record_from(context, json);
    }
    for (const auto& entry : json.items()) {
      if (!entry.value().contains("data_info")) continue;
      records[std::string(trimmed(entry.key(), "/"))] = record_from(context, entry.value());
    }
  } catch (const Json::exception& error) {
    context.fail("is not a valid sidecar: ", reason(error));
  }
  return records;
}

std::string sidecar_text(std::span<const Outgoing> fields, double tolerance,
                         std::string_view file) {
  Json document;
  for (const Outgoing& field : fields) {
    (field.group.empty() ? document : document['/' + field.group]) = record_for(field, tolerance);
  }
  if (fields.front().group.empty()) {
    document["validation"]["h5_file_size"] = file.size();
    document["validation"]["md5sum"] = md5(file);
  }
  return dump_json(document, 2) + '\n';
}

}  // namespace detail::io

double recorded_tolerance(const Metadata& metadata) {
  using detail::io::Json, detail::io::member;
  const Json steps = Json::parse(metadata.modifications, nullptr, false);
  const Json& recorded = member(member(steps, "truncate"), "tol");
  const double tolerance = recorded.is_number() ? recorded.get<double>() : 0;
  return tolerance > 0 && tolerance < 1 ? tolerance : 0;
}

}  // namespace bms
