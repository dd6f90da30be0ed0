// Recognising a file from its content.
#include "bms/io/format.hpp"

#include <algorithm>
#include <utility>

#include "io/codecs/gzip.hpp"
#include "io/codecs/text.hpp"
#include "io/formats/table.hpp"
#include "io/run_folder.hpp"

namespace bms {
namespace detail::io {
namespace {

std::string known_formats() {
  std::vector<std::string_view> families;
  for (const FormatEntry& entry : format_table) {
    if (families.empty() || families.back() != entry.family) families.push_back(entry.family);
  }
  return text(separated(std::span(families).first(families.size() - 1), ", "), " or ",
              families.back());
}

[[noreturn]] void refuse_hdf5(const Node& file, std::span<const std::string> paths) {
  const Context& context = file.context();
  const std::string format = file.string("sxs_format").value_or("");
  if (file.contains("AhA.dir") || file.contains("AhC.dir") || format.starts_with("horizons")) {
    context.fail("holds horizons, not a waveform; give it to `bms recenter` or read_horizons");
  }
  if (file.contains("supertranslation")) {
    context.fail("holds a BMS frame, not a waveform; give it to --frame or load_frame");
  }
  if (file.contains("DrJ.dat") || file.contains("DrLapse.dat")) {
    context.fail("holds worldtube data; run SpECTRE's CCE on it first");
  }
  context.fail("is an HDF5 file, but not ", known_formats(), "; it holds ",
               paths.empty() ? "nothing" : listing(paths, excerpt));
}

[[noreturn]] void refuse_other(const fs::path& path) {
  const Context context{path.string()};
  const std::string start = read_start(path, 4096);
  const auto mentions = [&](const char* word) { return start.find(word) != std::string::npos; };
  if (start.empty()) context.fail("is empty");
  if (mentions("\"sxs_format\"")) {
    const fs::path data = fs::path(path).replace_extension(".h5");
    context.fail("is the sidecar of a waveform; ", fs::exists(data) ? "give " : "download ",
                 data.filename().string(), fs::exists(data) ? " instead" : ", and give that");
  }
  if (mentions("simulation_name") || mentions("simulation-name")) {
    context.fail("is a simulation's metadata, not a waveform; give the waveform's .h5 file");
  }
  if (mentions("\"bms_frame\"")) {
    context.fail("holds a BMS frame, not a waveform; give it to --frame or load_frame");
  }
  if (start.starts_with("version https://git-lfs") || start.starts_with("/annex/")) {
    context.fail("is only a pointer to a file; fetch that with git lfs or git annex");
  }
  const std::string name = plain_name(path);
  if (lower_case(name).starts_with("puncturetracker")) {
    context.fail("holds tracks, not a waveform; give it to `bms recenter` or read_tracks");
  }
  if (start.starts_with("BZh") || (is_gzip(start) && !name.ends_with(".asc"))) {
    context.fail("is compressed; decompress it first");
  }
  if (name.ends_with(".asc") || name.ends_with(".tsv")) {
    context.fail(
        "the name of a multipole file must give its mode and radius, as in "
        "mp_psi4_l2_m2_r100.00.asc");
  }
  context.fail("is not a waveform file (", known_formats(), ")");
}

/// Links give one waveform several names. It is listed under the first.
std::vector<Stored> without_aliases(std::vector<Stored> named) {
  std::vector<Stored> distinct;
  for (Stored& stored : named) {
    const auto same = std::ranges::find_if(distinct, [&](const Stored& other) {
      return !stored.identity.empty() && other.identity == stored.identity &&
             other.likely_field() == stored.likely_field();
    });
    if (same == distinct.end()) {
      distinct.push_back(std::move(stored));
    } else {
      same->aliases.push_back(stored.info.group);
    }
  }
  return distinct;
}

}  // namespace

Contents find_waveforms(const fs::path& path) {
  std::error_code ignored;
  const bool folder = fs::is_directory(path, ignored);
  Source source{path};
  std::vector<std::string> broken_links;
  if (!folder && Node::is_hdf5(path)) {
    source.objects = source.hdf5.emplace(Node::open_file(path)).descendants(&broken_links);
  }
  Finder* tried = nullptr;
  for (const FormatEntry& entry : format_table) {
    if (std::exchange(tried, entry.find) == entry.find) continue;
    Contents contents = entry.find(source);
    if (contents.waveforms.empty()) continue;
    return {contents.format, without_aliases(std::move(contents.waveforms)), broken_links};
  }
  if (!broken_links.empty()) throw FileError(broken_links.front());
  if (source.hdf5) refuse_hdf5(*source.hdf5, source.objects);
  if (!folder) refuse_other(path);
  Context{path.string()}.fail(
      "is a folder without multipole files (mp_*.h5, mp_*.asc, or the text of "
      "another code under the names that it gave); give a waveform's file");
}

}  // namespace detail::io

std::string_view to_string(Format format) { return detail::io::entry_of(format).name; }

Format format_named(std::string_view name) {
  for (const detail::io::FormatEntry& entry : detail::io::format_table) {
    if (entry.name == detail::io::lower_case(name)) return entry.format;
  }
  detail::fail<InvalidArgument>(
      "there is no format named ", detail::io::excerpt(name),
      "; those that can be written are nrar, rpdmb and cce, and lvcnr for a strain");
}

Format detect_format(const std::filesystem::path& path) {
  return detail::io::find_waveforms(detail::io::locate(path).file).format;
}

}  // namespace bms
