// Each mistake costs one line of error and a non-zero status, and leaves every file as it was.
#include <doctest/doctest.h>

#include <cstring>
#include <limits>
#include <string>

#include "support/command.hpp"

namespace bms::testing {
namespace {

struct Mistakes : Shell {
  Mistakes() { write(*this / "in.h5", h); }

  /// Copies in.h5 to bad.h5, with every occurrence of a number replaced.
  void corrupt(double from, double to) const {
    std::string bytes = bytes_of(*this / "in.h5");
    const std::string old(reinterpret_cast<const char*>(&from), sizeof from);
    REQUIRE(bytes.find(old) != std::string::npos);
    for (std::size_t at = bytes.find(old); at != std::string::npos; at = bytes.find(old, at + 1)) {
      std::memcpy(&bytes[at], &to, sizeof to);
    }
    put_bytes(*this / "bad.h5", bytes);
  }

  const Waveform<Strain> h = sample_waveform<Strain>();
  const std::string job = "bms transform in.h5 out.h5 ";
};

TEST_CASE_FIXTURE(Mistakes, "a speed of 1 or more is refused") {
  refuses(job + "--boost 1,0,0", "speed");
  refuses(job + "--boost 0.8,-0.8,0", "speed");
}

TEST_CASE_FIXTURE(Mistakes, "a supertranslation must be real, and have each mode once") {
  const std::string mode = job + "--supertranslation ";
  refuses_usage(mode + "2,0,0.1,0.1", "not real");
  refuses_usage(mode + "2,1,0.1 --supertranslation 2,-1,0.1", "(2, 1) implies -0.1,0");
  refuses_usage(mode + "2,1,0.1 --supertranslation 2,1,0.2", "(2, 1) is given twice");
  refuses_usage(mode + "2,3,0.1", "M must be from -L to L");
  refuses_usage(mode + "-2,0,0.1", "L must be from 0");
  refuses_usage(mode + "100000,0,0.1", "L must be from 0");
  refuses_usage(mode + "2.5,0,0.1", "2.5 is not a whole number");
  refuses_usage(mode + "2,0", "L,M,RE[,IM]");
}

TEST_CASE_FIXTURE(Mistakes, "numbers must be finite, and spelt out in full") {
  refuses_usage(job + "--boost nan,0,0", "'nan' is not finite");
  refuses_usage(job + "--time-translation -inf", "'-inf' is not finite");
  refuses_usage(job + "--translation 1e999,0,0", "range");
  refuses_usage(job + "--translation 1,,3", "'' is not a number");
  refuses_usage(job + "--translation 1,2,3M", "'3M' is not a number");
  refuses_usage(job + "--translation 1,2,+-3", "is not a number");
  refuses_usage(job + "--translation 1,2,3,", "X,Y,Z");
  refuses_usage(job + "--translation 1 2 3", "X,Y,Z");
  refuses_usage(job + "--time-translation 0,5", "one number");
  refuses_usage(job + "--ell-max 99999999999", "out of range");
  refuses_usage(job + "--rotation 0,0,0,0", "quaternion is zero");
}

TEST_CASE_FIXTURE(Mistakes, "options outside their ranges are refused") {
  refuses(job + "--tolerance -1", "tolerance");
  refuses(job + "--spline-degree 4", "degree");
  refuses(job + "--ell-max 1", "ell_max");
  refuses(job + "--threads -1", "threads");
  refuses(job + "--rings 100000", "rings");
  refuses(job + "--format csv", "nrar");
  refuses(job + "--field gravity", "psi4");
  refuses(job + "--field psi4", "holds strain");
  refuses(job + "--group absent", "no group 'absent'");
}

TEST_CASE_FIXTURE(Mistakes, "a command line that makes no sense has the status 2") {
  refuses_usage("bms", "no command");
  refuses_usage("bms transfrom in.h5 out.h5", "unknown command 'transfrom'");
  refuses_usage("bms transform in.h5", "OUT is missing");
  refuses_usage("bms info in.h5 more.h5", "unexpected argument 'more.h5'");
  refuses_usage(job + "--bost 0,0,0.1", "no option --bost");
  refuses_usage(job + "--boost", "--boost must be followed by a value");
  refuses_usage(job + "--save-frame --force", "--save-frame must be followed by FILE");
  refuses_usage(job + "--boost 0,0,0.1 --boost 0,0,0.2", "only once");
  refuses_usage(job + "--force=false", "takes no value");
}

TEST_CASE_FIXTURE(Mistakes, "NaN in a file is refused, with its mode and time") {
  corrupt(h(0, 3, -2).real(), std::numeric_limits<double>::quiet_NaN());
  refuses("bms transform bad.h5 out.h5", "(3, -2)");
  refuses("bms convert bad.h5 out.h5", "-3");
}

TEST_CASE_FIXTURE(Mistakes, "times that do not increase are cleaned aloud, or refused") {
  corrupt(h.times()[20], h.times()[19]);
  CHECK(succeeds("bms transform bad.h5 cleaned.h5").err == Mentions("warning"));
  CHECK(read_waveform(*this / "cleaned.h5").size() == h.size() - 1);
  corrupt(h.times().back(), -100);
  refuses("bms transform bad.h5 out.h5 --translation 0.1,0,0", "increase");
}

TEST_CASE_FIXTURE(Mistakes, "data that do not cover the request are refused") {
  write(*this / "short.h5", sample_waveform<Strain>(3));
  refuses("bms transform short.h5 out.h5 --translation 0.01,0,0", "samples");
  refuses(job + "--translation 100,0,0", "complete");
}

TEST_CASE_FIXTURE(Mistakes, "a missing, truncated or foreign file is refused by every command") {
  put_bytes(*this / "cut.h5", bytes_of(*this / "in.h5").substr(0, 3000));
  put_bytes(*this / "notes.h5", "not a waveform\n");
  put_bytes(*this / "empty.h5", "");
  for (const std::string name : {"absent.h5", "cut.h5", "notes.h5", "empty.h5"}) {
    refuses("bms info " + name, name);
    refuses("bms transform " + name + " out.h5", name);
    refuses("bms convert " + name + " out.h5 --format rpdmb", name);
    refuses("bms compose " + name, name);
    refuses(job + "--frame " + name, name);
  }
  refuses("bms info 'two\nlines'", "two\\x0alines");
}

TEST_CASE_FIXTURE(Mistakes, "an existing file is replaced only with --force") {
  put_bytes(*this / "out.h5", "precious");
  refuses(job, "--force");
  refuses("bms transform in.h5 new.h5 --save-frame out.h5", "--force");
  refuses(job + "--force --translation 100,0,0", "complete");
  CHECK(bytes_of(*this / "out.h5") == "precious");
  succeeds(job + "--force");
  CHECK(mode_difference(read_waveform(*this / "out.h5"), h) < 1e-14);
}

TEST_CASE_FIXTURE(Mistakes, "the outputs are checked before the work") {
  put_bytes(*this / "taken", "");
  const std::string hopeless = " --translation 100,0,0";
  refuses("bms transform in.h5 taken" + hopeless, "already exists");
  refuses("bms transform in.h5 nowhere/out.h5" + hopeless, "no folder");
  refuses(job + "--save-frame taken" + hopeless, "already exists");
}

TEST_CASE_FIXTURE(Mistakes, "no output replaces an input or another output") {
  succeeds("bms compose --boost 0,0,0.1 --save-frame g.json");
  refuses("bms transform in.h5 ./in.h5 --force", "is an input");
  refuses(job + "--save-frame in.h5 --force", "is an input");
  refuses("bms transform in.h5 g.h5 --frame g.json --format rpdmb --force", "is an input");
  refuses("bms compose g.json --inverse --save-frame g.json --force", "is an input");
  refuses_usage(job + "--save-frame ./out.h5 --force", "the waveform goes there");
  refuses_usage(job + "--save-frame out.json --format rpdmb --force", "sidecar");
}

TEST_CASE_FIXTURE(Mistakes, "a write that fails is an error, and leaves nothing") {
  refuses("ulimit -f 4; " + job + "--save-frame g.json", "cannot be written");
  refuses("bms info in.h5 >&-", "standard output");
}

}  // namespace
}  // namespace bms::testing
