#include "bms/io/tracks.hpp"

#include <algorithm>
#include <cmath>

#include "io/codecs/text.hpp"
#include "io/run_folder.hpp"
#include "io/text/track_columns.hpp"
#include "io/times.hpp"

namespace bms {
namespace detail::io {
namespace {

/// Carpet writes puncturetracker-pt_loc..asc in each restart, and CarpetX a file at each step.
std::vector<RunFile> tracker_files(const Context& context, const fs::path& folder) {
  std::vector<RunFile> files = run_files(folder, 3);
  std::erase_if(files, [](const RunFile& file) {
    const std::string name = lower_case(file.name);
    return !name.starts_with("puncturetracker") || name.find("pt_loc.") == std::string::npos ||
           !(name.ends_with(".asc") || name.ends_with(".tsv"));
  });
  if (files.empty()) {
    context.fail(
        "is a folder without the puncture tracker's output (puncturetracker-pt_loc..asc); give a "
        "table of t x1 y1 z1 x2 y2 z2");
  }
  for (const RunFile& file : files) {
    if (file.run == files.front().run) continue;
    context.fail("holds the tracks of several runs, '", files.front().run.string(), "' and '",
                 file.run.string(), "'; give the folder of one");
  }
  return files;
}

/// Rows of t x1 y1 z1 x2 y2 z2.
Table track_table(const Context& context, const fs::path& path) {
  const bool folder = fs::is_directory(path);
  if (!folder && Node::is_hdf5(path)) {
    context.fail(
        "is an HDF5 file, not a table; a Horizons.h5 has its own masses, so omit --masses");
  }
  Table tracks{7};
  TrackColumns track;
  for (const RunFile& file :
       folder ? tracker_files(context, path) : std::vector<RunFile>{{path, "", "", ""}}) {
    // A restart may go on without a heading.
    if (const Heading heading = read_heading(file.path); !heading.empty())
      track = track_columns({file.path.string()}, heading);
    Table part{track.rules.columns};
    read_rows(file.path, track.rules, context.handler, part);
    for (std::size_t i = 0; i < part.rows(); ++i) {
      for (const std::size_t column : track.columns) tracks.values.push_back(part.row(i)[column]);
    }
  }
  return tracks;
}

/// The variance of the centre of mass, if the first body has this share of the mass.
double center_variance(const Horizons& horizons, double share) {
  Eigen::Vector3d sum = Eigen::Vector3d::Zero();
  double squares = 0;
  const std::size_t count = horizons.a.times.size() - (horizons.c ? horizons.c->times.size() : 0);
  for (std::size_t i = 0; i < count; ++i) {
    const Eigen::Vector3d center =
        share * horizons.a.centers[i] + (1 - share) * horizons.b.centers[i];
    sum += center;
    squares += center.squaredNorm();
  }
  const auto samples = static_cast<double>(count);
  return squares / samples - (sum / samples).squaredNorm();
}

void add_sample(Horizon& horizon, double time, double mass, const Eigen::Vector3d& center) {
  horizon.times.push_back(time);
  horizon.christodoulou_masses.push_back(mass);
  horizon.centers.push_back(center);
}

}  // namespace
}  // namespace detail::io

Horizons read_tracks(const std::filesystem::path& path, double mass1, double mass2,
                     const WarningHandler& warn) {
  using namespace detail::io;
  const double total = mass1 + mass2;
  if (!(mass1 > 0 && mass2 > 0 && std::isfinite(total))) {
    detail::fail<InvalidArgument>("the masses must be positive and finite, not ", mass1, " and ",
                                  mass2);
  }
  const Context context{path.string(), warn};
  const Table table = track_table(context, path);
  Horizons horizons;
  bool was_apart = false;
  for (const std::size_t index : clean_times(context, table.column(0))) {
    const double* row = table.row(index);
    const Eigen::Vector3d a(row + 1), b(row + 4);
    if (!a.allFinite() || !b.allFinite()) context.fail("a position is not finite at time ", row[0]);
    add_sample(horizons.a, row[0], mass1, a);
    add_sample(horizons.b, row[0], mass2, b);
    const bool apart = (a - b).norm() >= total;
    if (was_apart && !apart && !horizons.c) horizons.c.emplace();
    if (horizons.c) add_sample(*horizons.c, row[0], total, (mass1 * a + mass2 * b) / total);
    was_apart = was_apart || apart;
  }
  if (std::ranges::all_of(horizons.b.centers, [](const auto& b) { return b.isZero(0); })) {
    context.fail(
        "the second body is always at the origin, so it was not tracked; give a table of "
        "t x1 y1 z1 x2 y2 z2");
  }
  warn_of_gaps(context, horizons.a.times);
  if (!was_apart) {
    context.warn("the bodies are never as far apart as their total mass ", total,
                 "; give the masses in the units of the tracks");
  }
  const double given = center_variance(horizons, mass1 / total);
  if (given > 1e-8 * total * total && center_variance(horizons, mass2 / total) < 0.1 * given) {
    context.warn(
        "the centre of mass would be far steadier with the masses exchanged; check their "
        "order");
  }
  return horizons;
}

}  // namespace bms
