// bms info
#include <doctest/doctest.h>

#include <nlohmann/json.hpp>

#include "support/command.hpp"

namespace bms::testing {
namespace {

TEST_CASE("info describes a waveform on standard output") {
  const Shell shell;
  Waveform<Psi4> psi4(std::vector{-1.5, 0.0, 2.25}, 5, Convention::sxs);
  psi4.metadata().boost_velocity = {{1e-5, 0.0, -2e-5}};
  write(shell / "in.h5", psi4, {.format = Format::rpdmb, .group = "Extrapolated_N3.dir"});
  const Outcome outcome = shell.succeeds("bms info in.h5");
  for (const char* fact : {"rpdmb", "Extrapolated_N3.dir", "psi4 (spin weight -2)", "l = 2 to 5",
                           "3 from -1.5 to 2.25", "1e-05,0,-2e-05"}) {
    CHECK(outcome.out == Mentions(fact));
  }
  CHECK(outcome.err.empty());
}

TEST_CASE("info --json gives exact times, and any history as text") {
  const Shell shell;
  auto h = sample_waveform<Strain>();
  h.metadata().record("a \"quoted\" \\ step, é");
  write(shell / "\xff.h5", h);
  auto file = nlohmann::json::parse(shell.succeeds("bms info --json \xff.h5").out);
  CHECK(file["format"].get<std::string>() == "nrar");
  REQUIRE(file["waveforms"].size() == 1);
  auto& waveform = file["waveforms"][0];
  CHECK(waveform["field"].get<std::string>() == "strain");
  CHECK(waveform["samples"].get<std::size_t>() == h.size());
  CHECK(waveform["last_time"].get<double>() == h.times().back());
  CHECK(waveform["radius"].is_null());
  CHECK(waveform["history"].get<std::string>() == Mentions("a \"quoted\" \\ step, é"));
}

TEST_CASE("info lists each radius, and the modes that it lacks") {
  const Shell shell;
  put_bytes(shell / "mp_Psi4_l2_m2_r100.00.asc", "0 1 2\n1 3 4\n");
  put_bytes(shell / "mp_Psi4_l2_m1_r50.00.asc", "0 1 2\n1 3 4\n");
  const std::string out = shell.succeeds("bms info .").out;
  for (const char* fact : {"50 (finite-radius", "100 (finite-radius", "(2,-1) (2,0) (2,2)"}) {
    CHECK(out == Mentions(fact));
  }
}

TEST_CASE("info says which units are unknown, and charges warns of the one that it needs") {
  const Shell shell;
  auto h = sample_waveform<Strain>();
  h.metadata().mass_scaling_unknown = h.metadata().radius_scaling_unknown = true;
  write(shell / "in.h5", h);
  CHECK(shell.succeeds("bms info in.h5").out ==
        Mentions("unknown (not recorded), scaling by r unknown"));
  CHECK(shell.succeeds("bms info in.h5 --json").out == Mentions("\"mass_scaling_unknown\": true"));
  CHECK(shell.succeeds("bms charges in.h5").err == Mentions("whether r is scaled out"));
}

}  // namespace
}  // namespace bms::testing
