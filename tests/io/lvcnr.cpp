#include "bms/waveform/resample.hpp"
#include "support/foreign_files.hpp"

using namespace bms;
using namespace bms::testing;

namespace {

/// Splines of degree 5 reproduce these polynomials.
double lvcnr_amplitude(double t) { return 0.1 + 1e-7 * std::pow(t, 5); }
double lvcnr_phase(double t) { return -0.3 * t - 1e-3 * t * t * t; }

/// The (2, 2) mode from 0 to 12, with or without the names and the times of newer files.
fs::path put_lvcnr(const fs::path& path, bool old) {
  const ForeignFile file(path);
  const auto put = [&](const std::string& name, const std::vector<double>& values) {
    file.dataset(name, {values.size()}, H5T_IEEE_F64LE, H5T_NATIVE_DOUBLE, values.data());
  };
  for (const bool phase : {false, true}) {
    const std::vector<double> knots{0, 1, 2.5, phase ? 3.0 : 4.0, 7, 8, 9.5, 12};
    std::vector<double> values(knots.size());
    std::ranges::transform(knots, values.begin(), phase ? lvcnr_phase : lvcnr_amplitude);
    const std::string group = phase ? "phase_l2_m2/" : "amp_l2_m2/";
    put(group + (old ? "knots" : "X"), knots);
    put(group + (old ? "data" : "Y"), values);
    put(group + "deg", {5});
  }
  if (!old) put("NRtimes", {0, 0.5, 2, 4, 6, 8, 10, 11, 12, 13});
  file.labels("/", "name", {"GT0001"});
  for (const char* name : {"mass1", "spin1z", "nhatx", "Omega"}) file.integers("/", name, {1});
  return path;
}

}  // namespace

TEST_CASE("an LVCNR mode is amp exp(i phase), at the file's times or at even ones") {
  const Folder folder;
  for (const bool old : {false, true}) {
    const fs::path path = put_lvcnr(folder / (old ? "old.h5" : "new.h5"), old);
    CHECK(detect_format(path) == Format::lvcnr);
    WarningLog log;
    const auto h = read<Strain>(path, {.zero_missing_modes = true, .warn = log.handler()});
    CHECK(h.size() == (old ? 49 : 9));
    CHECK((log.text == Mentions("dropped 1 times that lie beyond")) == !old);
    for (std::size_t i = 0; i < h.size(); ++i) {
      const double t = h.times()[i];
      CHECK(std::abs(h(i, 2, 2) - std::polar(lvcnr_amplitude(t), lvcnr_phase(t))) < 1e-13);
    }
    ForeignFile(path).remove("phase_l2_m2");
    CHECK_REFUSED(FileError, "phase_l2_m2 is missing", read<Strain>(path));
  }
}

TEST_CASE("LVCNR keeps its tolerance at each time, through zeros and sign changes") {
  const Folder folder;
  Waveform<Strain> h(uneven_times(3000), 2);
  for (std::size_t i = 10; i < h.size(); ++i) {
    const double t = h.times()[i];
    h(i, 2, 2) = std::polar(std::exp(-1e-2 * t), -0.05 * t - 1e-4 * t * t);
    h(i, 2, 0) = 0.1 * std::abs(h(i, 2, 2)) * std::sin(0.01 * t);
  }
  std::uintmax_t larger = std::numeric_limits<std::uintmax_t>::max();
  for (const double tolerance : {1e-10, 0.0, 1e-3}) {
    const fs::path path = folder / detail::text(tolerance, ".h5");
    write(path, h, {.format = Format::lvcnr, .compression_tolerance = tolerance, .warn = {}});
    const auto back = read<Strain>(path);
    REQUIRE(back.times() == h.times());
    double excess = 0;
    for (std::size_t i = 0; i < h.size(); ++i) {
      double error = 0, power = 0;
      for (int m = -2; m <= 2; ++m) {
        error += std::norm(back(i, 2, m) - h(i, 2, m));
        power += std::norm(h(i, 2, m));
      }
      excess = std::max(excess,
                        std::sqrt(error) - (tolerance > 0 ? tolerance : 1e-6) * std::sqrt(power));
    }
    CHECK(excess < 1e-15);
    CHECK(fs::file_size(path) < std::exchange(larger, fs::file_size(path)));
  }
}

TEST_CASE("LVCNR keeps the binary's attributes while they are true") {
  const Folder folder;
  auto h =
      read<Strain>(put_lvcnr(folder / "in.h5", true), {.zero_missing_modes = true, .warn = {}});
  WarningLog log;
  const auto kept = [&](const AnyWaveformView& strain, const std::string& given = "") {
    log.text.clear();
    write(folder / "out.h5", strain,
          {.format = Format::lvcnr,
           .overwrite = true,
           .warn = log.handler(),
           .binary_attributes = given});
    const ForeignFile file(folder / "out.h5");
    std::string names;
    for (const char* name : {"name", "mass1", "Omega", "spin1z", "nhatx"})
      names += H5Aexists(file.id(), name) > 0 ? detail::text(name, ' ') : "";
    return names;
  };
  CHECK(kept(time_window(h, 0, 8)) == "name mass1 Omega spin1z nhatx ");
  CHECK(log.text.empty());
  CHECK(kept(time_window(h, 4, 12)) == "name mass1 ");
  CHECK(log.text == Mentions("the new first time has made false"));
  h.metadata().binary_frame_changed = true;
  CHECK(kept(h) == "name mass1 Omega ");
  CHECK(log.text == Mentions("nhatx, spin1z, which the change of frame has made false"));
  CHECK(kept(h, R"({"spin1z": 0.25, "nhatx": 0})") == "name mass1 Omega spin1z nhatx ");
  CHECK(log.text.empty());
  CHECK(read<Strain>(folder / "out.h5").metadata().binary_attributes ==
        Mentions("\"spin1z\":0.25"));
  CHECK(kept(sample_waveform<Strain>()).empty());
  CHECK(log.text == Mentions("--binary-attributes"));
}

TEST_CASE("LVCNR refuses what is not r h / M, and leaves no file") {
  const Folder folder;
  const fs::path path = folder / "out.h5";
  const WriteOptions options{.format = Format::lvcnr};
  CHECK_REFUSED(InvalidArgument, "only a strain", write(path, sample_waveform<Psi4>(), options));
  CHECK_REFUSED(InsufficientData, "6 times", write(path, sample_waveform<Strain>(5), options));
  auto h = sample_waveform<Strain>();
  h.metadata().mass_scaled_out = false;
  CHECK_REFUSED(InvalidArgument, "--total-mass", write(path, h, options));
  CHECK_REFUSED(InvalidArgument, "from 1e-10",
                check_output(path, {.format = Format::lvcnr, .compression_tolerance = 1e-12}));
  CHECK_REFUSED(FileError, "JSON object",
                check_output(path, {.format = Format::lvcnr, .binary_attributes = "[1]"}));
  CHECK(folder.entries() == 0);
}
