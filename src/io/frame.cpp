#include "bms/io/frame.hpp"

#include "bms/group/frame_parameters.hpp"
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

BmsElement read_scri_frame(const Node& group) {
  const std::vector<std::string> order = group["order"].strings();
  const std::vector<double> q = scri_numbers(group["frame_rotation"], 4);
  const std::vector<double> v = scri_numbers(group["boost_velocity"], 3);
  return element_in_scri_order({scri_supertranslation(group["supertranslation"]),
                                quaternion(q[0], q[1], q[2], q[3]),
                                {v[0], v[1], v[2]}},
                               order);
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
