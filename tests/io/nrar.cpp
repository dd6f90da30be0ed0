#include <fcntl.h>
#include <unistd.h>

#include <limits>

#include "support/foreign_files.hpp"

using namespace bms;
using namespace bms::testing;

TEST_CASE("the field comes from the record, then an exact prefix, then the caller") {
  const Folder folder;
  const ReadOptions quiet{.warn = {}};
  const auto named = [&](const char* name) { return put_nrar(folder / name, uneven_times(8)); };
  CHECK(read_waveform(named("Lev3:rMPsi4_x.h5")).field().name == "psi4");
  CHECK(read_waveform(named("r2sigmaOverM2_x.h5")).field().name == "sigma");
  CHECK(read_waveform(named("rhdot_x.h5")).field().name == "news");
  CHECK_REFUSED(FileError, "--field", read_waveform(named("my_rMPsi4_x.h5")));
  CHECK_REFUSED(FileError, "--field", read_waveform(named("rhubarb.h5")));

  CHECK(read_waveform(named("r2News_x.h5")).field().name == "news");
  CHECK(read_waveform(named("MPsiM_x.h5"), {.zero_missing_modes = true, .warn = {}}).field().name ==
        "moreschi");
  CHECK(sample_error(read<News>(folder / "rhubarb.h5")) == 0);
  CHECK_REFUSED(FileError, "its name says psi4", read<News>(folder / "Lev3:rMPsi4_x.h5"));

  const fs::path path = named("rhOverM_x.h5");
  for (const auto& [code, name] : {std::pair{1, "strain"},
                                   {2, "news"},
                                   {3, "psi4"},
                                   {7, "psi0"},
                                   {14, "sigma"},
                                   {13, "psi4"}}) {
    ForeignFile(path).integers("/", "DataType", {code}, H5T_STD_I16BE);
    CHECK(read_waveform(path, quiet).field().name == name);
  }
  CHECK_REFUSED(FileError, "holds psi4, not strain", read<Strain>(path));
}

TEST_CASE("extrapolation order 2 is the default group, and otherwise the groups are listed") {
  const Folder folder;
  const fs::path path = folder / "rMPsi4_x.h5";
  put_nrar(path, uneven_times(9), "Extrapolated_N3.dir/");
  put_nrar(path, uneven_times(7), "OutermostExtraction.dir/");
  CHECK_REFUSED(FileError, "Extrapolated_N3.dir, OutermostExtraction.dir", read<Psi4>(path));
  put_nrar(path, uneven_times(8), "Extrapolated_N2.dir/");
  CHECK(read<Psi4>(path).size() == 8);
  CHECK(read<Psi4>(path, {.group = "/Extrapolated_N3"}).size() == 9);
  CHECK(read<Psi4>(path / "OutermostExtraction.dir").size() == 7);
  CHECK_REFUSED(FileError, "its groups are", read<Psi4>(path, {.group = "N4"}));
  CHECK(inspect(path).waveforms.size() == 3);
}

TEST_CASE("float32, big-endian numbers and fixed-length strings are read") {
  const Folder folder;
  const std::vector<double> times{0, 1, 2, 3};
  CHECK(sample_error(read<Psi4>(put_nrar(folder / "a.h5", times, "/", H5T_IEEE_F64BE))) == 0);
  const fs::path path = put_nrar(folder / "b.h5", times, "/", H5T_IEEE_F32BE);
  ForeignFile(path).strings("History.txt", {"# {'boost_velocity': array([ 1.e-05, -2.,\n 3. ])}"});
  const auto psi4 = read<Psi4>(path);
  CHECK(sample_error(psi4) < 3e-8);
  CHECK(psi4.metadata().boost_velocity == std::array{1e-5, -2.0, 3.0});
  CHECK_FALSE(psi4.metadata().space_translation);
}

TEST_CASE("of times that repeat, go back or nearly coincide, the later row is kept") {
  const Folder folder;
  const fs::path path = put_nrar(folder / "a.h5", {-1, 0, 1e-15, 2e-15, 1, 2, 3, 4, 2, 3, 3, 5});
  // The rows that lose hold wrong numbers, which would be a spike.
  ForeignFile(path).table("Y_l2_m0.dat", 3, [] {
    auto rows = mode_rows({-1, 0, 1e-15, 2e-15, 1, 2, 3, 4, 2, 3, 3, 5}, 2, 0);
    for (const std::size_t row : {1U, 2U, 5U, 6U, 7U, 9U}) rows[3 * row + 1] = 1e6;
    return rows;
  }());
  WarningLog log;
  const auto psi4 = read<Psi4>(path, {.warn = log.handler()});
  CHECK(psi4.times() == std::vector<double>{-1, 2e-15, 1, 2, 3, 5});
  CHECK(sample_error(psi4) == 0);
  CHECK(log.text == Mentions("dropped 6 of 12 rows"));
  CHECK_REFUSED(FileError, "must increase", read<Psi4>(put_nrar(folder / "b.h5", {3, 2, 1})));
}

