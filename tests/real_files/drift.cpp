// The removal of drift, on public catalog files.
#include "../../examples/support/model.hpp"
#include "bms/frames/recenter.hpp"
#include "bms/waveform/resample.hpp"
#include "with_catalog.hpp"

using namespace bms;
using namespace bms::testing;

TEST_CASE_FIXTURE(WithCatalog,
                  "the fit to SXS:BBH:2594 gives the correction that the catalog applied") {
  const Metadata catalog =
      inspect(path() / "data/SXS_BBH_2594/Strain_N2.h5").waveforms.front().metadata;
  const std::string command =
      "bms recenter data/SXS_BBH_2594/Strain_N2.h5 data/SXS_BBH_2594/Horizons.h5 out.h5 ";
  refuses(command, "already been corrected");
  for (const std::string window : {"--window 360,5903.55", "--from-reference-time"}) {
    succeeds(command + window + " --allow-corrected --force --format nrar");
    const Metadata ours = inspect(path() / "out.h5").waveforms.front().metadata;
    for (const auto vector : {&Metadata::space_translation, &Metadata::boost_velocity}) {
      const Eigen::Vector3d expected((catalog.*vector).value().data());
      const Eigen::Vector3d found((ours.*vector).value().data());
      const double miss = (found - expected).norm() / expected.norm();
      MESSAGE(window, ": ", miss, " of the norm");
      CHECK(miss < 5e-4);
    }
  }
}

TEST_CASE_FIXTURE(WithCatalog,
                  "the strain of SXS:BBH:2325, given the drift of SXS:BBH:0004, comes back") {
  const examples::ModelBinary model{.merger = 9413, .wobble = 0};
  const Waveform<Strain> h = read<Strain>(path() / strain);
  // The drift moves power above l = 8, which the file must keep for all of it to come back.
  write(path() / "drifting.h5", transform(h, inverse(model.drift.element()), {.ell_max = 11}).data);
  write_horizons(path() / "Horizons.h5", model.horizons());
  succeeds("bms recenter drifting.h5 Horizons.h5 back.h5 --allow-corrected --ell-max 8");

  const Waveform<Strain> original = time_window(h, 500, 9500);
  const auto drifting = resample(read<Strain>(path() / "drifting.h5"), original.times());
  const auto back = resample(read<Strain>(path() / "back.h5"), original.times());
  MESSAGE("largest difference in any mode: ", mode_difference(back, original));
  CHECK(mode_difference(back, original) < 1e-7);
  for (const int m : {3, 1}) {
    const auto peak = [m](const Waveform<Strain>& waveform) {
      double largest = 0;
      for (const Complex mode : waveform.mode(3, m)) largest = std::max(largest, abs(mode));
      return largest;
    };
    MESSAGE("peak of (3, ", m, "): ", peak(original), ", ", peak(drifting), ", ", peak(back));
    CHECK(peak(drifting) > 100 * peak(original));
    CHECK(std::abs(peak(back) / peak(original) - 1) < 0.01);
  }
}
