// Alignment of the strains of SXS:BBH:2325, in the folder that BMS_DATA names.
#include "bms/frames/alignment.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <string>

#include "bms/group.hpp"
#include "bms/io/read.hpp"
#include "bms/waveform/resample.hpp"
#include "support/elements.hpp"
#include "support/warnings.hpp"

namespace bms::testing {
namespace {

std::filesystem::path from_catalog_folder(const std::string& relative) {
  const char* folder = std::getenv("BMS_DATA");
  REQUIRE_MESSAGE(folder != nullptr, "set BMS_DATA to the folder of catalog files");
  return std::filesystem::path(folder) / relative;
}

Waveform<Strain> strain_of_level(const std::string& level) {
  return read<Strain>(from_catalog_folder("SXS_BBH_2325/" + level + ":Strain_N2.h5"));
}

Waveform<Strain> derived_strain(const std::string& name) {
  return read<Strain>(from_catalog_folder("../faults/" + name + "_Strain.h5"));
}

double largest_h40(const Waveform<Strain>& h) {
  double largest = 0;
  for (std::size_t i = 0; i < h.size(); ++i) largest = std::max(largest, std::abs(h(i, 4, 0)));
  return largest;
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

TEST_CASE("a distance of l = 2 leaves a catalog strain's (4,0) mode as it was") {
  const Waveform<Strain> h = strain_of_level("Lev2");
  for (const Waveform<Strain>& aligned :
       {align(h, derived_strain("model22"), {9000, 9500}).data,
        align(h, strain_of_level("Lev3"), {8700, 9100}, {.distance_ell_max = 2}).data}) {
    MESSAGE("the largest h40 is ", largest_h40(aligned));
    CHECK(std::abs(largest_h40(aligned) / largest_h40(h) - 1) < 5e-3);
  }
}

TEST_CASE("a tilted copy of a precessing strain is aligned with no time shift") {
  const Alignment found = find_alignment(derived_strain("precessing_tilted"),
                                         derived_strain("precessing"), {5500, 5900});
  MESSAGE("residual ", found.residual);
  CHECK(found.residual < 1e-10);
  CHECK(std::abs(found.element.at(SpatialRotor(1.0)).alpha) < 1e-5);
}

TEST_CASE("equal strains stay equal, however large a psi0 differs") {
  const Alignment found =
      find_alignment(read_bundle(from_catalog_folder("../faults/large_psi0_1percent.h5")),
                     read_bundle(from_catalog_folder("../faults/large_psi0.h5")), {50, 150});
  CHECK(found.residual < 1e-12);
  CHECK(distance(found.element) < 1e-10);
  CHECK(found.field_residuals.size() == 7);
}

TEST_CASE("four modes of a catalog strain, or its opposite, give no false frame in silence") {
  const Waveform<Strain> h = time_window(strain_of_level("Lev2"), 8500, 9500);
  const Waveform<Strain> fine = time_window(strain_of_level("Lev3"), 8500, 9500);
  Waveform<Strain> few(fine.times(), 4);
  const ModeList listed{{2, 2}, {2, 1}, {3, 3}, {4, 4}};
  for (std::size_t i = 0; i < few.size(); ++i) {
    for (const auto [ell, m] : listed) few(i, ell, m) = fine(i, ell, m);
  }
  CaughtWarnings warnings;
  const Alignment found = find_alignment(h, few, {8700, 9100});
  const double speed = velocity(split_boost_rotation(found.element.lorentz_rotor()).boost).norm();
  MESSAGE("residual ", found.residual, ", speed ", speed);
  CHECK(found.fitted.at(0).modes == listed);
  CHECK(found.residual < 1e-3);
  CHECK(speed < 1e-4);
  CHECK(warnings.take().empty());

  const Waveform<Strain> opposite(fine.times(), ComplexArray<2>(-fine.array()));
  find_alignment(h, opposite, {8700, 9100});
  CHECK(warnings.take().find("the opposite sign fits better") != std::string::npos);
  CHECK(find_alignment(h, opposite, {8700, 9100}, {.flip_target_sign = true}).residual < 1e-3);
}

}  // namespace
}  // namespace bms::testing
