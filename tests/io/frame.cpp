#include "support/elements.hpp"
#include "support/foreign_files.hpp"

using namespace bms;
using namespace bms::testing;

namespace {

/// The largest difference in what two elements do to a few points.
double frame_difference(const BmsElement& a, const BmsElement& b) {
  RandomElements random(9);
  double largest = 0;
  for (int i = 0; i < 5; ++i) {
    const SpatialRotor point = random.rotor();
    const PointMap p = a.at(point), q = b.at(point);
    largest = std::max({largest, std::abs(p.k - q.k), std::abs(p.alpha - q.alpha),
                        std::abs(p.eth2_alpha - q.eth2_alpha),
                        (direction(p.rotor) - direction(q.rotor)).norm()});
  }
  return largest;
}

BmsElement frame_of_step(const std::string& step) {
  return frame_from_json(detail::text(R"({"bms_frame": 1, "chain": [{)", step, "}]}"));
}

}  // namespace

TEST_CASE("a saved chain loads to the bit") {
  RandomElements random(1);
  const Folder folder;
  for (const BmsElement& g : std::vector<BmsElement>{
           {},
           translation(0.1, random.vector(1)),
           random.element(3, 0.5),
           inverse(random.element(4, 0.3)) * translation(1.0 / 3) * random.element(2, 0.9) *
               random.element(3, 1e-9),
           lorentz_boost(random.vector(0.4)) * lorentz_boost(random.vector(0.7))}) {
    save_frame(folder / "g.json", g, {.overwrite = true});
    const BmsElement back = load_frame(folder / "g.json");
    CHECK(back.factors().size() == g.factors().size());
    CHECK(frame_difference(back, g) == 0);
    CHECK(frame_to_json(back) == bytes_of(folder / "g.json"));
  }
  CHECK_REFUSED(FileError, "already exists", save_frame(folder / "g.json", {}));
  CHECK_REFUSED(FileError, "BMS frame", read_waveform(folder / "g.json"));
}

TEST_CASE("a step has the meaning of the paper's parameters, in whatever order it lists them") {
  Modes<0> alpha(2);
  set_real_mode(alpha, 2, 1, {0.1, 0.2});
  const BmsElement expected = translation(2) * supertranslation(alpha) *
                              lorentz_boost({0.1, 0, 0}) * rotation(quaternion(0.6, 0, 0, 0.8));
  CHECK(frame_difference(expected,
                         frame_of_step(R"("frame_rotation": [0.6, 0, 0, 0.8], "time_translation": 2,
      "boost_velocity": [0.1, 0, 0], "supertranslation": [[2, 1, 0.1, 0.2]])")) < 1e-15);
}

TEST_CASE("a frame that is not valid is refused with its cause") {
  CHECK_REFUSED(FileError, "not valid JSON", frame_from_json("{"));
  CHECK_REFUSED(FileError, "not a saved frame", frame_from_json("[1]"));
  CHECK_REFUSED(FileError, "update bms", frame_from_json(R"({"bms_frame": 2, "chain": []})"));
  CHECK_REFUSED(LimitExceeded, "nests", frame_from_json(std::string(100000, '[')));
  CHECK_REFUSED(FileError, "unknown key 'boost'", frame_of_step(R"("boost": [0, 0, 0])"));
  CHECK_REFUSED(FileError, "key 'time_translation' twice",
                frame_of_step(R"("time_translation": 1, "time_translation": 2)"));
  CHECK_REFUSED(FileError, "3 finite numbers", frame_of_step(R"("boost_velocity": [0, NaN, 0])"));
  CHECK_REFUSED(FileError, "speed", frame_of_step(R"("boost_velocity": [0, 1, 0])"));
  CHECK_REFUSED(FileError, "rotor", frame_of_step(R"("frame_rotation": [1, 2, 3, 4])"));
  CHECK_REFUSED(FileError, "real", frame_of_step(R"("supertranslation": [[2, 0, 1, 1]])"));
  CHECK_REFUSED(FileError, "twice",
                frame_of_step(R"("supertranslation": [[2, 1, 1, 1], [2, -1, 1, 1]])"));
  CHECK_REFUSED(FileError, "no mode", frame_of_step(R"("supertranslation": [[1e30, 0, 1, 0]])"));
}

TEST_CASE("scri's file of a transformation is read in its order") {
  RandomElements random(2);
  const Modes<0> alpha = random.real_modes(2, 0.1);
  const BmsElement s = supertranslation(alpha), r = rotation(quaternion(0.5, 0.5, 0.5, 0.5)),
                   b = lorentz_boost({0.1, 0.2, 0.3});
  const Folder folder;
  const fs::path path = folder / "g.h5";
  const auto put_frame = [&](const std::string& group, const std::vector<std::string>& order) {
    const ForeignFile file(path);
    const hid_t complex = H5Tcreate(H5T_COMPOUND, 16);
    H5Tinsert(complex, "r", 0, H5T_NATIVE_DOUBLE);
    H5Tinsert(complex, "i", 8, H5T_NATIVE_DOUBLE);
    file.dataset(group + "/supertranslation", {9}, complex, complex, alpha.data().data());
    H5Tclose(complex);
    file.table(group + "/frame_rotation", 1, {0.5, 0.5, 0.5, 0.5});
    file.table(group + "/boost_velocity", 1, {0.1, 0.2, 0.3});
    file.strings(group + "/order", order);
  };
  const auto in_order = [&](const std::vector<std::string>& order) {
    put_frame("first", order);
    return load_frame(path);
  };
  const std::string shift = "supertranslation", turn = "frame_rotation", kick = "boost_velocity";
  CHECK(frame_difference(in_order({shift, turn, kick}), s * b * r) < 1e-14);
  CHECK(frame_difference(in_order({shift, kick, turn}), s * r * b) < 1e-14);
  CHECK(frame_difference(in_order({turn, kick, shift}), b * r * s) < 1e-14);
  CHECK(frame_difference(in_order({kick, turn, shift}), r * b * s) < 1e-14);
  CHECK(frame_difference(in_order({turn, shift, kick}), r * s * inverse(r) * b * r) < 1e-14);
  CHECK(frame_difference(in_order({kick, shift, turn}), b * s * inverse(b) * r * b) < 1e-14);
  Metadata data;
  data.radius = 365;
  CHECK_REFUSED(InvalidArgument, "--subtract-radius", load_frame(path, data));
  save_frame(folder / "g.json", s);
  CHECK(frame_difference(load_frame(folder / "g.json", data), s) == 0);
  data.radius_subtracted = true;
  CHECK(frame_difference(load_frame(path, data), load_frame(path)) == 0);
  CHECK_REFUSED(FileError, "its order", in_order({kick, kick, turn}));
  put_frame("second", {shift, turn, kick});
  CHECK_REFUSED(FileError, "'first', 'second'", load_frame(path));
  CHECK(frame_difference(load_frame(path / "second"), s * b * r) < 1e-14);
}
