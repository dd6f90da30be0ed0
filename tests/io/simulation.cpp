#include <limits>

#include "support/foreign_files.hpp"

using namespace bms;
using namespace bms::testing;

namespace {

Horizon sample_horizon(const std::vector<double>& times, double mass) {
  Horizon horizon{times};
  for (const double time : times) {
    horizon.christodoulou_masses.push_back(mass + 1e-6 * time);
    horizon.areal_masses.push_back(0.9 * mass);
    horizon.centers.emplace_back(std::cos(time), std::sin(time), mass);
    horizon.spins.emplace_back(0.1, 0.2, 0.01 * time);
    horizon.dimensionless_spins.emplace_back(0.3, time, 0.5);
  }
  return horizon;
}

void check_same_horizon(const Horizon& a, const Horizon& b) {
  CHECK(a.times == b.times);
  CHECK(a.christodoulou_masses == b.christodoulou_masses);
  CHECK(a.areal_masses == b.areal_masses);
  CHECK(a.centers == b.centers);
  CHECK(a.spins == b.spins);
  CHECK(a.dimensionless_spins == b.dimensionless_spins);
}

}  // namespace

TEST_CASE("horizons are written and read back, each with its own times") {
  const Folder folder;
  const fs::path path = folder / "Horizons.h5";
  Horizons horizons{sample_horizon({0, 1, 2}, 0.6), sample_horizon({0, 1}, 0.4),
                    sample_horizon({5}, 1)};
  horizons.b.spins.clear();
  write_horizons(path, horizons);
  const Horizons back = read_horizons(path);
  check_same_horizon(back.a, horizons.a);
  check_same_horizon(back.b, horizons.b);
  check_same_horizon(back.c.value(), *horizons.c);
  CHECK_REFUSED(FileError, "horizons, not a waveform", read_waveform(path));
  horizons.a.centers.pop_back();
  CHECK_REFUSED(InvalidArgument, "3 times, but 2", write_horizons(folder / "b.h5", horizons));
}

TEST_CASE("the compressed layout of horizons is read") {
  const Folder folder;
  const Horizon horizon = sample_horizon({0, 0.5, 1.25}, 0.5);
  const std::vector<long long> widths{8, 5, 51};
  Bits stream;
  const auto add_block = [&](const std::vector<double>& values) {
    Bits block;
    append_changes(block, values, true);
    append_shuffled(stream, block, widths);
  };
  for (const auto* numbers : {&horizon.times, &horizon.areal_masses, &horizon.christodoulou_masses})
    add_block(*numbers);
  for (const auto* vectors : {&horizon.centers, &horizon.spins, &horizon.dimensionless_spins}) {
    std::vector<double> values;
    for (int axis = 0; axis < 3; ++axis) {
      for (const Eigen::Vector3d& vector : *vectors) values.push_back(vector[axis]);
    }
    add_block(values);
  }
  for (const char* name : {"A", "B"}) {
    const ForeignFile file(folder / "a.h5");
    file.integers("/", "shuffle_widths", widths);
    file.opaque(name, bzip2_of(stream));
    file.integers(name, "n_times", {3});
  }
  const Horizons horizons = read_horizons(folder / "a.h5");
  check_same_horizon(horizons.b, horizon);
  CHECK_FALSE(horizons.c);
}

TEST_CASE("a horizon's times are cleaned, and what is missing or NaN is named") {
  const Folder folder;
  const fs::path path = folder / "a.h5";
  write_horizons(path, {sample_horizon({0, 1, 2, 1, 2, 3, 4}, 0.5), sample_horizon({0, 1}, 0.5)});
  ForeignFile(path).table("AhA.dir/ChristodoulouMass.dat", 2, {0, 0.5, 1, 0.5, 2, 0.5});
  CHECK(read_horizons(path, {}).a.centers == sample_horizon({0, 1, 2}, 0.5).centers);
  ForeignFile(path).table("AhB.dir/ChristodoulouMass.dat", 2,
                          {0, 0.5, 1, std::numeric_limits<double>::quiet_NaN()});
  CHECK_REFUSED(FileError, "AhB.dir: ChristodoulouMass.dat is NaN or infinite at time 1",
                read_horizons(path, {}));
  ForeignFile(path).remove("AhB.dir");
  CHECK_REFUSED(FileError, "horizon B", read_horizons(path, {}));
}

TEST_CASE("a simulation's metadata are read from JSON and from text") {
  const Folder folder;
  for (
      const char* content :
      {R"({"reference_time": 360.5, "reference_mass1": "0.6", "remnant_mass": NaN, "common_horizon_time": 6e3, "a": [-Infinity]})",
       "\xef\xbb\xbf# reference-time = 1\r\nrelaxed-measurement-time = 360.5 # "
       "M\r\nrelaxed-mass1=0.6\r\n"
       "remnant-mass = nan\r\n\tcommon-horizon-time\t= 6000"}) {
    const SimulationMetadata metadata =
        read_simulation_metadata(put_bytes(folder / "metadata", content));
    CHECK(metadata.reference_time == 360.5);
    CHECK(metadata.reference_mass1 == 0.6);
    CHECK(metadata.common_horizon_time == 6000);
    CHECK_FALSE(metadata.reference_mass2);
    CHECK_FALSE(metadata.remnant_mass);
  }
  CHECK_REFUSED(FileError, "is not the metadata",
                read_simulation_metadata(put_bytes(folder / "a.json", "{}")));
}

TEST_CASE("a horizon keeps every row when its columns' times differ in the last digits") {
  const Folder folder;
  const fs::path path = folder / "a.h5";
  const Horizon horizon = sample_horizon({1000, 1001, 1002}, 0.5);
  write_horizons(path, {horizon, horizon, horizon});
  ForeignFile(path).table("AhC.dir/ChristodoulouMass.dat", 2,
                          {1000, 1, 1001 - 3e-10, 1, 1002 + 3e-10, 1});
  const Horizon common = read_horizons(path).c.value_or(Horizon{});
  CHECK(common.centers == horizon.centers);
  CHECK(common.spins == horizon.spins);
}
