// The command on public catalog files, in the folder that BMS_DATA names.
#include "support/command.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <string>

#include "with_catalog.hpp"

namespace bms::testing {
namespace {

TEST_CASE_FIXTURE(WithCatalog, "the command describes a catalog strain") {
  const Outcome outcome = succeeds("bms info " + strain);
  for (const char* fact : {"rpdmb", "strain", "l = 2 to 8", "21817 from -266.399"}) {
    CHECK(outcome.out == Mentions(fact));
  }
  CHECK(outcome.err.empty());
}

TEST_CASE_FIXTURE(WithCatalog, "a catalog strain comes back from a general frame") {
  succeeds("bms transform " + strain +
           " there.h5 --supertranslation 2,1,0.02,-0.01 --supertranslation 4,3,0.02 --rotation "
           "1,2,3,4 --boost 2e-5,-1e-5,1.5e-5 --ell-max 14 --save-frame g.json --format nrar");
  succeeds("bms transform there.h5 back.h5 --frame g.json --inverse --ell-max 8");
  const AnyWaveform h = read_waveform(*this / strain);
  const AnyWaveform back = read_waveform(*this / "back.h5");
  CHECK(back.metadata().history.starts_with(h.metadata().history));
  // Each way divides the times by gamma, so they return only to a relative v^2.
  const auto index_at = [](const AnyWaveform& waveform, double time) {
    return detail::to_size(std::ranges::lower_bound(waveform.times(), time) -
                           waveform.times().begin());
  };
  for (const double time : {2000.0, 6000.0, 9400.0}) {
    const std::size_t i = index_at(h, time);
    const std::size_t j = index_at(back, h.times()[i] - 1e-3);
    const double delay = back.times()[j] - h.times()[i];
    REQUIRE(std::abs(delay) < 1e-4);
    for (int m = -2; m <= 2; ++m) {
      const Complex slope =
          (h(i + 1, 2, m) - h(i - 1, 2, m)) / (h.times()[i + 1] - h.times()[i - 1]);
      CHECK(std::abs(back(j, 2, m) - h(i, 2, m) - delay * slope) < 1e-8);
    }
  }
}

TEST_CASE_FIXTURE(WithCatalog,
                  "the command writes a catalog strain in the format that it came in") {
  succeeds("bms transform data/SXS_BBH_2594/Strain_N2.h5 out.h5 --time-translation -10");
  CHECK(detect_format(*this / "out.h5") == Format::rpdmb);
  CHECK(fs::exists(*this / "out.json"));
}

TEST_CASE_FIXTURE(WithCatalog, "each remedy that the command names for a real file works") {
  for (const auto& [input, flag, value] :
       {std::array<std::string, 3>{"ringdown/ringdown_waveform.h5", "--field", " strain"},
        {"ET_GW150914", "--radius", " 100"},
        {"ET_qc0/mp_Psi4_l2_m2_r70.00.asc", "--zero-missing-modes", ""}}) {
    const std::string job =
        "bms transform data/" + input + " out.h5 --translation 0.1,0,0 --force ";
    refuses(job, flag);
    succeeds(detail::text(job, flag, value));
  }
}

TEST_CASE_FIXTURE(WithCatalog, "psi2 alone can be converted, but not transformed") {
  const std::string files = "data/cce_superkick/r3Psi2OverM_BondiCce_R0270.h5 out.h5";
  refuses("bms transform " + files + " --translation 0.1,0,0", "needs psi3");
  succeeds("bms convert " + files + " --format nrar");
  CHECK(succeeds("bms info out.h5").out == Mentions("psi2"));
}

}  // namespace
}  // namespace bms::testing
