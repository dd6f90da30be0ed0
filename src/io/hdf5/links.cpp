// Finding objects. Links are followed here, since HDF5 would follow them to any file on the
// machine.
#include <algorithm>
#include <functional>
#include <system_error>
#include <utility>

#include "io/codecs/text.hpp"
#include "io/hdf5/calls.hpp"

namespace bms::detail::io {
namespace {

/// The most links on the way to one object, and the most objects that links may add to a listing.
constexpr int link_limit = 16;
constexpr std::size_t linked_object_limit = 1'000'000;

/// The text of a call that gives its length, or fills a buffer.
std::string hdf5_name(const std::function<ssize_t(char*, std::size_t)>& get) {
  std::string name(to_size(std::max(get(nullptr, 0), ssize_t{0})), '\0');
  get(name.data(), name.size() + 1);
  return name;
}

fs::path file_of(hid_t object) {
  return hdf5_name([&](char* name, std::size_t size) { return H5Fget_name(object, name, size); });
}

/// The way from a group to one object.
class LinkWalk {
 public:
  LinkWalk(const Context& context, const std::string& path) : context_(context), path_(path) {}

  Node::Id follow(Node::Id at, const fs::path& path) {
    for (const fs::path& part : path) {
      if (part.empty() || part == ".") continue;
      at = part.has_root_directory() ? open(*at, "/") : step(at, part.string());
    }
    return at;
  }

 private:
  template <class... Parts>
  [[noreturn]] void fail(const Parts&... parts) const {
    context_.fail(path_, ' ', parts...);
  }

  Node::Id step(const Node::Id& group, const std::string& name) {
    H5L_info_t link{};
    if (H5Lget_info(*group, name.c_str(), &link, H5P_DEFAULT) < 0) {
      if (links_ == 0) fail("is missing");
      fail("is a link to ", excerpt(name), ", which is missing");
    }
    if (link.type == H5L_TYPE_HARD) return open(*group, name.c_str());
    std::string value(link.u.val_size, '\0');
    H5Lget_val(*group, name.c_str(), value.data(), value.size(), H5P_DEFAULT);
    const char* file = ".";
    const char* object = value.c_str();
    if (link.type != H5L_TYPE_SOFT &&
        (link.type != H5L_TYPE_EXTERNAL ||
         H5Lunpack_elink_val(value.data(), value.size(), nullptr, &file, &object) < 0)) {
      fail("is a link of an unknown kind");
    }
    return jump(group, file, object);
  }

  /// The file "." is the one that holds `from`.
  Node::Id jump(const Node::Id& from, const fs::path& file, const fs::path& object) {
    if (++links_ > link_limit)
      fail("leads through more than ", link_limit, " links, or in a circle");
    if (file == ".") return follow(from, object);
    const Node other = Node::open_file(neighbour(*from, file));
    return follow(open(other.id(), "/"), object);
  }

  fs::path neighbour(hid_t from, const fs::path& file) const {
    std::error_code error;
    const fs::path folder = fs::weakly_canonical(fs::absolute(file_of(from)).parent_path(), error);
    // As in HDF5, files that were linked by absolute paths may have moved together.
    const bool moved = file.is_absolute() && !fs::exists(file, error);
    fs::path target = folder / (moved ? file.filename() : file);
    const fs::path way = fs::weakly_canonical(target, error).lexically_relative(folder);
    if (way.empty() || *way.begin() == "..") {
      fail("is a link to ", file.string(),
           ", outside the file's own folder, and is not followed; give that file itself");
    }
    if (!fs::exists(target, error)) {
      fail("is a link to ", file.string(), ", which is missing; put that file beside this one");
    }
    return target;
  }

  Node::Id open(hid_t group, const char* name) {
    Node::Id object = own(H5Oopen(group, name, H5P_DEFAULT));
    if (*object < 0) fail(failure_cause());
    if (H5Iget_type(*object) == H5I_DATASET) check_storage(*object);
    return object;
  }

