// Alignment of the strains of SXS:BBH:2325, in the folder that BMS_DATA names.
#include "bms/frames/alignment.hpp"

#include <doctest/doctest.h>

#include <cstdlib>
#include <filesystem>
#include <string>

#include "bms/group.hpp"
#include "bms/io/read.hpp"
#include "support/elements.hpp"

namespace bms::testing {
namespace {

Waveform<Strain> strain_of_level(const std::string& level) {
  const char* folder = std::getenv("BMS_DATA");
  REQUIRE_MESSAGE(folder != nullptr, "set BMS_DATA to the folder of catalog files");
  return read<Strain>(std::filesystem::path(folder) / "SXS_BBH_2325" / (level + ":Strain_N2.h5"));
}

TEST_CASE("a planted element on a catalog strain is undone, with no guess") {
  const Waveform<Strain> h = strain_of_level("Lev3");
  RandomElements random(7);
  for (const auto& [turn, window] :
       {std::pair{0.7, TimeRange{1000, 3000}}, {2.9, {5000, 5500}}, {4.4, {8800, 9500}}}) {
    const BmsElement g = supertranslation(random.real_modes(4, 0.1)) * translation(20) *
                         lorentz_boost(random.vector(1e-4)) * rotation({0, 0, 1}, turn) *
                         rotation({random.number(), random.number(), 0}, 0.2);
    const Waveform<Strain> planted = transform(h, g, {.ell_max = 16}).data;
    const Alignment found = find_alignment(planted, h, window);
    MESSAGE("residual ", found.residual, " after ", found.iterations,
            " iterations; the element is off by ", distance(g * found.element));
    CHECK(found.residual < 1e-7);
    CHECK(distance(g * found.element) < 1e-3);
    CHECK(found.undetermined.empty());
  }
}

TEST_CASE("two resolutions agree better under BMS than under time and phase alone") {
  const Waveform<Strain> coarse = strain_of_level("Lev2");
  const Waveform<Strain> fine = strain_of_level("Lev3");
  double before = 1;
  for (const Subgroup subgroup : {Subgroup::time_and_phase, Subgroup::bms}) {
    const Alignment found = find_alignment(coarse, fine, {1000, 3000}, {.subgroup = subgroup});
    MESSAGE("residual ", found.residual, " after ", found.iterations, " iterations");
    CHECK(found.residual < before);
    before = found.residual;
  }
}

}  // namespace
}  // namespace bms::testing
