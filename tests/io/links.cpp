// HDF5's links, and valid files that the HDF5 library cannot read.
#include <array>

#include "support/foreign_files.hpp"

using namespace bms;
using namespace bms::testing;

namespace {

/// Replaces the mode (2, 0) by a dataset of two rows that `configure(properties, space)` describes.
void put_special_mode(const fs::path& path, const auto& configure, const double* values = nullptr) {
  const ForeignFile file(path);
  file.remove("Y_l2_m0.dat");
  const std::array<hsize_t, 2> shape{2, 3};
  const hid_t space = H5Screate_simple(2, shape.data(), nullptr);
  const hid_t properties = H5Pcreate(H5P_DATASET_CREATE);
  configure(properties, space);
  const hid_t set = H5Dcreate2(file.id(), "Y_l2_m0.dat", H5T_NATIVE_DOUBLE, space, H5P_DEFAULT,
                               properties, H5P_DEFAULT);
  REQUIRE(set >= 0);
  if (values != nullptr) H5Dwrite(set, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values);
  for (const hid_t id : {set, properties, space}) H5Idec_ref(id);
}

}  // namespace

TEST_CASE("links are followed within the file, and a waveform with two names is one") {
  const Folder folder;
  const fs::path path = put_nrar(folder / "a.h5", {0, 1}, "runs/a/");
  ForeignFile(path).link("best", "/runs/a");
  ForeignFile(path).link("runs/top", "/");
  CHECK(inspect(path).waveforms.size() == 1);
  put_nrar(path, {0, 1, 2}, "runs/b/");
  ForeignFile(path).link("Extrapolated_N2.dir", "runs/b");
  CHECK(read<Psi4>(path).size() == 3);
  CHECK(read<Psi4>(path / "best").size() == 2);

  ForeignFile(path).link("circle", "circle");
  WarningLog log;
  CHECK(sample_error(read<Psi4>(path, {.warn = log.handler()})) == 0);
  CHECK(log.text == Mentions("in a circle"));
}

TEST_CASE("links to other files are followed only within the file's own folder") {
  const Folder folder;
  put_nrar(folder / "outside.h5", {0, 1}, "x/");
  put_nrar(folder / "run/inside.h5", {0, 1, 2}, "x/");
  fs::create_symlink("../outside.h5", folder / "run/symbolic.h5");
  const auto linked_to = [&](const fs::path& target) {
    fs::remove(folder / "run/a.h5");
    ForeignFile(folder / "run/a.h5").link("Extrapolated_N2.dir", "x", target);
    return read<Psi4>(folder / "run/a.h5");
  };
  for (const fs::path& target :
       {fs::path("inside.h5"), folder / "run/inside.h5", folder / "moved/inside.h5"}) {
    CHECK(linked_to(target).size() == 3);
  }
  for (const fs::path& target :
       {fs::path("../outside.h5"), folder / "outside.h5", fs::path("symbolic.h5")}) {
    CHECK_REFUSED(FileError, "outside the file's own folder", linked_to(target));
  }
  CHECK_REFUSED(FileError, "absent.h5, which is missing", linked_to("absent.h5"));
}

TEST_CASE("a virtual dataset follows the rule for links, and is never read as zeros") {
  const Folder folder;
  put_nrar(folder / "outside.h5", {0, 1});
  put_nrar(folder / "run/inside.h5", {0, 1});
  const fs::path path = put_nrar(folder / "run/a.h5", {0, 1});
  const auto borrowed_from = [&](const char* file) {
    put_special_mode(path, [&](hid_t properties, hid_t space) {
      H5Pset_virtual(properties, space, file, "Y_l2_m0.dat", space);
    });
    return read<Psi4>(path);
  };
  CHECK(sample_error(borrowed_from("inside.h5")) == 0);
  CHECK_REFUSED(FileError, "own folder", borrowed_from("../outside.h5"));
  CHECK_REFUSED(FileError, "which is missing", borrowed_from("absent.h5"));
}

TEST_CASE("a filter that HDF5 lacks is named, with the remedy") {
  const Folder folder;
  const fs::path path = put_nrar(folder / "a.h5", {0, 1});
  // HDF5 keeps the numbers from 256 to 511 for tests.
  const H5Z_class2_t filter{H5Z_CLASS_T_VERS,
                            300,
                            1,
                            1,
                            "unusual",
                            nullptr,
                            nullptr,
                            [](unsigned, std::size_t, const unsigned*, std::size_t bytes,
                               std::size_t*, void**) { return bytes; }};
  H5Zregister(&filter);
  const auto filtered = [](hid_t properties, hid_t /*space*/) {
    const std::array<hsize_t, 2> chunk{2, 3};
    H5Pset_chunk(properties, 2, chunk.data());
    H5Pset_filter(properties, 300, H5Z_FLAG_MANDATORY, 0, nullptr);
  };
  put_special_mode(path, filtered, mode_rows({0, 1}, 2, 0).data());
  CHECK(sample_error(read<Psi4>(path)) == 0);
  H5Zunregister(300);
  CHECK_REFUSED(FileError, "filter 'unusual' (number 300)", read<Psi4>(path));
}

TEST_CASE("a file from a newer HDF5 is not called damaged") {
  const Folder folder;
  std::string bytes = bytes_of(put_nrar(folder / "a.h5", {0, 1}));
  bytes[8] = 9;  // The version of the superblock.
  CHECK_REFUSED(FileError, "newer format", read<Psi4>(put_bytes(folder / "a.h5", bytes)));
}

TEST_CASE("an alias gives an NRAR waveform a second name, without a second copy") {
  const Folder folder;
  const auto h = sample_waveform<Strain>(2000, 2);
  write(folder / "plain.h5", h);
  write(folder / "a.h5", h, {.alias = "Extrapolated_N3.dir"});
  CHECK(fs::file_size(folder / "a.h5") < fs::file_size(folder / "plain.h5") + 20'000);
  CHECK(inspect(folder / "a.h5").waveforms.size() == 1);
  CHECK(sample_error(read<Strain>(folder / "a.h5")) == 0);
  CHECK(sample_error(read<Strain>(folder / "a.h5", {.group = "Extrapolated_N3"})) == 0);
  CHECK(H5Lexists(ForeignFile(folder / "a.h5").id(), "Extrapolated_N3.dir/Y_l2_m2.dat",
                  H5P_DEFAULT) > 0);
  CHECK(extrapolation_group(folder / "a.h5") == "Extrapolated_N3.dir");
  CHECK(extrapolation_group(folder / "plain.h5").empty());
  CHECK_REFUSED(InvalidArgument, "only the format nrar",
                write(folder / "b.h5", h, {.format = Format::cce, .alias = "a"}));
}
