// From real psi4 to the strain.
#include "bms/extraction.hpp"

#include <doctest/doctest.h>

#include <sstream>

#include "bms/charges/memory.hpp"
#include "bms/waveform.hpp"
#include "with_catalog.hpp"

namespace bms::testing {
namespace {

/// The largest difference of the (2, 2) modes, each over the size of the second's at that time.
double relative_gap_22(const Waveform<Strain>& h, const Waveform<Strain>& reference) {
  const Series<Complex> mode = mode_of(reference, 2, 2);
  return std::ranges::max(norm(resample(mode_of(h, 2, 2), mode.times()) - mode) / norm(mode));
}

TEST_CASE_FIXTURE(WithCatalog, "a catalog strain comes back from its psi4") {
  const Waveform<Strain> h = band_limit(read<Strain>(*this / strain), 2);
  const Waveform<Psi4> psi4 = time_window(psi4_of(h), 600, 1e5);
  const Waveform<Strain> late = time_window(h, 8000, peak_time(h) + 20);
  const double given = relative_gap_22(integrate_to_strain(psi4, {.cutoff = Cutoff{0.02}}), late);
  const double estimated = relative_gap_22(integrate_to_strain(psi4_of(h)), late);
  MESSAGE("with the cutoff 0.02: ", given, "; with the defaults: ", estimated);
  CHECK(given < 2e-3);
  CHECK(estimated < 2e-3);
}

TEST_CASE_FIXTURE(WithCatalog, "a catalog strain has its memory, and gets it back") {
  refuses("bms memory " + strain + " out.h5 --start 553", "already");
  CHECK(succeeds("bms memory " + strain + " bare.h5 --remove --format nrar").out ==
        Mentions("from the time 553"));
  const Waveform<Strain> h = read<Strain>(*this / strain);
  const Waveform<Strain> bare = read<Strain>(*this / "bare.h5");
  CHECK(std::abs(bare.back()(2, 0)) < 0.05 * std::abs(h.back()(2, 0)));
  CHECK(std::ranges::max(norm(add_memory(bare, 553) - h)) < 1e-13);
}

TEST_CASE_FIXTURE(WithCatalog, "the manual's commands take GW150914 from restarts to LVCNR") {
  std::istringstream page(
      bytes_of(fs::path(__FILE__).parent_path() / "../../docs/how_to/extraction.md"));
  fs::create_directory_symlink(*this / "data/ET_GW150914", *this / "ET_GW150914");
  // A line "$ bms ..." is a command, and the rest of its block is what it prints.
  std::string printed;
  int commands = 0;
  bool in_output = false;
  for (std::string line; std::getline(page, line);) {
    if (line.starts_with("$ ")) {
      printed = succeeds(line.substr(2)).out;
      in_output = true;
      ++commands;
    } else if (line.starts_with("```")) {
      in_output = false;
    } else if (in_output) {
      CHECK(printed == Mentions(line));
    }
  }
  REQUIRE(commands >= 3);

  // The catalog's binary is nearly the same, and its strain was not integrated. The two agree in
  // their peak, their ringing, and to 5% in the rise of the (2, 0) mode from 50 before the peak.
  const Waveform<Strain> h = read<Strain>(*this / "GW150914.h5");
  const Waveform<Strain> catalog = read<Strain>(*this / strain);
  const auto ringing = [](const Waveform<Strain>& f) {
    const double peak = peak_time(f);
    return time_average(time_window(-dot(phase(mode_of(f, 2, 2))), peak + 20, peak + 40));
  };
  CHECK(std::abs(ringing(h) - ringing(catalog)) < 0.01);
  CHECK(std::abs(std::ranges::max(norm(h)) - std::ranges::max(norm(catalog))) < 0.015);
  const auto rise = [](const Waveform<Strain>& f, double after) {
    const Series<double> zonal = real(mode_of(f, 2, 0));
    return value_at(zonal, peak_time(f) + after) - value_at(zonal, peak_time(f) - 50);
  };
  for (const double after : {0, 10, 20, 30, 60, 150}) {
    CHECK(std::abs(rise(h, after) - rise(catalog, after)) < 0.003);
  }
  CHECK(succeeds("bms strain psi4.h5 usual.h5").err == Mentions("--psi4-sign"));
}

TEST_CASE_FIXTURE(WithCatalog, "MAYA's LVCNR strain is its psi4 at radius 70, integrated") {
  const std::string job = "bms strain data/MAYA_D2.33/D2.33_maya.h5 h.h5 --radius 70 ";
  refuses(job, "--cutoff");
  succeeds(job + "--multiply-by-radius --cutoff 0.400266 --scale-cutoff --taper 0,0");
  const Series<Complex> ours = mode_of(read<Strain>(*this / "h.h5", {.warn = {}}), 2, 2);
  const Series<Complex> theirs =
      time_window(mode_of(read<Strain>(*this / "data/MAYA_D2.33/D2.33_lvcnr.h5"), 2, 2), 0, 70);
  const Series<Complex> same(theirs.times(), resample(ours, times_of(theirs) + 145.5));
  const double gap = std::ranges::max(norm(same - theirs)) / std::ranges::max(norm(theirs));
  MESSAGE("difference from MAYA's strain: ", gap);
  CHECK(gap < 1e-3);
}

}  // namespace
}  // namespace bms::testing
