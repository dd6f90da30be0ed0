#include "bms/io/frame.hpp"

#include <algorithm>
#include <array>

#include "io/codecs/text.hpp"
#include "io/frame_json.hpp"
#include "io/hdf5/node.hpp"
#include "io/names.hpp"

namespace bms {
namespace detail::io {
namespace {

Node scri_frame_group(const Location& location) {
  const Node file = Node::open_file(location.file);
  Node named = file[location.group];
  if (named.contains("supertranslation")) return named;
  std::vector<std::string> groups;
  for (const std::string& path : named.descendants()) {
    const auto [group, leaf] = split_path(path);
    if (leaf == "supertranslation") groups.push_back(group);
  }
  if (groups.empty())
    named.context().fail("is neither a saved frame nor a BMSTransformation of scri");
  if (groups.size() > 1) {
    named.context().fail("holds several frames; add a slash and one of ", listing(groups, excerpt));
  }
  return named[groups.front()];
}

std::vector<double> scri_numbers(const Node& dataset, std::size_t count) {
  std::vector<double> values = dataset.numbers();
  if (values.size() != count) dataset.context().fail("should hold ", count, " numbers");
  return values;
}

Modes<0> scri_supertranslation(const Node& dataset) {
  const Shape shape = dataset.shape();
  if (shape.size() != 1) dataset.context().fail("should be a list of complex modes");
  Modes<0> alpha(ell_max_of_count(0, static_cast<Index>(shape[0])));
  const std::vector<double> values = dataset.numbers();
  const bool complex = values.size() > shape[0];
  for (std::size_t i = 0; i < shape[0]; ++i) {
    alpha.data()[i] = complex ? Complex(values[2 * i], values[2 * i + 1]) : values[i];
  }
  return alpha;
}

/// The element that scri's `reorder` brings to its usual order (supertranslation, rotation, boost).
/// A rotation R listed before the boost B means L = B R, and otherwise L = R B. With P the part of
/// L that is listed before the supertranslation S, the element is P S inverse(P) L.
BmsElement read_scri_frame(const Node& group) {
  const std::vector<std::string> order = group["order"].strings();
  const std::array<std::string, 3> names{"supertranslation", "frame_rotation", "boost_velocity"};
  if (!std::ranges::is_permutation(order, names)) {
    group.context().fail(
        "its order should list supertranslation, frame_rotation and boost_velocity");
  }
  const auto place = [&](const std::string& name) {
    return std::ranges::find(order, name) - order.begin();
  };
  const auto element = [](const BmsFactor& factor) { return BmsElement({&factor, 1}); };
  const std::vector<double> q = scri_numbers(group["frame_rotation"], 4);
  const std::vector<double> v = scri_numbers(group["boost_velocity"], 3);
  const BmsElement shift =
      element(Supertranslation(scri_supertranslation(group["supertranslation"])));
  const BmsElement turn = element(Rotation(normalized(quaternion(q[0], q[1], q[2], q[3]))));
  const BmsElement kick = element(LorentzBoost({v[0], v[1], v[2]}));

  const bool turn_first = place("frame_rotation") < place("boost_velocity");
  const BmsElement lorentz = turn_first ? kick * turn : turn * kick;
  if (place("supertranslation") == 0) return shift * lorentz;
  if (place("supertranslation") == 2) return lorentz * shift;
  const BmsElement& before = turn_first ? turn : kick;
  return before * shift * inverse(before) * lorentz;
}

}  // namespace
}  // namespace detail::io

void save_frame(const std::filesystem::path& path, const BmsElement& frame,
                const OutputOptions& options) {
  OutputFile file(path, options);
  file.write(frame_to_json(frame));
  file.commit();
}

bool detail::is_scri_frame(const std::filesystem::path& path) {
  return io::Node::is_hdf5(io::locate(path).file);
}

BmsElement load_frame(const std::filesystem::path& path) {
  using namespace detail::io;
  const Context context{path.string()};
  if (!detail::is_scri_frame(path)) return parse_frame(context, read_file(path, json_byte_limit));
  try {
    return read_scri_frame(scri_frame_group(locate(path)));
  } catch (const InvalidArgument& error) {
    context.fail(error.what());
  }
}

BmsElement load_frame(const std::filesystem::path& path, const Metadata& data) {
  BmsElement frame = load_frame(path);
  if (data.radius && !data.radius_subtracted && !data.finite_radius &&
      detail::is_scri_frame(path)) {
    detail::fail<InvalidArgument>(
        path.string(),
        ": scri finds its frames in the time t - R, but the radius R = ", *data.radius,
        " has not been subtracted from the data's times; ask for that (--subtract-radius), or, if "
        "the frame belongs to these times, save it as JSON first (bms compose)");
  }
  return frame;
}

}  // namespace bms
