#include <iomanip>

#include "bms/frames/drift.hpp"
#include "support/files.hpp"

using namespace bms;
using namespace bms::testing;

namespace {

/// Masses 0.75 and 0.25 about a centre at (0.1, 0, 1e-4 t). They merge at 300, and are kicked.
Eigen::Vector3d puncture_at(int body, double t) {
  const double separation = t < 300 ? 8 : 0;
  return Eigen::Vector3d(0.1 + 1e-2 * std::max(t - 300, 0.0), 0, 1e-4 * t) +
         (body == 0 ? 0.25 : -0.75) * separation *
             Eigen::Vector3d(std::cos(0.1 * t), std::sin(0.1 * t), 0);
}

/// Each row is the time, after `before`, and then the positions by body or by coordinate.
std::string track_rows(int first, int last, bool by_body, const std::string& before = "") {
  std::ostringstream rows;
  for (int t = first; t <= last; t += 2) {
    rows << std::setprecision(17) << before << t;
    for (int i = 0; i < 6; ++i)
      rows << ' ' << (by_body ? puncture_at(i / 3, t)[i % 3] : puncture_at(i % 2, t)[i / 2]);
    rows << '\n';
  }
  return rows.str();
}

}  // namespace

TEST_CASE("tracks in each layout give the drift before the merger") {
  const Folder folder;
  const std::string tracker =
      "# 0D ASCII output\n#\n# column format: 1:it\t2:tl\t3:time\t4:data\n# data columns: "
      "4:pt_loc_x[0] 5:pt_loc_x[1] 6:pt_loc_y[0] 7:pt_loc_y[1] 8:pt_loc_z[0] 9:pt_loc_z[1]\n";
  put_bytes(folder / "run/output-0000/a/puncturetracker-pt_loc..asc",
            tracker + track_rows(0, 200, false, "7 0 "));
  put_bytes(folder / "run/output-0001/a/puncturetracker-pt_loc..asc",
            tracker + track_rows(150, 500, false, "7 0 "));
  put_bytes(folder / "plain", "# a run\n" + track_rows(0, 500, true));
  put_bytes(folder / "named", "# time x_1 x_2 y_1 y_2 z_1 z_2\n" + track_rows(0, 500, false));
  put_bytes(folder / "titled", "# columns: t x1 x2 y1 y2 z1 z2\n" + track_rows(0, 500, false));
  for (const std::string name : {"run", "plain", "named", "titled"}) {
    CAPTURE(name);
    const Horizons horizons = read_tracks(folder / name, 0.75, 0.25, {});
    CHECK(horizons.a.times.size() == 251);
    CHECK(merger_time(horizons) == 300);
    const Drift drift = fit_drift(horizons);
    CHECK((drift.translation - Eigen::Vector3d(0.1, 0, 0)).norm() < 1e-10);
    CHECK((drift.velocity - Eigen::Vector3d(0, 0, 1e-4)).norm() < 1e-12);
  }
  WarningLog log;
  read_tracks(folder / "plain", 0.75, 0.25, log.handler());
  CHECK(log.text.empty());
  read_tracks(folder / "plain", 0.25, 0.75, log.handler());
  CHECK(log.text == Mentions("masses exchanged"));
  read_tracks(folder / "plain", 30, 10, log.handler());
  CHECK(log.text == Mentions("in the units of the tracks"));
}

TEST_CASE("tracks that cannot be used are refused with the cause") {
  const Folder folder;
  const auto from = [&](const std::string& content) {
    return read_tracks(put_bytes(folder / "t", content), 1, 1);
  };
  CHECK_REFUSED(FileError, "4 columns instead of 7", from("0 1 2 3\n"));
  CHECK_REFUSED(FileError, "not tracked", from("0 5 0 0 0 0 0\n"));
  CHECK_REFUSED(FileError, "not finite at time 0", from("0 nan 0 0 1 0 0\n"));
  CHECK_REFUSED(FileError, "whole group", from("# 1:time 2:pt_loc_x[0]\n0 1\n"));
  CHECK_REFUSED(FileError, "a column of its own", from("# x1 y1 z1 x2 y2 z2\n1 2 3 4 5 6\n"));
  CHECK_REFUSED(FileError, "--masses", read_horizons(folder / "t"));
  CHECK_REFUSED(FileError, "without the puncture tracker", read_tracks(folder.path(), 1, 1));
  CHECK_REFUSED(InvalidArgument, "positive", read_tracks(folder / "t", 1, 0));
}
