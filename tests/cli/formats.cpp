// Formats, several fields at once, and the options of reading: bms convert and bms transform.
#include <doctest/doctest.h>

#include <string>

#include "bms/group.hpp"
#include "bms/transform/plan.hpp"
#include "support/command.hpp"

namespace bms::testing {
namespace {

/// The same Bondi data as cce.h5, and as a file for each field.
struct WithBondiData : Shell {
  WithBondiData() {
    write(*this / "cce.h5", data);
    for (const AnyWaveform& field : data.fields()) {
      write(*this / (field.field().name + ".h5"), in_convention(field, Convention::sxs));
    }
  }

  void check_fields(const std::string& name, const AnyBundle& expected) const {
    const AnyBundle found = read_bundle(*this / name);
    CHECK(found.source_convention() == Convention::sxs);
    REQUIRE(found.fields().size() == expected.fields().size());
    for (const AnyWaveform& field : expected.fields()) {
      CHECK(mode_difference(found.get(field.field()), field) < 1e-12);
    }
  }

  const AnyBundle data{{sample_waveform<Psi0>(), sample_waveform<Psi1>(), sample_waveform<Psi2>(),
                        sample_waveform<Psi3>(), sample_waveform<Psi4>(), sample_waveform<Strain>(),
                        sample_waveform<News>()}};
  const std::string files = "psi0.h5 psi1.h5 psi2.h5 psi3.h5 psi4.h5 strain.h5 news.h5";
  const std::string parameters = " --translation 0.3,0,0.1 --boost 0,0.01,0";
  const AnyBundle seen =
      transform(data, translation(0.0, {0.3, 0.0, 0.1}) * lorentz_boost({0.0, 0.01, 0.0})).data;
};

TEST_CASE_FIXTURE(WithBondiData, "every field of a CCE file is transformed") {
  succeeds("bms transform cce.h5 out.h5" + parameters);
  CHECK(detect_format(*this / "out.h5") == Format::cce);
  check_fields("out.h5", seen);
}

TEST_CASE_FIXTURE(WithBondiData, "a file for each field is transformed as one bundle") {
  succeeds("bms transform " + files + " out.h5" + parameters);
  CHECK(detect_format(*this / "out.h5") == Format::nrar);
  check_fields("out.h5", seen);
}

TEST_CASE_FIXTURE(WithBondiData, "fields that were joined in any format stay together") {
  for (const std::string format : {"nrar", "rpdmb", "cce"}) {
    succeeds("bms convert " + files + " joined.h5 --force --format " + format);
    check_fields("joined.h5", data);
    succeeds("bms transform joined.h5 out.h5 --force" + parameters);
    CHECK(to_string(detect_format(*this / "out.h5")) == format);
    check_fields("out.h5", seen);
  }
}

TEST_CASE_FIXTURE(WithBondiData, "--field gives one field, with the help of those that it needs") {
  for (const std::string& input : {std::string("cce.h5"), files}) {
    for (const std::string name : {"psi1", "strain"}) {
      const FieldInfo field = field_named(name);
      const std::string rest = detail::text(input, " out.h5 --force --format nrar --field ", name);
      succeeds("bms convert " + rest);
      CHECK(sample_error(read_waveform(*this / "out.h5")) < 1e-15);
      succeeds("bms transform " + rest + parameters);
      const AnyWaveform found = read_waveform(*this / "out.h5");
      CHECK(found.field() == field);
      CHECK(found.convention() == Convention::sxs);
      CHECK(mode_difference(in_convention(found, Convention::moreschi_boyle), seen.get(field)) <
            1e-7);
    }
  }
}

TEST_CASE_FIXTURE(WithBondiData, "a field is refused without those that its law needs") {
  refuses("bms transform psi2.h5 out.h5" + parameters, "needs psi3");
  refuses("bms transform psi2.h5 psi3.h5 out.h5" + parameters, "needs psi4");
  refuses("bms transform psi4.h5 psi4.h5 out.h5" + parameters, "psi4");
}

TEST_CASE("converting through every format changes no number, and prints nothing") {
  const Shell shell;
  const auto h = sample_waveform<Strain>();
  write(shell / "a.h5", h);
  const Outcome outcome = shell.succeeds(
      "bms convert a.h5 b.h5 --format rpdmb && bms convert b.h5 c.h5 --format cce && "
      "bms convert c.h5 d.h5 --format nrar");
  CHECK(outcome.out + outcome.err == "");
  CHECK(fs::exists(shell / "b.json"));
  const AnyWaveform back = read_waveform(shell / "d.h5");
  CHECK(back.times() == h.times());
  CHECK(mode_difference(back, h) < 1e-15);
}

TEST_CASE("an output can go into a group, and be rounded for size") {
  const Shell shell;
  write(shell / "in.h5", sample_waveform<Strain>());
  shell.succeeds(
      "bms convert in.h5 out.h5 --format rpdmb --output-group N4.dir --compression-tolerance 1e-5");
  const double error = sample_error(read_waveform(shell / "out.h5", {.group = "N4.dir"}));
  CHECK(error > 1e-9);
  CHECK(error < 1e-5);
  shell.succeeds("bms convert out.h5 back.h5 --group N4.dir");
  shell.refuses("bms convert in.h5 other.h5 --compression-tolerance 1e-5", "rpdmb");
}

TEST_CASE("a radius is chosen, subtracted and multiplied in before the mass is scaled out") {
  const Shell shell;
  put_bytes(shell / "run/mp_Psi4_l2_m2_r100.00.asc", "110 1 2\n112 3 4\n");
  put_bytes(shell / "run/mp_Psi4_l2_m2_r50.00.asc", "60 7 7\n62 7 7\n");
  shell.refuses("bms convert run out.h5", "--radius");
  shell.refuses("bms convert run out.h5 --radius 100", "--zero-missing-modes");
  const Outcome outcome = shell.succeeds(
      "bms convert run out.h5 --radius 100 --zero-missing-modes --total-mass 2 --subtract-radius "
      "--multiply-by-radius");
  CHECK(outcome.err == Mentions("finite-radius"));
  const AnyWaveform psi4 = read_waveform(shell / "out.h5", {.warn = {}});
  CHECK(psi4.times() == std::vector{5.0, 6.0});
  CHECK(psi4(1, 2, 2) == Complex(600, 800));
  CHECK(psi4(1, 2, 0) == 0.0);
}

TEST_CASE("a strain without the sign record is negated only on request") {
  const Shell shell;
  auto h = sample_waveform<Strain>();
  h.metadata().sign_unconfirmed = true;
  write(shell / "old.h5", h);
  CHECK(shell.succeeds("bms convert old.h5 same.h5").err == Mentions("--flip-strain-sign"));
  CHECK(mode_difference(read_waveform(shell / "same.h5", {.warn = {}}), h) == 0);
  CHECK(shell.succeeds("bms convert old.h5 new.h5 --flip-strain-sign").err.empty());
  CHECK(mode_difference(read_waveform(shell / "new.h5"), h, -1) == 0);
}

TEST_CASE("a file that disagrees with its sidecar is read only on request") {
  const Shell shell;
  write(shell / "a.h5", sample_waveform<Strain>(), {.format = Format::rpdmb});
  shell.succeeds("bms transform a.h5 b.h5 --rotation 1,2,3,4 && cp b.json a.json");
  shell.refuses("bms convert a.h5 out.h5", "--ignore-checksum");
  CHECK(shell.succeeds("bms convert a.h5 out.h5 --ignore-checksum").err == Mentions("warning"));
  CHECK(sample_error(read_waveform(shell / "out.h5")) < 1e-15);
}

TEST_CASE("--fill-by-symmetry mirrors the modes of a run that wrote only m >= 0") {
  const Shell shell;
  put_bytes(shell / "run/mp_Psi4_l2_m0_r50.00.asc", "0 1 0\n");
  put_bytes(shell / "run/mp_Psi4_l2_m1_r50.00.asc", "0 2 3\n");
  put_bytes(shell / "run/mp_Psi4_l2_m2_r50.00.asc", "0 4 5\n");
  shell.refuses("bms convert run out.h5", "--fill-by-symmetry");
  shell.refuses("bms convert run out.h5 --fill-by-symmetry --field strain", "name says psi4");
  shell.refuses_usage("bms convert run out.h5 --convention other", "sxs or moreschi_boyle");
  shell.succeeds("bms convert run out.h5 --fill-by-symmetry --convention moreschi_boyle");
  const AnyWaveform psi4 = read_waveform(shell / "out.h5", {.warn = {}});
  CHECK(psi4(0, 2, -2) == Complex(4, -5));
  CHECK(psi4.convention() == Convention::moreschi_boyle);
}

TEST_CASE("NRAR output keeps answering to its input's order of extrapolation") {
  const Shell shell;
  write(shell / "in.h5", sample_waveform<Strain>(), {.group = "Extrapolated_N4.dir"});
  shell.succeeds("bms transform in.h5 a.h5 --rotation 1,0,0,0 && bms convert a.h5 b.h5");
  CHECK(inspect(shell / "b.h5").waveforms.at(0).group.empty());
  CHECK(sample_error(read_waveform(shell / "b.h5/Extrapolated_N4.dir")) < 1e-14);
}

}  // namespace
}  // namespace bms::testing
