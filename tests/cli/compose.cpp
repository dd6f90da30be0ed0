// bms compose
#include <doctest/doctest.h>

#include <string>

#include "bms/group.hpp"
#include "support/command.hpp"

namespace bms::testing {
namespace {

/// Two frames that do not commute.
struct WithFrames : Shell {
  WithFrames() {
    save_frame(*this / "a.json", a);
    save_frame(*this / "b.json", b);
  }

  std::string composed(const std::string& arguments) const {
    return succeeds("bms compose " + arguments).out;
  }

  const BmsElement a = translation(1.0, {0.0, 2.0, 0.0}) * rotation({0.0, 0.0, 1.0}, 0.4);
  const BmsElement b = lorentz_boost({0.3, 0.0, 0.1}) * translation(0.0, {1.0, 0.0, 0.0});
};

TEST_CASE_FIXTURE(WithFrames, "frames multiply from left to right, each inverted in its place") {
  CHECK(composed("a.json b.json") == frame_to_json(a * b));
  CHECK(composed("b.json a.json") == frame_to_json(b * a));
  CHECK(composed("a.json --inverse-of b.json a.json") == frame_to_json(a * inverse(b) * a));
  CHECK(composed("--inverse-of a.json --inverse-of b.json") ==
        frame_to_json(inverse(a) * inverse(b)));
  CHECK(composed("a.json --inverse b.json") == frame_to_json(inverse(a * b)));
}

TEST_CASE_FIXTURE(WithFrames, "parameters give the last factor") {
  CHECK(composed("--boost -0.1,0,0 a.json") == frame_to_json(a * lorentz_boost({-0.1, 0.0, 0.0})));
}

TEST_CASE_FIXTURE(WithFrames, "a product that is saved is not printed") {
  CHECK(composed("a.json b.json --save-frame c.json").empty());
  CHECK(bytes_of(*this / "c.json") == frame_to_json(a * b));
  refuses("bms compose a.json --save-frame c.json", "--force");
  refuses_usage("bms compose", "give saved frames");
  refuses_usage("bms compose --save-frame d.json", "give saved frames");
}

}  // namespace
}  // namespace bms::testing
