// When a command rounds an RPDMB file of its own accord.
#include <doctest/doctest.h>

#include <string>

#include "support/chirp.hpp"
#include "support/command.hpp"
#include "support/simulations.hpp"

namespace bms::testing {
namespace {

struct WithRoundedInput : Shell {
  WithRoundedInput() {
    write(*this / "in.h5", chirp(), {.format = Format::rpdmb, .compression_tolerance = 1e-7});
  }

  /// Runs a line that writes out.h5, and checks that it rounds by this much and says so.
  void check_rounding(const std::string& line, double tolerance) const {
    INFO(line);
    const Outcome exact = succeeds(line + " --force --compression-tolerance 0");
    CHECK(exact.out.find("rounded") == std::string::npos);
    const Waveform<Strain> unrounded = read<Strain>(*this / "out.h5");
    const std::string said = succeeds(line + " --force").out;
    const Waveform<Strain> stored = read<Strain>(*this / "out.h5");
    const double error = mode_difference(stored, unrounded);
    if (tolerance == 0) {
      CHECK(said == exact.out);
      CHECK(error == 0);
      return;
    }
    CHECK(said == Mentions(detail::text("rounded to           ", tolerance, " of the norm")));
    CHECK(recorded_tolerance(stored.metadata()) == 1e-7);
    CHECK(error < tolerance);
    CHECK(error > tolerance / 1000);
  }
};

TEST_CASE_FIXTURE(WithRoundedInput, "a transformed file gets the smaller of two tolerances") {
  const std::string line = "bms transform in.h5 out.h5 --translation 0.1,0,0";
  check_rounding(line, 1e-10);
  check_rounding(line + " --tolerance 1e-4", 1e-7);
  check_rounding("bms align in.h5 in.h5 out.h5 --window 100,500 --subgroup time-and-rotations",
                 1e-10);
  succeeds(line + " --force --compression-tolerance 1e-3");
  CHECK(recorded_tolerance(read<Strain>(*this / "out.h5").metadata()) == 1e-3);
}

TEST_CASE_FIXTURE(WithRoundedInput, "exact inputs, other formats and bms convert are not rounded") {
  write(*this / "exact.h5", chirp(), {.format = Format::rpdmb});
  check_rounding("bms transform exact.h5 out.h5 --translation 0.1,0,0", 0);
  check_rounding("bms transform in.h5 out.h5 --translation 0.1,0,0 --format nrar", 0);
  check_rounding("bms convert in.h5 out.h5", 0);
}

TEST_CASE("a survey counts the outputs that it rounded") {
  const Shell shell;
  put_simulation(shell / "catalog/exact/", short_binary(), Format::rpdmb);
  put_simulation(shell / "catalog/rounded/", short_binary(), Format::rpdmb);
  write(shell / "catalog/rounded/Strain_N2.h5", short_binary().strain(),
        {.format = Format::rpdmb, .overwrite = true, .compression_tolerance = 1e-8});
  const std::string said = shell.succeeds("bms survey catalog --output out").err;
  CHECK(said == Mentions("and the input's: 1 ("));
  CHECK(said == Mentions("2 recentred"));
  CHECK(recorded_tolerance(read<Strain>(shell / "out/exact/Strain_N2.h5").metadata()) == 0);
  CHECK(recorded_tolerance(read<Strain>(shell / "out/rounded/Strain_N2.h5").metadata()) == 1e-8);
}

}  // namespace
}  // namespace bms::testing
