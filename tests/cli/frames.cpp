// bms charges, bms superrest and bms align.
#include <doctest/doctest.h>

#include <map>
#include <numbers>
#include <sstream>

#include "bms/charges/bianchi.hpp"
#include "bms/group.hpp"
#include "bms/io.hpp"
#include "bms/transform.hpp"
#include "bms/waveform/resample.hpp"
#include "support/chirp.hpp"
#include "support/command.hpp"
#include "support/elements.hpp"

namespace bms::testing {
namespace {

/// The last row of a CSV table, by the names of its columns.
std::map<std::string, double> last_csv_row(const std::string& csv) {
  std::istringstream names(csv.substr(0, csv.find('\n')));
  std::istringstream values(csv.substr(csv.rfind('\n', csv.size() - 2) + 1));
  std::map<std::string, double> row;
  for (std::string name, value; std::getline(names, name, ',');) {
    REQUIRE(std::getline(values, value, ','));
    row[name] = std::stod(value);
  }
  return row;
}

/// A shell with a Kerr black hole of mass 2 and spin 0.5: in rest.h5, and displaced in moved.h5.
struct WithKerr : Shell {
  WithKerr() {
    write(*this / "rest.h5", rest);
    write(*this / "moved.h5", rest | g);
  }

  const BondiData rest = kerr(even_times(-30, 30, 1), 2, {0, 0, 2}, 8);
  const BmsElement g = RandomElements(1).element(2, 1e-3);
};

TEST_CASE_FIXTURE(WithKerr, "bms charges gives those of a moving Kerr") {
  succeeds("bms transform rest.h5 fast.h5 --boost 0.01,0,0 --translation 0,3,0");
  const std::string csv = succeeds("bms charges fast.h5").out;
  auto row = last_csv_row(csv);
  const double energy = 2 / std::sqrt(1 - 1e-4);
  for (const auto& column :
       std::map<std::string, double>{{"energy", energy},
                                     {"momentum_x", -0.01 * energy},
                                     {"rest_mass", 2},
                                     {"dimensionless_spin_z", 0.5},
                                     {"center_of_mass_charge_x", -0.01 * energy * row.at("time")},
                                     {"boost_charge_x", 0},
                                     {"energy_flux", 0},
                                     {"bianchi_psi1", 0}}) {
    CAPTURE(column.first);
    CHECK(std::abs(row.at(column.first) - column.second) < 1e-8);
  }
  CHECK(succeeds("bms charges fast.h5 --table c.csv").out.empty());
  CHECK(bytes_of(*this / "c.csv") == csv);

  row = last_csv_row(succeeds("bms charges rest.h5 --supermomentum moreschi --ell-max 1").out);
  CHECK(row.at("supermomentum_l0_m0_re") == doctest::Approx(-4 * std::sqrt(std::numbers::pi)));
  CHECK_FALSE(row.contains("supermomentum_l2_m0_re"));
  refuses("bms charges rest.h5 --table c.csv", "c.csv");
  refuses("bms charges rest.h5 --table rest.h5 --force", "rest.h5");
  refuses("bms charges rest.h5 --field psi4", "needs the strain or the shear");
  refuses_usage("bms charges rest.h5 --supermomentum bondi", "choose bondi-sachs");
}

TEST_CASE("bms charges gives the fluxes of a strain alone") {
  const Shell shell;
  Waveform<Strain> h(even_times(0, 10, 0.1), 2);
  for (std::size_t i = 0; i < h.size(); ++i) h(i, 2, 2) = std::polar(1.0, -0.2 * h.times()[i]);
  write(shell / "h.h5", h);
  const auto row = last_csv_row(shell.succeeds("bms charges h.h5").out);
  CHECK(row.size() == 8);
  CHECK(row.at("energy_flux") * 16 * std::numbers::pi == doctest::Approx(0.04));
  CHECK(row.at("angular_momentum_flux_z") * 16 * std::numbers::pi == doctest::Approx(0.4));
  CHECK(last_csv_row(shell.succeeds("bms charges h.h5 --memory").out).at("memory_l2_m0_re") > 0);
  shell.refuses("bms charges h.h5 --supermomentum geroch", "psi2");
}

TEST_CASE("bms charges refuses a shear that still falls off with the radius") {
  const Shell shell;
  Waveform<Shear> sigma(even_times(0, 10, 1), 2);
  sigma.metadata().radius_scaled_out = false;
  write(shell / "sigma.h5", sigma);
  shell.refuses("bms charges sigma.h5", "falls off with the radius");
}

TEST_CASE_FIXTURE(WithKerr, "bms superrest brings Kerr back, and saves the frame") {
  const std::string out =
      succeeds("bms superrest moved.h5 out.h5 --time 3 --save-frame g.json").out;
  CHECK(out == Mentions("undetermined         time; turn_z"));
  const Bundle<Psi1, Strain> back(read_bundle(*this / "out.h5"));
  CHECK(std::abs(get<Psi1>(back)(9, 1, 0) - get<Psi1>(rest)(9, 1, 0)) < 1e-9);
  CHECK(std::abs(get<Strain>(back)(9, 2, 1)) < 1e-10);
  const BmsElement left = g * load_frame(*this / "g.json");
  CHECK(distance(commutator(left, translation(1) * rotation({0, 0, 1}, 1))) < 1e-9);

  succeeds("bms transform rest.h5 bent.h5 --supertranslation 2,0,0.1");
  succeeds("bms superrest moved.h5 like.h5 --time 0 --window -5,9 --target bent.h5");
  CHECK(std::abs(read<Strain>(*this / "like.h5")(9, 2, 0) + 0.2 * std::sqrt(6.0)) < 1e-9);

  refuses("bms superrest moved.h5 no.h5 --time 0 --window -5,99 --save-frame no.json", "outside");
  refuses("bms superrest moved.h5 no.h5 --time 0 --max-iterations 1", "did not converge");
  refuses("bms superrest moved.h5 bent.h5 --time 0 --target bent.h5 --force", "bent.h5");
  refuses_usage("bms superrest moved.h5 no.h5", "--time");
  refuses_usage("bms superrest moved.h5 no.h5 --time 0 --window 5,-5", "T1 must be before T2");
}

TEST_CASE_FIXTURE(WithKerr, "bms align takes bundles, or one field of them") {
  for (const std::string field : {"", " --field psi1"}) {
    const std::string line =
        "bms align moved.h5 rest.h5 out.h5 --window -5,5 --frame-ell-max 2 --force";
    CHECK(succeeds(line + field).out == Mentions("distance in psi1"));
    CHECK(std::abs(read<Psi1>(*this / "out.h5")(9, 1, 1)) < 1e-8);
  }
}

TEST_CASE("bms align undoes bms transform") {
  const Shell shell;
  write(shell / "h.h5", chirp());
  shell.succeeds(
      "bms transform h.h5 moved.h5 --supertranslation 3,1,0.1 --time-translation 20 "
      "--rotation 1,0.1,0,2 --boost 1e-4,0,0 --ell-max 9 --save-frame g.json");
  const std::string line = "bms align moved.h5 h.h5 out.h5 --window 200,450";
  CHECK(shell.succeeds(line + " --save-frame back.json").out ==
        Mentions("undetermined         nothing"));
  CHECK(distance(load_frame(shell / "g.json") * load_frame(shell / "back.json")) < 1e-6);
  CHECK(shell.succeeds(line + " --force --guess back.json").out ==
        Mentions("iterations           0"));
  CHECK(shell.succeeds(line + " --force --subgroup time-and-phase").out ==
        Mentions("boost                0,0,0"));

  shell.refuses("bms align moved.h5 h.h5 no.h5 --window 200,900", "outside the target");
  shell.refuses("bms align moved.h5 h.h5 h.h5 --window 200,450 --force", "h.h5");
  shell.refuses(line + " --force --max-iterations 1", "did not converge");
  shell.refuses_usage("bms align moved.h5 h.h5 no.h5", "--window");
  shell.refuses_usage(line + " --subgroup lorentz", "choose time-and-phase");
  shell.refuses_usage(line + " --subgroup poincare --frame-ell-max 3", "only --subgroup bms");
}

TEST_CASE("bms align takes modes, weights and the sign of either side") {
  const Shell shell;
  const Waveform<Strain> h = chirp(0.3, 2);
  write(shell / "h.h5", h);
  write(shell / "minus.h5", Waveform<Strain>(h.times(), ComplexArray<2>(-h.array())));
  const std::string line = "bms align h.h5 minus.h5 out.h5 --window 200,450 --force ";
  CHECK(shell.succeeds(line).err == Mentions("the opposite sign fits better"));
  for (const auto& [flag, sign] :
       {std::pair{"--flip-target-sign", 1.0}, {"--flip-moving-sign", -1.0}}) {
    CHECK(shell.succeeds(line + flag + " --modes 2,2/2,-2/3,3 --weights strain=2").out ==
          Mentions("fitted strain        (2,-2) (2,2) (3,3)\n"));
    const Waveform<Strain> out = resample(read<Strain>(shell / "out.h5"), {h.times()[50]});
    CHECK(std::abs(out(0, 4, 4) - sign * h(50, 4, 4)) < 1e-9);
  }
  CHECK(shell.succeeds(line + "--flip-target-sign --modes all --weights all").out ==
        Mentions("(2,*) (3,*) (4,*)"));
  shell.refuses_usage(line + "--modes 22", "L,M");
  shell.refuses(line + "--modes 2,2/5,5", "(5,5)");
  shell.refuses(line + "--weights psi2", "a weight for psi2");
}

}  // namespace
}  // namespace bms::testing