TEST_CASE("times that are spread over many decades are all kept") {
  std::vector<double> times;
  for (double time = 1e-12; time < 1e12; time *= 2) times.push_back(time);
  const Folder folder;
  CHECK(read<Psi4>(put_nrar(folder / "a.h5", times)).times() == times);
}

TEST_CASE("modes may differ by one row, but no more") {
  const Folder folder;
  const fs::path path = put_nrar(folder / "a.h5", uneven_times(10));
  ForeignFile(path).table("Y_l2_m1.dat", 3, mode_rows(uneven_times(9), 2, 1));
  WarningLog log;
  const auto psi4 = read<Psi4>(path, {.warn = log.handler()});
  CHECK(psi4.times() == uneven_times(9));
  CHECK(sample_error(psi4) == 0);
  CHECK(log.text == Mentions("1 row that mode (2, 1) lacks"));
  ForeignFile(path).table("Y_l2_m1.dat", 3, mode_rows(uneven_times(8), 2, 1));
  CHECK_REFUSED(FileError, "mode (2, 1)", read<Psi4>(path));
}

TEST_CASE("missing modes and NaN are named") {
  const Folder folder;
  const fs::path path = put_nrar(folder / "a.h5", {0, 1.5, 3});
  CHECK_REFUSED(FileError, "(0, 0), (1, -1), (1, 0), (1, 1) of psi2", read<Psi2>(path));
  ForeignFile(path).remove("Y_l2_m-1.dat");
  CHECK_REFUSED(FileError, "(2, -1) of psi4", read<Psi4>(path));
  const auto psi2 = read<Psi2>(path, {.zero_missing_modes = true, .warn = {}});
  CHECK(psi2(1, 2, -1) == 0.0);
  CHECK(psi2(1, 1, 0) == 0.0);
  CHECK(psi2(1, 2, 2) == sample_mode(1.5, 2, 2));

  const double nan = std::numeric_limits<double>::quiet_NaN();
  ForeignFile(path).table("Y_l2_m-1.dat", 3, {0, 0, 0, 1.5, 0, nan, 3, 0, 0});
  CHECK_REFUSED(FileError, "mode (2, -1) of psi4 is NaN at time 1.5", read<Psi4>(path));
  ForeignFile(path).table("Y_l2_m-1.dat", 3, {0, 0, 0, nan, 0, 0, 3, 0, 0});
  CHECK_REFUSED(FileError, "(2, -1): the time in row 1 is NaN", read<Psi4>(path));
}

TEST_CASE("a rotating frame is undone if it is stored, and refused if not") {
  const Folder folder;
  const fs::path path = put_nrar(folder / "a.h5", {0, 1, 1, 2});
  ForeignFile(path).integers("/", "FrameType", {4});
  CHECK_REFUSED(FileError, "corotating", read<Psi4>(path, {.warn = {}}));
  std::vector<double> frame;
  for (const double angle : {0.1, 9.0, 0.2, 0.3})
    frame.insert(frame.end(), {std::cos(angle), 0, 0, std::sin(angle)});
  ForeignFile(path).table("Frame", 4, frame);
  const auto psi4 = read<Psi4>(path, {.warn = {}});
  for (int m = -2; m <= 2; ++m) {
    CHECK(std::abs(psi4(1, 2, m) - sample_mode(1, 2, m) * std::polar(1.0, -0.4 * m)) < 1e-15);
  }
}

TEST_CASE("a strain without the sign record is flipped only on request") {
  const Folder folder;
  const fs::path old = put_nrar(folder / "old.h5", uneven_times(8));
  const auto h = read<Strain>(old, {.warn = {}});
  CHECK(sample_error(h) == 0);
  for (const Format format : {Format::nrar, Format::rpdmb, Format::cce}) {
    write(folder / "copy.h5", h, {.format = format, .overwrite = true});
    WarningLog log;
    read<Strain>(folder / "copy.h5", {.warn = log.handler()});
    CHECK(log.text == Mentions("no sign record"));
  }
  write(folder / "new.h5", read<Strain>(old, {.flip_strain_sign = true}));
  WarningLog log;
  CHECK(mode_difference(read<Strain>(folder / "new.h5", {.warn = log.handler()}), h, -1) == 0);
  CHECK(log.text.empty());
  CHECK_REFUSED(InvalidArgument, "already",
                read<Strain>(folder / "new.h5", {.flip_strain_sign = true}));
}

TEST_CASE("sizes that a header claims are checked before anything is allocated") {
  const Folder folder;
  const fs::path path = put_nrar(folder / "a.h5", {0, 1});
  ForeignFile(path).dataset("Y_l2_m0.dat", {hsize_t{1} << 40, 3}, H5T_IEEE_F64LE, 0, nullptr);
  CHECK_REFUSED(LimitExceeded, "limit of 100000000", read<Psi4>(path));
  ForeignFile(path).dataset("Y_l2_m0.dat", {90'000'000, 3}, H5T_IEEE_F64LE, 0, nullptr);
  CHECK_REFUSED(FileError, "stores only 0 bytes", read<Psi4>(path));
  ForeignFile(path).table("Y_l99999_m0.dat", 3, {0, 0, 0});
  CHECK_REFUSED(LimitExceeded, "limit of 512", read<Psi4>(path));
}

