#include <iomanip>

#include "support/foreign_files.hpp"

using namespace bms;
using namespace bms::testing;

namespace {

/// One restart, at the radii 50 and 100. The modes with m > 0 lack the last `lag` rows.
void put_restart(const fs::path& folder, bool hdf5, const std::vector<double>& times, int lag = 0) {
  for (const char* radius : {"50.00", "100.00"}) {
    for (int m = -2; m <= 2; ++m) {
      const std::string name = detail::text("l2_m", m, "_r", radius);
      const auto rows = mode_rows({times.begin(), times.end() - (m > 0 ? lag : 0)}, 2, m);
      if (hdf5) {
        ForeignFile(folder / "mp_Psi4.h5").table(name, 3, rows);
        continue;
      }
      std::ostringstream lines;
      for (std::size_t i = 0; i < rows.size(); ++i)
        lines << std::setprecision(19) << rows[i] << (i % 3 < 2 ? ' ' : '\n');
      put_bytes(folder / ("mp_Psi4_" + name + ".asc"), lines.str());
    }
  }
}

/// The times and the values of a single mode with this text.
std::vector<double> numbers_in_text(const std::string& bytes, const WarningHandler& warn = {}) {
  const Folder folder;
  const auto psi2 =
      read<Psi2>(put_bytes(folder / "mp_psi2_l0_m0_r1.00.asc", bytes), {.warn = warn});
  std::vector<double> numbers;
  for (std::size_t i = 0; i < psi2.size(); ++i) {
    numbers.insert(numbers.end(), {psi2.times()[i], psi2(i, 0, 0).real(), psi2(i, 0, 0).imag()});
  }
  return numbers;
}

}  // namespace

TEST_CASE("multipoles are joined across restarts, at the chosen radius") {
  for (const bool hdf5 : {true, false}) {
    const Folder folder;
    put_restart(folder / "output-0000/run", hdf5, {0, 1, 2, 3, 4}, 1);
    put_restart(folder / "output-0001/run", hdf5, {2, 3, 4, 5, 6}, 1);
    put_restart(folder / "output-0002/run", hdf5, {7, 8, 9}, 1);
    fs::create_directory_symlink("output-0000", folder / "output-0002-active");
    CHECK(detect_format(folder.path()) ==
          (hdf5 ? Format::multipole_hdf5 : Format::multipole_ascii));
    CHECK_REFUSED(FileError, "(--radius) from 50, 100", read_waveform(folder.path()));

    WarningLog log;
    const AnyWaveform psi4 = read_waveform(folder.path(), {.radius = 100, .warn = log.handler()});
    CHECK(psi4.field().name == "psi4");
    CHECK(psi4.times() == std::vector<double>{0, 1, 2, 3, 4, 5, 7, 8});
    CHECK(sample_error(psi4) == 0);
    CHECK(log.text == Mentions("finite-radius data (r = 100)"));
    CHECK(log.text == Mentions("values are not multiplied by r, times are not shifted"));

    const auto scaled = read<Psi4>(folder.path(), {.radius = 50,
                                                   .multiply_by_radius = true,
                                                   .subtract_radius = true,
                                                   .total_mass = 2,
                                                   .warn = log.handler()});
    CHECK(scaled.times()[0] == -25);
    CHECK(mode_difference(scaled, psi4, 50 * 2) == 0);
    CHECK(log.text == Mentions("values are multiplied by r, times are shifted"));
  }
}

TEST_CASE("different runs are never joined, and a missing restart is reported") {
  const Folder folder;
  put_restart(folder / "a/output-0000", true, {0, 1, 2});
  put_restart(folder / "a/output-0002", false, {50, 51, 52});
  put_restart(folder / "b/output-0000", true, {3, 4});
  CHECK_REFUSED(FileError, "from a/psi4, b/psi4", read<Psi4>(folder.path(), {.radius = 50}));
  WarningLog log;
  CHECK(read<Psi4>(folder.path(), {.group = "a", .radius = 50, .warn = log.handler()}).size() == 6);
  CHECK(log.text == Mentions("no data between the times 2 and 50"));
}

