#include "io/names.hpp"

#include <algorithm>
#include <cctype>

#include "io/codecs/text.hpp"
#include "io/stored.hpp"

namespace bms::detail::io {
namespace {

/// What a name's first word says. One that starts with "r" has the radius scaled out.
struct NamePrefix {
  FieldInfo field;
  std::string_view word;
  bool mass_scaled_out = false;
};

/// A catalog's "Lev3:" may come before the prefix.
const NamePrefix* prefix_of_name(std::string_view name) {
  static const std::vector<NamePrefix> prefixes = [] {
    std::vector<NamePrefix> all;
    const auto add = [&](const FieldInfo& field, std::string_view scaled,
                         std::initializer_list<std::string_view> others) {
      if (!scaled.empty()) all.push_back({field, scaled, true});
      for (const std::string_view word : others) all.push_back({field, word});
    };
    add(field_info<Strain>(), "rhOverM", {"Strain", "rh"});
    add(field_info<News>(), "", {"News", "rhdot", "rnews", "rNews", "r2News"});
    add(field_info<Shear>(), "r2sigmaOverM2", {"Sigma", "r2sigma"});
    add(field_info<Psi4>(), "rMPsi4", {"Psi4", "rPsi4"});
    add(field_info<Psi3>(), "", {"Psi3", "r2Psi3"});
    add(field_info<Psi2>(), "r3Psi2OverM", {"Psi2", "r3Psi2"});
    add(field_info<Psi1>(), "r4Psi1OverM2", {"Psi1", "r4Psi1"});
    add(field_info<Psi0>(), "r5Psi0OverM3", {"Psi0", "r5Psi0"});
    add(field_info<MoreschiSupermomentum>(), "MPsiM", {"Moreschi", "PsiM"});
    add(field_info<Maxwell<0>>(), "", {"Phi0"});
    add(field_info<Maxwell<1>>(), "", {"Phi1"});
    add(field_info<Maxwell<2>>(), "", {"Phi2"});
    return all;
  }();
  name.remove_prefix(name.rfind(':') + 1);
  const auto found =
      std::ranges::find(prefixes, name.substr(0, name.find_first_of("_.")), &NamePrefix::word);
  return found != prefixes.end() ? &*found : nullptr;
}

const NamePrefix* prefix_of(const fs::path& file, const fs::path& group) {
  for (const fs::path& part : group) {
    if (const NamePrefix* prefix = prefix_of_name(part.string())) return prefix;
  }
  return prefix_of_name(file.filename().string());
}

}  // namespace

std::optional<FieldInfo> standard_field(std::string_view name) {
  try {
    return field_named(name);
  } catch (const InvalidArgument&) {
    return std::nullopt;
  }
}

std::string extrapolation_in_name(std::string_view name) {
  if (name.ends_with(".dir")) name.remove_suffix(4);
  if (name == "OutermostExtraction" || name.ends_with("_Outer")) return "OutermostExtraction.dir";
  if (name.empty() || std::isdigit(static_cast<unsigned char>(name.back())) == 0) return "";
  return name.substr(0, name.size() - 1).ends_with("_N")
             ? text("Extrapolated_N", name.back(), ".dir")
             : "";
}

void read_names(const fs::path& file, Stored& stored) {
  const std::string& group = stored.info.group;
  const NamePrefix* prefix = prefix_of(file, group);
  if (prefix != nullptr) stored.named_field = prefix->field;
  // Only bms records a convention, and then it records all else that it knows, under any name.
  if (!stored.info.convention_unknown) return;

  // SpEC names a sphere R0100.dir, and GR-Athena++ 100.00.
  Metadata& metadata = stored.info.metadata;
  const std::string leaf = split_path(group).second;
  const std::optional<double> spec_radius = radius_in_name(leaf, "R", ".dir");
  const std::string words = lower_case(text('_', file.stem().string(), '_', group, '_'));
  const auto says = [&](const char* word) { return words.find(word) != std::string::npos; };
  const bool cce = says("_cce_") || says("_bondicce_");
  if (!metadata.radius && leaf.find('.') != std::string::npos) {
    metadata.radius = spec_radius ? spec_radius : radius_in_name(leaf, "", "");
    // GR-Athena++ also names data at null infinity by the radius that they were taken from.
    metadata.finite_radius |= metadata.radius && (spec_radius || !(cce || says("_asymptotic_")));
    if (metadata.radius && !spec_radius && stored.likely_field() == field_info<Psi4>() && !cce)
      metadata.psi4_sign_reversed = true;
  }
  if (stored.likely_field() == field_info<Strain>() && (cce || says("_mem_") || says("_mem/")))
    metadata.has_memory = true;
  if ((prefix != nullptr && prefix->word.starts_with('r')) ||
      !extrapolation_in_name(group.empty() ? file.stem().string() : leaf).empty()) {
    metadata.radius_scaling_unknown = false;
  }
  const bool code_units = (file.filename() / group).string().find("CodeUnits") != std::string::npos;
  if (!metadata.mass_scaling_unknown) {
    // The Python packages record that the mass is scaled out whenever they were told nothing.
    metadata.mass_scaling_unknown = code_units && metadata.mass_scaled_out;
  } else if (prefix != nullptr && prefix->mass_scaled_out && !code_units) {
    metadata.mass_scaling_unknown = false;
  } else if (code_units || spec_radius) {
    metadata.mass_scaled_out = false;
  }
}

std::string capitalized(const FieldInfo& field) {
  std::string name = field.name;
  name[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(name[0])));
  return name;
}

std::pair<std::string, std::string> split_path(const std::string& path) {
  const std::size_t slash = path.rfind('/');
  if (slash == std::string::npos) return {"", path};
  return {path.substr(0, slash), path.substr(slash + 1)};
}

}  // namespace bms::detail::io