TEST_CASE("a missing, truncated or foreign file is refused, and HDF5 prints nothing") {
  const Folder folder;
  const std::string whole = bytes_of(put_nrar(folder / "a.h5", uneven_times(99)));
  ForeignFile(folder / "other.h5").table("velocity", 1, {1});
  ForeignFile(folder / "a.h5").strings("Y_l2_m0.dat", {"text"});

  const int original = dup(STDERR_FILENO);
  const int capture = open((folder / "stderr").c_str(), O_WRONLY | O_CREAT, 0600);
  dup2(capture, STDERR_FILENO);
  CHECK_REFUSED(FileError, "no such file", read_waveform(folder / "absent.h5"));
  CHECK_REFUSED(FileError, "truncated",
                read_waveform(put_bytes(folder / "cut.h5", whole.substr(0, 5000))));
  CHECK_REFUSED(FileError, "is empty", read_waveform(put_bytes(folder / "empty.h5", "")));
  CHECK_REFUSED(FileError, "not a waveform",
                read_waveform(put_bytes(folder / "page.h5", "<html>")));
  CHECK_REFUSED(FileError, "git lfs",
                read_waveform(put_bytes(folder / "lfs.h5", "version https://git-lfs")));
  CHECK_REFUSED(FileError, "it holds 'velocity'", read_waveform(folder / "other.h5"));
  CHECK_REFUSED(FileError, "should be a table", read<Psi4>(folder / "a.h5"));
  CHECK_REFUSED(FileError, "is a folder", read_waveform(folder.path()));
  dup2(original, STDERR_FILENO);
  close(original);
  close(capture);
  CHECK(bytes_of(folder / "stderr").empty());
}

TEST_CASE("one stray row is put in its place, and a hole is reported") {
  const Folder folder;
  WarningLog log;
  const auto psi4 =
      read<Psi4>(put_nrar(folder / "a.h5", {0, 2, 3, 4, 5, 1, 6}), {.warn = log.handler()});
  CHECK(psi4.times() == std::vector<double>{0, 1, 2, 3, 4, 5, 6});
  CHECK(sample_error(psi4) == 0);
  CHECK(log.text == Mentions("moved 1 row"));
  CHECK(read<Psi4>(put_nrar(folder / "b.h5", {0, 2, 3, 4, 5, 1, 6, 0.5, 1.5, 2.5}), {.warn = {}})
            .times() == std::vector<double>{0, 0.5, 1.5, 2.5});
  read<Psi4>(put_nrar(folder / "c.h5", {0, 1, 2, 40, 41}), {.warn = log.handler()});
  CHECK(log.text == Mentions("no data between the times 2 and 40"));
}

TEST_CASE("modes and fields whose times differ in the last digits share all their rows") {
  const Folder folder;
  std::vector<double> drifting = uneven_times(10);
  for (double& time : drifting) time += 3e-10 * time;
  const fs::path path = put_nrar(folder / "rMPsi4_x.h5", uneven_times(10));
  for (const int m : {0, 1}) {
    ForeignFile(path).table(detail::text("Y_l2_m", m, ".dat"), 3, mode_rows(drifting, 2, m));
  }
  CHECK(read<Psi4>(path).times() == uneven_times(10));
  CHECK(sample_error(read<Psi4>(path)) < 1e-9);
  CHECK(read_bundle({path, put_nrar(folder / "rhdot_x.h5", drifting)}).times() == uneven_times(10));
}

TEST_CASE("absent modes are filled by symmetry on request, and the refusal says so") {
  const Folder folder;
  const fs::path path = folder / "a.h5";
  const auto put_mode = [&](int ell, int m, double real, double imaginary) {
    ForeignFile(path).table(detail::text("Y_l", ell, "_m", m, ".dat"), 3, {0, real, imaginary});
  };
  put_mode(2, 0, 1, 0);
  for (const int m : {1, 2}) put_mode(2, m, m, 2);
  CHECK_REFUSED(FileError, "--fill-by-symmetry", read<Psi4>(path));
  WarningLog log;
  const auto psi4 = read<Psi4>(path, {.warn = log.handler(), .fill_by_symmetry = true});
  CHECK(psi4(0, 2, -1) == Complex(1, -2));
  CHECK(psi4.metadata().history == Mentions("symmetry"));
  CHECK(log.text.empty());

  put_mode(3, -3, 5, 7);
  CHECK_REFUSED(FileError, "= (3, -2), (3, -1), (3, 0), (3, 1), (3, 2) of",
                read<Psi4>(path, {.fill_by_symmetry = true}));
  CHECK(read<Psi4>(path, {.zero_missing_modes = true, .warn = {}, .fill_by_symmetry = true})(
            0, 3, 3) == Complex(-5, 7));
}
