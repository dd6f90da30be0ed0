// The text of each code, as its own writer lays it out.
#include <zlib.h>

#include <functional>
#include <iomanip>
#include <map>

#include "io/codecs/gzip.hpp"
#include "support/files.hpp"

using namespace bms;
using namespace bms::testing;

namespace {

/// A row for each time, with the numbers that `values` gives after it.
std::string text_rows(const std::vector<double>& times,
                      const std::function<std::vector<double>(double)>& values) {
  std::ostringstream rows;
  for (const double time : times) {
    rows << std::scientific << std::setprecision(17) << time;
    for (const double value : values(time)) rows << '\t' << value;
    rows << '\n';
  }
  return rows.str();
}

/// The mode (2, m), times each of the factors.
std::string mode_text(const std::vector<double>& times, int m,
                      const std::vector<double>& factors = {1}) {
  return text_rows(times, [&](double time) {
    std::vector<double> row;
    const Complex mode = sample_mode(time, 2, m);
    for (const double factor : factors)
      row.insert(row.end(), {factor * mode.real(), factor * mode.imag()});
    return row;
  });
}

std::string athenak_text(const std::vector<double>& times, bool imaginary) {
  return "# 1:time\t2:areal_radius\t3:2-2\t4:2-1\t5:20\t6:21\t7:22\t\n" +
         text_rows(times, [&](double time) {
           std::vector<double> row{51 + time};
           for (int m = -2; m <= 2; ++m)
             row.push_back(imaginary ? sample_mode(time, 2, m).imag()
                                     : sample_mode(time, 2, m).real());
           return row;
         });
}

std::string gzipped(const std::string& content) {
  const Folder folder;
  gzFile file = gzopen((folder / "a.gz").c_str(), "wb");
  gzwrite(file, content.data(), static_cast<unsigned>(content.size()));
  gzclose(file);
  return bytes_of(folder / "a.gz");
}

const std::vector<double> three_times{0, 1, 2};
const std::string core_heading = "# r=5.000000e+01\n# M=2.0\n# u/M:0 RePsi4/M:1 ImPsi4/M:2\n";

/// The l = 2 modes of psi4 at the radius 50, as names and contents.
std::map<std::string, std::string> output_of(Format code) {
  using detail::text;
  std::map<std::string, std::string> files;
  for (int m = -2; m <= 2; ++m) {
    const std::string rows = mode_text(three_times, m);
    if (code == Format::multipole_ascii) files[text("mp_Psi4_l2_m", m, "_r50.00.tsv")] = rows;
    if (code == Format::maya_ascii)
      files[text("Ylm_WEYLSCAL4::Psi4r_l2_m", m, "_r50.00.asc")] = "# a\n# b\n# c\n" + rows;
    if (code == Format::grchombo)
      files[text("Weyl4_mode_2", m, ".dat")] =
          "# time integral Re integral Im\n# r = 50 50\n" + rows;
    if (code == Format::core)
      files[text("Rpsi4_l2_m", m, "_r00050.txt")] =
          core_heading + mode_text(three_times, m, {0.25});
    if (code == Format::bam) {
      files[text("Rpsi4mode2", m < 0 ? "m" : "", std::abs(m), "_r3.l0")] =
          "\" Rpsi4:   r =     50.000000 \"\n\"  time  Re r*Psi4  Im r*Psi4 \"\n" + rows;
    }
  }
  if (code == Format::athenak) {
    files["rpsi4_real_0050.txt"] = athenak_text(three_times, false);
    files["rpsi4_imag_0050.txt"] = athenak_text(three_times, true);
  }
  return files;
}

constexpr std::array text_formats{Format::multipole_ascii, Format::maya_ascii, Format::athenak,
                                  Format::grchombo,        Format::core,       Format::bam};

}  // namespace

TEST_CASE("each code's text gives its modes and its units, however it was saved") {
  for (const Format code : text_formats) {
    for (const std::string_view saved : {"plain", "gzip", "windows"}) {
      INFO(to_string(code), " ", saved);
      const Folder folder;
      fs::path one;
      for (const auto& [name, content] : output_of(code)) {
        std::string wide = "\xff\xfe";
        for (const char c : content)
          wide += c == '\n' ? std::string("\r\0\n\0", 4) : std::string{c, '\0'};
        one = saved == "gzip" ? put_bytes(folder / (name + ".gz"), gzipped(content))
                              : put_bytes(folder / name, saved == "plain" ? content : wide);
      }
      put_bytes(folder / "constraints_22.dat", "# time norm\n0 1\n");
      for (const fs::path& path : {folder.path(), one}) {
        CHECK(detect_format(path) == code);
        const AnyWaveform psi4 = read_waveform(path, {.radius = 50, .warn = {}});
        CHECK(psi4.field() == field_info<Psi4>());
        CHECK(psi4.times() == three_times);
        CHECK(sample_error(psi4) == 0);
        const Metadata& metadata = psi4.metadata();
        CHECK(metadata.radius == (code == Format::core ? 25 : 50));
        CHECK(metadata.psi4_sign_reversed);
        CHECK(metadata.radius_scaled_out ==
              (code != Format::multipole_ascii && code != Format::maya_ascii));
        CHECK(metadata.time_is_retarded == (code == Format::core));
        CHECK(metadata.mass_scaled_out == (code == Format::core));
      }
    }
  }
}