  /// A dataset's values may lie in other files too, and HDF5 reads a missing source as zeros.
  void check_storage(hid_t dataset) {
    const Node::Id properties = own(H5Dget_create_plist(dataset));
    if (H5Pget_external_count(*properties) > 0) {
      fail("keeps its values in a raw file, which is not followed; write them into the HDF5 file");
    }
    std::size_t sources = 0;
    if (H5Pget_layout(*properties) == H5D_VIRTUAL) H5Pget_virtual_count(*properties, &sources);
    for (std::size_t i = 0; i < sources; ++i) {
      const auto source = [&](auto get) {
        return hdf5_name(
            [&](char* name, std::size_t size) { return get(*properties, i, name, size); });
      };
      LinkWalk(*this).jump(open(dataset, "/"), source(H5Pget_virtual_filename),
                           source(H5Pget_virtual_dsetname));
    }
  }

  const Context& context_;
  const std::string& path_;
  int links_ = 0;
};

struct LinkListing {
  std::vector<std::string> paths;
  std::vector<std::string> broken_links;
  std::vector<std::string> entered;  ///< The identities of the groups on the way here.

  void add(const Node& group, const std::string& prefix) {
    using Links = std::vector<std::pair<std::string, bool>>;
    Links links;
    const auto collect = [](hid_t, const char* path, const H5L_info_t* link, void* list) -> herr_t {
      static_cast<Links*>(list)->emplace_back(path, link->type == H5L_TYPE_HARD);
      return 0;
    };
    if (H5Lvisit(group.id(), H5_INDEX_NAME, H5_ITER_INC, collect, &links) < 0) {
      group.context().fail("its list of contents ", failure_cause());
    }
    for (const auto& link : links) paths.push_back(prefix + link.first);
    if (!prefix.empty() &&
        (paths.size() > linked_object_limit || std::ssize(entered) > link_limit)) {
      group.context().fail<LimitExceeded>("its links lead to more than ", linked_object_limit,
                                          " objects, or more than ", link_limit, " deep");
    }
    entered.push_back(group.identity());
    const std::size_t depth = entered.size();
    for (const auto& [path, hard] : links) {
      if (hard) continue;
      try {
        const Node target = group[path];
        if (H5Iget_type(target.id()) == H5I_GROUP &&
            std::ranges::count(entered, target.identity()) == 0) {
          add(target, text(prefix, path, '/'));
        }
      } catch (const FileError& error) {
        broken_links.emplace_back(error.what());
      }
      entered.resize(depth);
    }
  }
};

}  // namespace

std::vector<std::string> Node::descendants(std::vector<std::string>* broken_links) const {
  const Hdf5Lock lock;
  LinkListing found;
  found.add(*this, "");
  if (broken_links != nullptr) *broken_links = std::move(found.broken_links);
  return std::move(found.paths);
}

bool Node::contains(const std::string& path) const {
  const Hdf5Lock lock;
  return H5Lexists(id(), path.c_str(), H5P_DEFAULT) > 0;
}

Node Node::operator[](const std::string& path) const {
  if (path.empty()) return *this;
  const Hdf5Lock lock;
  return {LinkWalk(context_, path).follow(id_, path), context_.name + '/' + path};
}

std::string Node::identity() const {
  const Hdf5Lock lock;
#if H5_VERSION_GE(1, 12, 0)
  H5O_info2_t info{};
  const herr_t status = H5Oget_info3(id(), &info, H5O_INFO_BASIC);
  const std::string place(reinterpret_cast<const char*>(&info.token), sizeof info.token);
#else
  H5O_info_t info{};
  const herr_t status = H5Oget_info(id(), &info);
  const std::string place = text(info.addr);
#endif
  if (status < 0) context_.fail(failure_cause());
  std::error_code ignored;
  return text(fs::weakly_canonical(file_of(id()), ignored).string(), ':', place);
}

}  // namespace bms::detail::io
