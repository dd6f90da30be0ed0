#include <limits>

#include "bms/sphere/wigner.hpp"
#include "support/files.hpp"

using namespace bms;
using namespace bms::testing;

namespace {

constexpr std::array writable_formats{Format::nrar, Format::rpdmb, Format::cce};

struct OwnField {
  static constexpr int spin_weight = 1;
  static constexpr std::string_view name = "own \"field\"";
};

}  // namespace

TEST_CASE("writing and reading back changes no time, number or record") {
  Waveform<Strain> h = sample_waveform<Strain>();
  h.metadata() = {
      .history = "première étape\n\"quoted\" \\ step\n",
      .version_history = {{"ef51849550a1d8a5bbdd810c7debf0dd839e86dd", "sign"}, {"a", "b"}},
      .modifications =
          R"({"transform":{"space_translation":[0.1,0.2,0.3],"boost_velocity":[0.0,0.0,0.5]}})",
      .radius_scaled_out = false,
      .mass_scaled_out = false,
      .space_translation = {{0.1, 0.2, 0.3}},
      .boost_velocity = {{0, 0, 0.5}},
      .radius = 100.25,
      .radius_subtracted = true};
  for (const Format format : writable_formats) {
    CAPTURE(to_string(format));
    const Folder folder;
    const fs::path path = folder / "Lev3: größe.h5.copy 1.h5";
    WarningLog log;
    write(path, h, {.format = format, .warn = log.handler()});
    const Waveform<Strain> back = read<Strain>(path, {.warn = log.handler()});
    CHECK(detect_format(path) == format);
    CHECK(back.times() == h.times());
    CHECK(mode_difference(back, h) <= (format == Format::rpdmb ? 3e-16 : 0));
    CHECK(back.convention() == Convention::sxs);
    CHECK(back.metadata() == h.metadata());
    CHECK(log.text.empty());
    CHECK(folder.entries() == (format == Format::rpdmb ? 2 : 1));

    const WaveformInfo info = inspect(path).waveforms.at(0);
    CHECK(info.field == h.field());
    CHECK(info.samples == h.size());
    CHECK(info.first_time == h.times().front());
    CHECK(info.last_time == h.times().back());
    CHECK(info.ell_max == 3);
  }
}

TEST_CASE("a Weyl scalar in the Moreschi-Boyle convention keeps it, except in CCE") {
  const auto psi4 = sample_waveform<Psi4>(10, 2, Convention::moreschi_boyle);
  for (const Format format : writable_formats) {
    const Folder folder;
    WarningLog log;
    write(folder / "a.h5", psi4, {.format = format, .warn = log.handler()});
    const auto back = read<Psi4>(folder / "a.h5");
    const bool cce = format == Format::cce;
    CHECK(back.convention() == (cce ? Convention::sxs : Convention::moreschi_boyle));
    CHECK(mode_difference(back, psi4, cce ? 2 : 1) < 1e-15);
    CHECK((log.text == Mentions("will assume")) == !cce);
  }
}

TEST_CASE("a bundle is written in the convention that it came in") {
  const Bundle data(sample_waveform<Psi1>(), sample_waveform<Psi4>(), sample_waveform<Strain>());
  for (const Format format : writable_formats) {
    const Folder folder;
    write(folder / "a.h5", data, {.format = format});
    CHECK(sample_error(read<Psi1>(folder / "a.h5")) < 1e-15);
    const AnyBundle back = read_bundle(folder / "a.h5");
    CHECK(back.source_convention() == Convention::sxs);
    CHECK(back.fields().size() == 3);
    CHECK(mode_difference(back.get(field_info<Psi4>()), sample_waveform<Psi4>(), 0.5) < 1e-15);
    CHECK_REFUSED(FileError, "choose a field (--field)", read_waveform(folder / "a.h5"));
    CHECK_REFUSED(FileError, "not news", read<News>(folder / "a.h5"));
  }
}

TEST_CASE("Bondi data can come as a file for each field") {
  const Folder folder;
  write(folder / "a.h5", sample_waveform<Psi2>());
  write(folder / "b.h5", sample_waveform<Shear>(41), {.format = Format::rpdmb});
  write(folder / "c.h5", sample_waveform<Psi3>(50));
  WarningLog log;
  const Bundle<Psi2, Shear> data(
      read_bundle({folder / "a.h5", folder / "b.h5"}, {.warn = log.handler()}));
  CHECK(mode_difference(get<Shear>(data), sample_waveform<Shear>()) < 1e-15);
  CHECK(log.text == Mentions("last row of sigma"));
  CHECK_REFUSED(InvalidArgument, "different times",
                read_bundle({folder / "a.h5", folder / "c.h5"}));
  CHECK_REFUSED(InvalidArgument, "twice", read_bundle({folder / "a.h5", folder / "a.h5"}));
}

TEST_CASE("a CCE file holds a shear as twice its conjugate") {
  const Folder folder;
  const auto shear = sample_waveform<Shear>();
  write(folder / "a.h5", shear, {.format = Format::cce});
  const auto h = read<Strain>(folder / "a.h5");
  CHECK(h(5, 3, 1) == -2.0 * std::conj(shear(5, 3, -1)));
  CHECK(h(5, 2, -2) == 2.0 * std::conj(shear(5, 2, 2)));
}

