// bms mismatch, bms hybrid, and the targets of bms superrest.
#include <doctest/doctest.h>

#include <cmath>
#include <string>

#include "bms/frames/mismatch.hpp"
#include "bms/io.hpp"
#include "support/chirp.hpp"
#include "support/command.hpp"
#include "support/own_targets.hpp"

namespace bms::testing {
namespace {

double figure_on_line(const std::string& out, const std::string& label) {
  const std::size_t place = ('\n' + out).find('\n' + label + "  ");
  REQUIRE(place != std::string::npos);
  return std::stod(out.substr(place + label.size()));
}

TEST_CASE("bms mismatch compares as they stand, or after an alignment") {
  const Shell shell;
  const Waveform<Strain> h = chirp();
  write(shell / "a.h5", h);
  write(shell / "b.h5", Waveform<Strain>(std::polar(2.0, 0.3) * h));
  const std::string line = "bms mismatch a.h5 b.h5 --window 100,500 ";
  for (const char* more : {"", "--modes 2,2/3,3", "--direction 1,2", "--distance-ell-max 2"}) {
    const std::string out = shell.succeeds(line + more).out;
    CHECK(std::abs(figure_on_line(out, "mismatch") - (1 - std::cos(0.3))) < 1e-10);
    CHECK(std::abs(figure_on_line(out, "difference") - std::sqrt(2.5 - 2 * std::cos(0.3))) < 1e-9);
  }
  CHECK(figure_on_line(shell.succeeds(line + "--flip-target-sign").out, "mismatch") ==
        doctest::Approx(1 + std::cos(0.3)));

  shell.succeeds("bms transform a.h5 c.h5 --time-translation 900 --rotation 0,0,1,2");
  const std::string out =
      shell.succeeds("bms mismatch c.h5 a.h5 --window 100,500 --subgroup time-and-rotations").out;
  CHECK(figure_on_line(out, "mismatch") < 1e-18);

  shell.refuses("bms mismatch c.h5 a.h5 --window 100,500", "outside the first");
  shell.refuses_usage("bms mismatch a.h5 b.h5", "--window");
  shell.refuses_usage(line + "--max-time-shift 5", "give --subgroup too");
  shell.refuses_usage(line + "--direction 1", "THETA,PHI");
}

TEST_CASE("bms hybrid joins two parts of one waveform into that waveform") {
  const Shell shell;
  const Waveform<Strain> whole = chirp();
  write(shell / "early.h5", time_window(whole, 0, 420));
  write(shell / "minus.h5", Waveform<Strain>(-time_window(whole, 0, 420)));
  write(shell / "late.h5", time_window(whole, 120, 600));
  shell.succeeds(
      "bms transform late.h5 moved.h5 --supertranslation 2,0,0.1 --time-translation 200 "
      "--rotation 1,0.1,0,2 --ell-max 8");
  const std::string rest = " out.h5 --window 150,400 --force";
  for (const char* start : {"early.h5 moved.h5", "minus.h5 moved.h5 --flip-target-sign",
                            "early.h5 late.h5 --no-align"}) {
    const Outcome outcome = shell.succeeds("bms hybrid " + (start + rest));
    CHECK(outcome.err.empty());
    CHECK(figure_on_line(outcome.out, "residual") < 1e-8);
    CHECK(l2_difference(read<Strain>(shell / "out.h5"), whole, {0, 595}) < 1e-7);
  }
  CHECK(shell.succeeds("bms hybrid minus.h5 moved.h5" + rest).err == Mentions("opposite sign"));
  CHECK(shell.succeeds("bms hybrid late.h5 early.h5" + rest).err == Mentions("wrong order"));
  shell.refuses("bms hybrid early.h5 late.h5 no.h5 --window 150,450", "outside the early");
  shell.refuses("bms hybrid early.h5 late.h5 early.h5 --window 150,400 --force", "early.h5");
  shell.refuses_usage("bms hybrid early.h5 late.h5 --no-align --subgroup bms" + rest, "aligning");
}

TEST_CASE("bms superrest takes a model's supermomentum and strain from files") {
  const Shell shell;
  const OwnTargets own(chirp(0.3, 2), {100, 450});
  const BmsElement planted = translation(30, {0.1, 0, 0}) * rotation({1, 2, 3}, 1);
  const Waveform<Strain>& h = own.options.target_strain.value();
  write(shell / "data.h5", own.seen_by(planted), {.format = Format::cce});
  write(shell / "psi.h5", Waveform<MoreschiSupermomentum>(own.options.target.value()));
  write(shell / "h.h5", h);
  write(shell / "minus.h5", Waveform<Strain>(-h));

  const std::string line =
      "bms superrest data.h5 out.h5 --window 100,450 --frame-ell-max 4 --spline-degree 7 --force ";
  const Outcome outcome = shell.succeeds(
      line + "--target psi.h5 --target-strain minus.h5 --flip-target-sign --save-frame g.json");
  CHECK(outcome.out == Mentions("undetermined         nothing"));
  CHECK(figure_on_line(outcome.out, "difference") < 1e-8);
  CHECK(distance(planted * load_frame(shell / "g.json")) < 1e-8);
  shell.succeeds("bms hybrid h.h5 out.h5 hybrid.h5 --window 100,450 --no-align");
  CHECK(l2_difference(read<Strain>(shell / "hybrid.h5"), h, {50, 550}) < 1e-8);

  CHECK(shell.succeeds(line + "--target psi.h5 --binary-masses 0.6,0.4").out ==
        Mentions("time; turn_z"));
  shell.refuses(line + "--target h.h5", "--target-strain");
  shell.refuses(line + "--target-strain psi.h5", "strain");
  shell.refuses_usage(line + "--flip-target-sign", "needs --target-strain");
  shell.refuses_usage(line + "--boost-from spin", "choose momentum");
}

}  // namespace
}  // namespace bms::testing
