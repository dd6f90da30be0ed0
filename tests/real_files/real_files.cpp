// Public catalog files, in the folder that BMS_DATA names; docs/formats.md lists them. The expected
// modes are those that the Python packages sxs and h5py give.
#include "support/files.hpp"

using namespace bms;
using namespace bms::testing;

namespace {

fs::path data_file(const std::string& name) {
  const char* folder = std::getenv("BMS_DATA");
  REQUIRE_MESSAGE(folder != nullptr, "set BMS_DATA to the folder of catalog files");
  return fs::path(folder) / name;
}

}  // namespace

TEST_CASE("RPDMB files give the values that sxs gives") {
  struct Sample {
    const char* file;
    const char* field;
    std::size_t size;
    std::size_t row;
    double time;
    Complex mode22;
    Complex mode3m1;
  };
  for (const Sample& sample : std::vector<Sample>{
           {"SXS_BBH_2325/Lev3:Strain_N2.h5",
            "strain",
            21817,
            19635,
            9365.615704341644,
            {0.2619810407991981, -0.07625772587204734},
            {-4.7602284804538174e-08, 4.455800952196796e-08}},
           {"SXS_BBH_2325/Lev2:Strain_N2.h5",
            "strain",
            21790,
            19611,
            9356.02428831127,
            {0.2728185623480927, -0.02108428120917524},
            {5.5873742209276794e-09, -5.879834674733715e-08}},
           {"SXS_BBH_2594/Strain_N2.h5",
            "strain",
            18553,
            16697,
            6534.672870093803,
            {0.24040729985587467, -0.17360575216932184},
            {-3.830804572469753e-09, 1.2119149249298546e-10}},
           {"cce_superkick/r3Psi2OverM_BondiCce_R0270.h5",
            "psi2",
            76409,
            68768,
            5102.5773151243675,
            {-0.37296453577048994, -0.09297588601099421},
            {2.2910828154453628e-07, -2.1301143998602222e-07}},
           {"ringdown/ringdown_waveform.h5",
            "strain",
            2982,
            2683,
            219.82265603637575,
            {-4.1538032572513475e-08, -8.188684615504918e-08},
            {-5.563446735429215e-09, -9.855506857101643e-09}},
       }) {
    CAPTURE(sample.file);
    const AnyWaveform waveform =
        read_waveform(data_file(sample.file), {.field = field_named(sample.field), .warn = {}});
    REQUIRE(waveform.size() == sample.size);
    CHECK(waveform.times()[sample.row] == sample.time);
    CHECK(std::abs(waveform(sample.row, 2, 2) - sample.mode22) < 1e-13);
    CHECK(std::abs(waveform(sample.row, 3, -1) - sample.mode3m1) < 1e-13);
  }
}

TEST_CASE("a catalog strain keeps its records through every format") {
  WarningLog log;
  const auto h = read<Strain>(data_file("SXS_BBH_2594/Strain_N2.h5"), {.warn = log.handler()});
  CHECK(h.metadata().space_translation.value()[0] == 3.678466600519569e-06);
  CHECK(h.metadata().history == Mentions("add_memory"));
  for (const Format format : {Format::nrar, Format::rpdmb, Format::cce}) {
    const Folder folder;
    write(folder / "h.h5", h, {.format = format});
    const auto back = read<Strain>(folder / "h.h5", {.warn = log.handler()});
    CHECK(back.times() == h.times());
    CHECK(mode_difference(back, h) < 1e-15);
    CHECK(back.metadata() == h.metadata());
  }
  CHECK(log.text.empty());
}

TEST_CASE("a field that the sidecar leaves unknown comes from the name, or is asked for") {
  const WaveformInfo info =
      inspect(data_file("cce_superkick/r3Psi2OverM_BondiCce_R0270.h5")).waveforms[0];
  CHECK(info.field == field_info<Psi2>());
  CHECK(info.samples == 76409);
  CHECK_REFUSED(FileError, "--field", read_waveform(data_file("ringdown/ringdown_waveform.h5")));
}

TEST_CASE("the three restarts of an Einstein Toolkit run join into one even series") {
  CHECK_REFUSED(FileError, "100, 300, 500", read_waveform(data_file("ET_GW150914")));
  const auto psi4 = read<Psi4>(data_file("ET_GW150914"), {.radius = 300, .warn = {}});
  const std::vector<double>& times = psi4.times();
  CHECK(psi4.ell_max() == 3);
  CHECK(times.back() == 1699.953230771334);
  CHECK(psi4(times.size() - 1, 2, 2) == Complex(-3.72811615121806e-09, -3.516047866497167e-09));
  for (std::size_t i = 1; i < times.size(); ++i) {
    REQUIRE(std::abs(times[i] - times[i - 1] - times[1]) < 1e-9);
  }
}

TEST_CASE("text multipoles with most modes missing load only on request") {
  const fs::path path = data_file("ET_qc0/mp_Psi4_l2_m1_r70.00.asc");
  CHECK_REFUSED(FileError, "(2, -2), (2, -1), (2, 0)", read_waveform(path));
  const auto psi4 = read<Psi4>(path, {.zero_missing_modes = true, .warn = {}});
  CHECK(psi4.times()[1] == 0.25);
  CHECK(psi4(1, 2, 1) == Complex(1.462682912619071002e-11, -1.821720217577184821e-15));
}

TEST_CASE("the horizons and the metadata of a simulation are read") {
  const Horizons horizons = read_horizons(data_file("SXS_BBH_2594/Horizons.h5"));
  const SimulationMetadata metadata =
      read_simulation_metadata(data_file("SXS_BBH_2594/metadata.json"));
  CHECK(horizons.a.times.size() == 13120);
  CHECK(horizons.a.times[720] == metadata.reference_time);
  CHECK(horizons.a.christodoulou_masses[720] == 0.49999952561414251);
  CHECK(horizons.b.centers[720].y() == 9.7689437738008067);
  CHECK(metadata.reference_mass1 == 0.499999524584);
  CHECK(std::abs(horizons.c.value().times[0] - metadata.common_horizon_time.value()) < 1e-6);
}

TEST_CASE("each file that is no waveform is refused with its remedy") {
  for (const auto& [name, remedy] :
       {std::pair{"SXS_BBH_2325/Lev2:Strain_N2.json", "give Lev2:Strain_N2.h5"},
        {"SXS_BBH_2325/Lev3:ExtraWaveforms.json", "download Lev3:ExtraWaveforms.h5"},
        {"SXS_BBH_2325/Lev2:metadata.json", "simulation's metadata"},
        {"ringdown/metadata.json", "simulation's metadata"},
        {"SXS_BBH_2594/Horizons.h5", "bms recenter"}}) {
    const char* words = remedy;
    const fs::path path = data_file(name);
    CHECK_REFUSED(FileError, words, read_waveform(path));
  }
}
