// HDF5 fails in the same way on a damaged file and on a valid one that it is not equipped for.
#include <array>

#include "io/codecs/text.hpp"
#include "io/hdf5/calls.hpp"

namespace bms::detail::io {

std::string failure_cause() {
  std::string stack;
  const auto collect = [](unsigned, const H5E_error2_t* error, void* lines) -> herr_t {
    if (error->desc != nullptr) *static_cast<std::string*>(lines) += text(error->desc, '\n');
    return 0;
  };
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, collect, &stack);
  std::string_view rest = stack;
  const std::string first = lower_case(take_line(rest));
  const auto mentions = [&](const char* word) { return first.find(word) != std::string::npos; };
  if (mentions("version") && (mentions("message") || mentions("superblock"))) {
    return text("is in a newer format than this HDF5 library (", H5_VERS_MAJOR, '.', H5_VERS_MINOR,
                ") reads; write it without asking for the latest format (in h5py, leave out "
                "libver), or build bms with a newer HDF5");
  }
  if (mentions("already open for write")) {
    return "is marked as open for writing; wait for its writer, or if that has died, run h5clear "
           "-s";
  }
  if (mentions("unable to lock")) {
    return "cannot be locked; wait for its writer, or set HDF5_USE_FILE_LOCKING=FALSE";
  }
  if (mentions("memory allocation")) return "does not fit into memory";
  return "is truncated or damaged; copy or download the file again";
}

std::string failure_cause(hid_t dataset) {
  std::string cause = failure_cause();
  const Node::Id properties = own(H5Dget_create_plist(dataset));
  for (int i = 0; i < H5Pget_nfilters(*properties); ++i) {
    std::array<char, 64> name{};
    const H5Z_filter_t filter =
        H5Pget_filter2(*properties, static_cast<unsigned>(i), nullptr, nullptr, nullptr,
                       name.size() - 1, name.data(), nullptr);
    if (filter < 0 || H5Zfilter_avail(filter) > 0) continue;
    return text("is compressed with the filter ", excerpt(name.data()), " (number ", filter,
                "), which this HDF5 library lacks; install its plugin",
                filter == 32000 ? " (Debian's hdf5-plugin-lzf)" : "",
                " where HDF5_PLUGIN_PATH points, or write the file with gzip compression");
  }
  return cause;
}

}  // namespace bms::detail::io