TEST_CASE("a typed bundle takes its shear from a file's strain") {
  const Folder folder;
  const auto h = sample_waveform<Strain>();
  write(folder / "cce.h5", Bundle(sample_waveform<Psi2>(), h));
  const Bundle<Psi2, Shear, Strain> data(read_bundle(folder / "cce.h5"));
  CHECK(get<Shear>(data)(5, 3, 1) == -std::conj(h(5, 3, -1)) / 2.0);
  CHECK(get<Shear>(data).metadata() == get<Strain>(data).metadata());
  CHECK(data.source_convention() == Convention::sxs);
}

TEST_CASE("what other programs, or this one, would misread is refused or warned of") {
  const Folder folder;
  auto h = sample_waveform<Strain>();
  for (const char* group : {"./a", "a//b"}) {
    CHECK_REFUSED(InvalidArgument, "empty or '.'", write(folder / "a.h5", h, {.group = group}));
  }
  CHECK_REFUSED(InvalidArgument, "cannot write",
                write(folder / "a.h5", h, {.format = format_named("RPXMB")}));

  WarningLog log;
  h.metadata().radius = 12000;
  write(folder / "far.h5", h, {.format = Format::cce, .warn = log.handler()});
  CHECK(log.text.find("scri will misread the radius") != std::string::npos);

  h(3, 2, 0) = 1e308;
  h(4, 2, 0) = -1e308;
  CHECK_REFUSED(InvalidArgument, "overflow", write(folder / "a.h5", h, {.format = Format::rpdmb}));
  CHECK(folder.entries() == 1);
}

TEST_CASE("RPDMB past the highest l that can be rotated is stored without a rotating frame") {
  const Folder folder;
  const auto h = sample_waveform<Strain>(2, rotation_ell_limit + 1);
  write(folder / "a.h5", h, {.format = Format::rpdmb, .compression_tolerance = 1e-3});
  CHECK(mode_difference(read<Strain>(folder / "a.h5"), h) < 1e-2);
}

TEST_CASE("a user's own field is recorded by name and spin weight") {
  const Folder folder;
  for (const Format format : {Format::nrar, Format::rpdmb}) {
    write(folder / "a.h5", sample_waveform<OwnField>(), {.format = format, .overwrite = true});
    CHECK(read_waveform(folder / "a.h5").field() == field_info<OwnField>());
  }
  CHECK_REFUSED(InvalidArgument, "no place",
                write(folder / "b.h5", sample_waveform<OwnField>(), {.format = Format::cce}));
}

TEST_CASE("RPDMB keeps its tolerance at every time, and rounding errors do not add up") {
  const Folder folder;
  auto h = sample_waveform<Strain>(6000, 4);  // More than one block of bzip2.
  std::ranges::fill(h.row(7), Complex{});
  write(folder / "exact.h5", h, {.format = Format::rpdmb});
  CHECK(mode_difference(read<Strain>(folder / "exact.h5"), h) < 3e-16);
  write(folder / "short.h5", h, {.format = Format::rpdmb, .compression_tolerance = 1e-6});
  const auto back = read<Strain>(folder / "short.h5");
  int beyond = 0;
  for (std::size_t i = 0; i < h.size(); ++i) {
    double error = 0, norm = 0;
    for (std::size_t j = 0; j < h.row(i).size(); ++j) {
      error += std::norm(back.row(i)[j] - h.row(i)[j]);
      norm += std::norm(h.row(i)[j]);
    }
    beyond += error <= 1e-12 * norm ? 0 : 1;
  }
  CHECK(beyond == 0);
  CHECK(3 * fs::file_size(folder / "short.h5") < fs::file_size(folder / "exact.h5"));
}

TEST_CASE("what cannot be written is refused, and leaves no file") {
  const Folder folder;
  auto h = sample_waveform<Strain>();
  CHECK_REFUSED(InvalidArgument, "nrar, rpdmb or cce",
                write(folder / "a.h5", h, {.format = Format::rpxmb}));
  CHECK_REFUSED(InvalidArgument, "tolerance",
                write(folder / "a.h5", h, {.compression_tolerance = 1e-3}));
  CHECK_REFUSED(FileError, "sidecar", write(folder / "a.json", h, {.format = Format::rpdmb}));
  CHECK_REFUSED(LimitExceeded, "l = 43",
                write(folder / "a.h5", sample_waveform<Strain>(2, 44), {.format = Format::cce}));
  h(0, 3, -1) = std::numeric_limits<double>::quiet_NaN();
  CHECK_REFUSED(InvalidArgument, "(3, -1)", write(folder / "a.h5", h));
  CHECK(folder.entries() == 0);
  write(folder / "a.h5", sample_waveform<Strain>(2, 43), {.format = Format::cce});
  CHECK(read<Strain>(folder / "a.h5").ell_max() == 43);
}

TEST_CASE("a lazy result is evaluated only once its path is known to be free") {
  struct Lazy {
    int* runs;
    Waveform<News> evaluate() const { return ++*runs, sample_waveform<News>(); }
  };
  const Folder folder;
  int runs = 0;
  write(folder / "a.h5", Lazy{&runs});
  CHECK_REFUSED(FileError, "already exists", write(folder / "a.h5", Lazy{&runs}));
  CHECK(runs == 1);
  CHECK(sample_error(read<News>(folder / "a.h5")) == 0);
}
