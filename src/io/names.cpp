#include "io/names.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>

#include "io/codecs/text.hpp"

namespace bms::detail::io {
namespace {

std::optional<FieldInfo> field_of_name(std::string_view name) {
  static constexpr std::array<std::array<std::string_view, 4>, 8> prefixes{{
      {"strain", "Strain", "rhOverM", "rh"},
      {"news", "News", "rhdot", "rnews"},
      {"sigma", "Sigma", "r2sigmaOverM2", "r2sigma"},
      {"psi4", "Psi4", "rMPsi4", "rPsi4"},
      {"psi3", "Psi3", "r2Psi3", "r2Psi3"},
      {"psi2", "Psi2", "r3Psi2OverM", "r3Psi2"},
      {"psi1", "Psi1", "r4Psi1OverM2", "r4Psi1"},
      {"psi0", "Psi0", "r5Psi0OverM3", "r5Psi0"},
  }};
  name.remove_prefix(name.rfind(':') + 1);
  name = name.substr(0, name.find_first_of("_."));
  for (const auto& row : prefixes) {
    if (std::find(row.begin() + 1, row.end(), name) != row.end()) return field_named(row[0]);
  }
  return std::nullopt;
}

std::optional<int> take_integer(std::string_view& name, std::string_view label) {
  if (!name.starts_with(label)) return std::nullopt;
  name.remove_prefix(label.size());
  if (name.starts_with('+')) name.remove_prefix(1);
  int value = 0;
  const auto result = std::from_chars(name.data(), name.data() + name.size(), value);
  if (result.ec != std::errc{}) return std::nullopt;
  name.remove_prefix(static_cast<std::size_t>(result.ptr - name.data()));
  return value;
}

}  // namespace

std::optional<FieldInfo> standard_field(std::string_view name) {
  try {
    return field_named(name);
  } catch (const InvalidArgument&) {
    return std::nullopt;
  }
}

std::optional<FieldInfo> field_of_prefix(const fs::path& file, std::string_view group) {
  for (const fs::path& part : fs::path(group)) {
    if (auto field = field_of_name(part.string())) return field;
  }
  return field_of_name(file.filename().string());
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

std::optional<std::array<int, 2>> take_mode(std::string_view& name) {
  const std::optional<int> ell = take_integer(name, "l");
  const std::optional<int> m = ell ? take_integer(name, "_m") : std::nullopt;
  if (!m || *ell < 0 || *m < -*ell || *m > *ell) return std::nullopt;
  return std::array{*ell, *m};
}

std::optional<double> radius_in_name(std::string_view name, std::string_view prefix,
                                     std::string_view suffix) {
  if (!name.starts_with(prefix)) return std::nullopt;
  name.remove_prefix(prefix.size());
  if (!name.ends_with(suffix)) return std::nullopt;
  name.remove_suffix(suffix.size());
  const std::optional<double> radius = parse_number(name);
  return radius && std::isfinite(*radius) && *radius > 0 ? radius : std::nullopt;
}

}  // namespace bms::detail::io
