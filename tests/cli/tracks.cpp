#include <iomanip>

#include "support/command.hpp"
#include "support/simulations.hpp"

using namespace bms;
using namespace bms::testing;

TEST_CASE("recenter takes a table of tracks with masses, and writes LVCNR with given attributes") {
  const Shell shell;
  const auto model = short_binary();
  put_simulation(shell / "", model);
  const Horizons horizons = model.horizons();
  std::ostringstream table, masses;
  for (std::size_t i = 0; i < horizons.a.times.size(); ++i) {
    table << std::setprecision(17) << horizons.a.times[i];
    for (const Horizon* horizon : {&horizons.a, &horizons.b}) {
      for (const double coordinate : horizon->centers[i]) table << ' ' << coordinate;
    }
    table << '\n';
  }
  masses << std::setprecision(17) << " --masses " << horizons.a.christodoulou_masses[0] << ','
         << horizons.b.christodoulou_masses[0];
  put_bytes(shell / "tracks.txt", table.str());
  put_bytes(shell / "binary.json", R"({"mass1": 0.625})");

  shell.refuses("bms recenter Strain_N2.h5 tracks.txt out.h5", "--masses");
  shell.refuses("bms recenter Strain_N2.h5 Horizons.h5 out.h5" + masses.str(), "omit --masses");
  shell.succeeds(
      "bms recenter Strain_N2.h5 tracks.txt out.h5 --format lvcnr --compression-tolerance 1e-10 "
      "--binary-attributes binary.json" +
      masses.str());
  CHECK(miss_of_centered(shell / "out.h5", model) < 1e-9);
  CHECK(shell.succeeds("bms info out.h5").out == Mentions("mass1 0.625"));
}