TEST_CASE("one mode's text file stands for its radius, and HDF5 is preferred to text") {
  const Folder folder;
  put_restart(folder.path(), false, {0, 1, 2});
  put_restart(folder.path(), true, {0, 1});
  CHECK(read<Psi4>(folder / "mp_Psi4_l2_m2_r50.00.asc", {.warn = {}}).size() == 3);
  CHECK(read<Psi4>(folder.path(), {.radius = 50, .warn = {}}).size() == 2);
  CHECK_REFUSED(FileError, "mode and radius", read<Psi4>(put_bytes(folder / "h22.asc", "0 1 2\n")));
}

TEST_CASE("text as editors and Fortran write it gives the same numbers as clean text") {
  const std::vector<double> expected{0, 1.5e-11, -2, 0.25, 1e-103, 4};
  std::string wide = "\xff\xfe";
  for (const char c : std::string("0 1.5e-11 -2\r\n0.25 1e-103 4\r\n")) wide += {c, '\0'};
  for (const std::string& text : std::vector<std::string>{
           "0 1.5e-11 -2\n0.25 1e-103 4\n", "0 1.5e-11 -2\n0.25 1e-103 4",
           "\xef\xbb\xbf# t, re; im \xe9\r\n0 1.5e-11 -2\r\n\r\n0.25 1e-103 4 # end\r\n",
           "\n \t\n  0\t1.5E-11\t-2.\t\r.25\t\t1e-103 +4\r",
           "0D0 1.5D-11 -0.2d+01\n2.5D-1 1.0-103 4\n", wide}) {
    CAPTURE(text);
    CHECK(numbers_in_text(text) == expected);
  }
}

TEST_CASE("a last line that a kill cut short is dropped, wherever the cut falls") {
  const std::string first = "0 1 2.5e-11\n", last = "1.000000 1.25e-12 3.75e-12";
  for (std::size_t cut = 1; cut < last.size(); ++cut) {
    WarningLog log;
    CHECK(numbers_in_text(first + last.substr(0, cut), log.handler()).size() == 3);
    CHECK(log.text == Mentions("unfinished line 2"));
  }
  CHECK(numbers_in_text(first + last).size() == 6);
}

TEST_CASE("ambiguous text is refused with its line and its cause") {
  CHECK_REFUSED(FileError, "line 2 has a comma", numbers_in_text("0 1 2\n1 1,5 2\n"));
  CHECK_REFUSED(FileError, "line 1 has 'time'", numbers_in_text("time re im\n0 1 2\n"));
  CHECK_REFUSED(FileError, "line 2 has 2 columns", numbers_in_text("0 1 2\n1 2\n2 3 4\n"));
  CHECK_REFUSED(FileError, "line 1 has 4 columns", numbers_in_text("0 1 2 3\n"));
  CHECK_REFUSED(FileError, "'1.5-3'", numbers_in_text("0 1.5-3 2\n"));
  CHECK_REFUSED(FileError, "'1e999'", numbers_in_text("0 1e999 2\n"));
  CHECK_REFUSED(FileError, "line 1 has '#REF!'", numbers_in_text("#REF!\t1\t2\n1\t2\t3\n"));
  CHECK_REFUSED(FileError, "zero bytes", numbers_in_text(std::string("0 1 2\n\0\0", 8)));
  CHECK_REFUSED(FileError, "NaN at time 0", numbers_in_text("0 -nan 2\n"));
  CHECK_REFUSED(FileError, "no samples", numbers_in_text("# nothing\n"));
}

TEST_CASE("only a number marks a restart, and restarts follow their numbers") {
  const Folder folder;
  put_restart(folder / "a/output-highres", true, {0, 0.5, 1});
  put_restart(folder / "a/output-lowres", true, {0, 1});
  CHECK_REFUSED(FileError, "output-highres/psi4, output-lowres/psi4",
                read<Psi4>(folder / "a", {.radius = 50}));
  put_restart(folder / "b/output-9", true, {0, 1, 2});
  put_restart(folder / "b/output-10", true, {2, 3, 4});
  CHECK(read<Psi4>(folder / "b", {.radius = 50, .warn = {}}).size() == 5);
  CHECK_REFUSED(FileError, "its name says psi4", read<Strain>(folder / "b", {.radius = 50}));
}