TEST_CASE("a last line that is cut short is never taken as data") {
  for (const Format code : text_formats) {
    for (const std::size_t cut : {2U, 5U, 30U}) {
      const Folder folder;
      for (const auto& [name, content] : output_of(code))
        put_bytes(folder / name, content.substr(0, content.size() - cut));
      if (code == Format::multipole_ascii) {
        CHECK(read_waveform(folder.path(), {.warn = {}}).size() == 2);
      } else {
        CHECK_REFUSED(FileError, "is cut short; delete it", read_waveform(folder.path()));
      }
    }
  }
  const Folder folder;
  put_bytes(folder / "Weyl4_22.dat", "# r = 5 5\n0 1 0.000123456789012\n1 1 9.87");
  CHECK_REFUSED(FileError, "cut short",
                read_waveform(folder.path(), {.zero_missing_modes = true, .warn = {}}));
}

TEST_CASE("AthenaK needs both parts, which may differ by a row, and gives its areal radius") {
  const Folder folder;
  put_bytes(folder / "rpsi4_real_0050.txt", athenak_text({0, 1, 2, 3}, false));
  CHECK_REFUSED(FileError, "imaginary parts is missing; put rpsi4_imag_0050.txt beside it",
                read_waveform(folder.path()));
  put_bytes(folder / "rpsi4_imag_0050.txt", athenak_text(three_times, true));
  const ExtractionSphere sphere = read_spheres(folder.path(), {.warn = {}}).at(0);
  CHECK(sphere.waveform.times() == three_times);
  CHECK(sample_error(sphere.waveform) == 0);
  CHECK(sphere.areal_radius.value()[2] == 53);

  put_bytes(folder / "rpsi4_imag_0050.txt", "# 1:time 2:2-2 3:2-1 4:20 5:21 6:22\n0 1 2 3 4 5\n");
  CHECK_REFUSED(FileError, "its heading differs", read_waveform(folder.path()));
  fs::remove(folder / "rpsi4_real_0050.txt");
  CHECK_REFUSED(FileError, "real parts is missing", read_waveform(folder.path()));
}

TEST_CASE("GRChombo's files hold every radius, and a restart need not repeat the heading") {
  const Folder folder;
  for (int m = -2; m <= 2; ++m) {
    const std::string name = detail::text("data/Weyl_integral_2", m, ".dat");
    put_bytes(folder / ("output-0000/" + name),
              "# time\n#   r =  100.0 100.0  50.0 50.0\n" + mode_text({0, 1, 2}, m, {2, 1}));
    put_bytes(folder / ("output-0001/" + name), mode_text({2, 3}, m, {2, 1}));
  }
  const auto spheres = read_spheres(folder.path(), {.warn = {}});
  REQUIRE(spheres.size() == 2);
  CHECK(spheres[0].waveform.times() == std::vector<double>{0, 1, 2, 3});
  CHECK(sample_error(spheres[0].waveform) == 0);
  CHECK(mode_difference(spheres[1].waveform, spheres[0].waveform, 2) == 0);
  CHECK(inspect(put_bytes(folder / "b/Weyl_10-3.dat", "# r = 5 5\n")).waveforms[0].ell_max == 10);
}

TEST_CASE("a heading that disagrees with its columns, or is absent, is refused") {
  const auto refusal = [](const std::string& name, const std::string& content) -> std::string {
    const Folder folder;
    put_bytes(folder / "rpsi4_imag_0050.txt", "# 1:time 2:22\n");
    try {
      read_waveform(put_bytes(folder / name, content), {.zero_missing_modes = true, .warn = {}});
    } catch (const FileError& error) {
      return error.what();
    }
    return "";
  };
  CHECK(refusal("rpsi4_real_0050.txt", "# 1:time 2:22\n0 1 2\n") ==
        Mentions("line 2 has 3 columns instead of 2 as its heading says"));
  CHECK(refusal("rpsi4_real_0050.txt", "# 1:time 3:22\n0 1\n") == Mentions("'3:22' where '2:'"));
  CHECK(refusal("rpsi4_real_0050.txt", "0 1\n") == Mentions("lacks the heading"));
  CHECK(refusal("Weyl4_22.dat", "# r = 5 5\n0 1 2 3 4\n") == Mentions("5 columns instead of 3"));
  CHECK(refusal("Weyl4_22.dat", "# r = 5 9\n0 1 2\n") == Mentions("each radius twice"));
  CHECK(refusal("Rpsi4_l2_m2_r00050.txt", core_heading + "0 1 2 3\n") == Mentions("4 columns"));
  CHECK(refusal("Rpsi4mode22_r1.l0", "0 1 2\n") == Mentions("positive number after 'r ='"));
}

TEST_CASE(
    "CoRe's extrapolated strain has no radius, and one of an impossible size draws a warning") {
  const Folder folder;
  put_bytes(folder / "Rh_l2_m2_rInf.txt",
            "# r=Infinity\n# M=2\n# u/M:0 Reh/M:1 Imh/M:2\n0 30 40\n");
  WarningLog log;
  const auto h = read<Strain>(folder.path(), {.zero_missing_modes = true, .warn = log.handler()});
  CHECK(h(0, 2, 2) == Complex(30, 40));
  CHECK((!h.metadata().radius && !h.metadata().finite_radius && !h.metadata().psi4_sign_reversed));
  CHECK(log.text == Mentions("reach 50"));
}

TEST_CASE("gzip streams are joined, and stop at their limit or at any damage") {
  using detail::io::gunzip;
  const std::string stream = gzipped(std::string(50000, 'a'));
  CHECK(gunzip({}, stream + gzipped("b") + std::string(9, '\0'), 50001) ==
        std::string(50000, 'a') + 'b');
  CHECK_REFUSED(LimitExceeded, "expands past the limit", gunzip({}, stream, 49999));
  for (std::size_t size = 2; size < stream.size(); ++size)
    CHECK_REFUSED(FileError, "cut short", gunzip({}, stream.substr(0, size), 50000));
  CHECK_REFUSED(FileError, "damaged", gunzip({}, stream + "rubbish", 50001));
}
