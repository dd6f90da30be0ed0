#include "bms/frames/recenter.hpp"

#include "support/command.hpp"
#include "support/simulations.hpp"

using namespace bms;
using namespace bms::testing;

TEST_CASE("recenter restores the model's modes, and every format records the correction") {
  const Shell shell;
  const auto model = short_binary();
  put_simulation(shell / "", model);
  CHECK(miss_of_centered(shell / "Strain_N2.h5", model) > 1e-4);
  for (const std::string format : {"nrar", "rpdmb", "cce"}) {
    CAPTURE(format);
    const Outcome outcome = shell.succeeds(
        "bms recenter Strain_N2.h5 Horizons.h5 out.h5 --force --save-frame g.json --format " +
        format);
    CHECK(outcome.out == Mentions("space translation    0.03,"));
    CHECK(outcome.out == Mentions("residual after"));
    CHECK(miss_of_centered(shell / "out.h5", model) < 1e-9);
    CHECK(has_correction(read<Strain>(shell / "out.h5").metadata(), model.drift));
    CHECK(load_frame(shell / "g.json").at(SpatialRotor(1.0)).alpha ==
          doctest::Approx(0.04).epsilon(1e-3));

    shell.refuses("bms recenter out.h5 Horizons.h5 twice.h5", "--allow-corrected");
  }
  shell.succeeds("bms recenter out.h5 Horizons.h5 twice.h5 --allow-corrected");
  CHECK(miss_of_centered(shell / "twice.h5", model) > 1e-4);
}

TEST_CASE("recenter brings tracks in code units to the waveform's") {
  const Shell shell;
  const auto model = short_binary();
  Horizons horizons = model.horizons();
  for (Horizon* horizon : {&horizons.a, &horizons.b}) {
    for (double& time : horizon->times) time *= 2.8;
    for (double& mass : horizon->christodoulou_masses) mass *= 2.8;
    for (Eigen::Vector3d& center : horizon->centers) center *= 2.8;
  }
  write_horizons(shell / "Horizons.h5", horizons);
  write(shell / "h.h5", model.strain());
  CHECK(shell.succeeds("bms recenter h.h5 Horizons.h5 out.h5").out ==
        Mentions("total mass           2.8"));
  CHECK(miss_of_centered(shell / "out.h5", model) < 1e-9);
}

TEST_CASE("recenter takes its window from the user or from the metadata") {
  const Shell shell;
  put_simulation(shell / "Lev3:", short_binary());
  const std::string command = "bms recenter Lev3:Strain_N2.h5 Lev3:Horizons.h5 out.h5 --force ";
  shell.refuses(command + "--from-reference-time", "Lev3:metadata.json");
  put_bytes(shell / "Lev3:metadata.json", R"({"reference_time": 36.5})");
  put_bytes(shell / "old.txt", "relaxed-measurement-time = 40\n");
  put_bytes(shell / "bare.json", R"({"remnant_mass": 0.95})");

  shell.refuses(command + "--window 20,900", "is outside the track");
  shell.refuses(command + "--from-reference-time --metadata bare.json", "no reference time");
  shell.refuses_usage(command + "--window 90,20", "T1 must be before T2");
  shell.refuses_usage(command + "--window 20", "T1,T2");
  shell.refuses_usage(command + "--window 20,90 --from-reference-time", "give one");
  shell.refuses_usage(command + "--metadata old.txt", "--from-reference-time");

  CHECK(shell.succeeds(command + "--window 20,90.5").out == Mentions(" 20 to 90.5\n"));
  CHECK(shell.succeeds(command + "--from-reference-time").out == Mentions(" 36.5 to "));
  CHECK(shell.succeeds(command + "--from-reference-time --metadata old.txt").out ==
        Mentions(" 40 to "));
}

TEST_CASE("recenter replaces neither input, and notices swapped operands") {
  const Shell shell;
  put_simulation(shell / "", short_binary());
  shell.refuses("bms recenter Strain_N2.h5 Horizons.h5 Horizons.h5 --force", "is an input");
  shell.refuses("bms recenter Strain_N2.h5 Horizons.h5 Strain_N2.h5 --force", "is an input");
  shell.refuses("bms recenter Horizons.h5 Strain_N2.h5 out.h5", "holds horizons");
  shell.refuses_usage("bms recenter Strain_N2.h5 Horizons.h5", "OUT is missing");
}

TEST_CASE("recenter and survey refuse a file whose name says that it is corrected") {
  const Shell shell;
  put_simulation(shell / "sim/", short_binary());
  const std::string name = "sim/rhOverM_Asymptotic_GeometricUnits_CoM.h5";
  fs::rename(shell / "sim/Strain_N2.h5", shell / name);
  const std::string command = "bms recenter " + name + " sim/Horizons.h5 out.h5";
  shell.refuses(command, "--allow-corrected");
  shell.succeeds(command + " --allow-corrected");
  const Outcome survey = shell.run("bms survey sim --output done");
  CHECK(survey.status == 1);
  CHECK(survey.out == Mentions("the _CoM in its name"));
  CHECK(fs::is_empty(shell / "done"));
}
