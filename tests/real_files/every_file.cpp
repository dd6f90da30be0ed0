// Every file in the folder that BMS_DATA names.

#include "support/files.hpp"

using namespace bms;
using namespace bms::testing;

namespace {

fs::path data_folder() {
  const char* folder = std::getenv("BMS_DATA");
  REQUIRE_MESSAGE(folder != nullptr, "set BMS_DATA to the folder of catalog files");
  return folder;
}

/// Does what each refusal says. Returns the first that no option can mend, or else nothing.
std::string follow_remedies(const fs::path& path) {
  ReadOptions options{.warn = {}};
  for (;;) {
    try {
      const AnyWaveform waveform = read_waveform(path, options);
      CHECK(waveform.size() > 1);
      return "";
    } catch (const FileError& error) {
      std::string message = error.what();
      if (message == Mentions("(--radius)") && !options.radius) {
        options.radius = inspect(path, {}).waveforms.back().metadata.radius.value();
      } else if (message == Mentions("(--field)") && !options.field) {
        options.field = field_info<Strain>();
      } else if (message == Mentions("(--fill-by-symmetry)") && !options.fill_by_symmetry) {
        options.fill_by_symmetry = true;
      } else if (message == Mentions("(--zero-missing-modes)") && !options.zero_missing_modes) {
        options.zero_missing_modes = true;
      } else {
        return message;
      }
    }
  }
}

}  // namespace

TEST_CASE("every real file loads, or is refused with the right remedy") {
  int loaded = 0;
  for (const fs::path path : fs::recursive_directory_iterator(data_folder())) {
    const std::string name = path.filename().string();
    if (fs::is_directory(path) || name == "README.md") continue;
    CAPTURE(path);
    const std::string refusal = follow_remedies(path);
    if (name == "Horizons.h5") {
      CHECK(refusal == Mentions("`bms recenter`"));
    } else if (name == "BMS.h5") {
      CHECK(refusal == Mentions("--frame"));
    } else if (name.ends_with(".json")) {
      CHECK(refusal == Mentions(name.ends_with("metadata.json") ? "metadata" : "is the sidecar"));
    } else {
      CHECK(refusal == "");
      ++loaded;
    }
  }
  CHECK(loaded > 60);
}

TEST_CASE("CoRe's psi4 is the second derivative of its strain, as its labels say") {
  const ReadOptions options{.zero_missing_modes = true, .warn = {}};
  const auto h = read<Strain>(data_folder() / "CoRe", options);
  const auto psi4 = read<Psi4>(data_folder() / "CoRe", options);
  CHECK(psi4.metadata().psi4_sign_reversed);
  const double step = h.times()[1] - h.times()[0];
  const Complex second = (h(501, 2, 2) - 2.0 * h(500, 2, 2) + h(499, 2, 2)) / (step * step);
  CHECK(std::abs(psi4(500, 2, 2) / second - 1.0) < 0.02);
}

TEST_CASE("MAYA's psi4 falls off as 1/r, as its labels say") {
  const auto spheres = read_spheres(data_folder() / "MAYA_D2.33/D2.33_maya.h5");
  REQUIRE(spheres.size() == 13);
  const auto peak = [](const AnyWaveform& psi4) {
    double largest = 0;
    for (const Complex mode : psi4.data()) largest = std::max(largest, std::abs(mode));
    return psi4.metadata().radius_scaled_out ? largest : largest * psi4.metadata().radius.value();
  };
  CHECK(peak(spheres[1].waveform) / peak(spheres[5].waveform) == doctest::Approx(1).epsilon(0.05));
}
