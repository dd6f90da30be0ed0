#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "bms/io/read.hpp"
#include "io/hdf5/calls.hpp"

namespace bms::detail::io {
namespace {

/// A dataset or an attribute, which differ only in the names of their functions.
struct StoredArray {
  Context context;
  Node::Id type;
  Node::Id space;
  std::size_t stored_bytes;
  std::function<herr_t(hid_t, void*)> transfer;
  hid_t dataset = -1;  ///< Negative for an attribute.

  /// The number of elements, if it is plausible.
  std::size_t count() const {
    const hssize_t points = H5Sget_simple_extent_npoints(*space);
    const std::size_t width = H5Tget_size(*type);
    if (points < 0 || width == 0) context.fail("cannot be read; the file is damaged");
    if (to_size(points) > file_byte_limit / std::max(width, sizeof(double))) {
      context.fail<LimitExceeded>("claims ", points, " values, past the limit of ",
                                  file_byte_limit >> 30, " GiB");
    }
    // Deflate, the strongest of HDF5's filters, shrinks by a factor of 1032 at most.
    if (to_size(points) * width / 4096 > stored_bytes + 4096) {
      context.fail("claims ", points, " values but stores only ", stored_bytes,
                   " bytes; the file is damaged or unfinished");
    }
    return to_size(points);
  }

  void read(hid_t memory_type, void* values) const {
    if (count() > 0 && transfer(memory_type, values) < 0) {
      context.fail(dataset < 0 ? failure_cause() : failure_cause(dataset));
    }
  }

  void require_numbers() const {
    const H5T_class_t kind = H5Tget_class(*type);
    if (kind != H5T_FLOAT && kind != H5T_INTEGER) context.fail("should hold real numbers");
  }

  std::vector<double> numbers() const {
    const H5T_class_t kind = H5Tget_class(*type);
    const bool complex = kind == H5T_COMPOUND && H5Tget_member_index(*type, "r") >= 0 &&
                         H5Tget_member_index(*type, "i") >= 0;
    if (!complex && kind != H5T_ENUM) require_numbers();  // h5py's booleans are enumerations.
    const Node::Id pair = own(H5Tcreate(H5T_COMPOUND, sizeof(Complex)));
    H5Tinsert(*pair, "r", 0, H5T_NATIVE_DOUBLE);
    H5Tinsert(*pair, "i", sizeof(double), H5T_NATIVE_DOUBLE);
    std::vector<double> values(count() * (complex ? 2 : 1));
    read(complex ? *pair : H5T_NATIVE_DOUBLE, values.data());
    return values;
  }

  std::string raw_bytes() const {
    std::string bytes(count() * H5Tget_size(*type), '\0');
    read(*type, bytes.data());
    return bytes;
  }

  std::vector<std::string> strings() const {
    if (H5Tget_class(*type) != H5T_STRING) context.fail("should hold text");
    std::vector<std::string> values;
    if (H5Tis_variable_str(*type) > 0) {
      std::vector<char*> pointers(count());
      read(*string_type(H5Tget_cset(*type)), pointers.data());
      for (char* pointer : pointers) {
        values.emplace_back(pointer != nullptr ? pointer : "");
        H5free_memory(pointer);
      }
      return values;
    }
    const std::string bytes = raw_bytes();
    const std::size_t width = H5Tget_size(*type);
    for (std::size_t start = 0; start < bytes.size(); start += width) {
      std::string& value = values.emplace_back(bytes, start, width);
      value.resize(std::min(value.size(), value.find('\0')));
      if (H5Tget_strpad(*type) == H5T_STR_SPACEPAD) value.resize(value.find_last_not_of(' ') + 1);
    }
    return values;
  }
};

StoredArray dataset_of(const Node& node) {
  const hid_t id = node.id();
  if (H5Iget_type(id) != H5I_DATASET) node.context().fail("should be a dataset");
  const std::size_t stored = to_size(H5Dget_storage_size(id));
  // A virtual dataset stores nothing itself.
  const bool borrowed = stored == 0 && H5Pget_layout(*own(H5Dget_create_plist(id))) == H5D_VIRTUAL;
  const auto transfer = [id](hid_t type, void* values) {
    return H5Dread(id, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values);
  };
  return {node.context(),
          own(H5Dget_type(id)),
          own(H5Dget_space(id)),
          borrowed ? file_byte_limit : stored,
          transfer,
          id};
}

StoredArray attribute_of(const Node& node, const char* name) {
  const Node::Id id = own(H5Aopen(node.id(), name, H5P_DEFAULT));
  if (*id < 0) node.context().fail("lacks the attribute ", name);
  return {{text(node.context().name, ", attribute ", name)},
          own(H5Aget_type(*id)),
          own(H5Aget_space(*id)),
          to_size(H5Aget_storage_size(*id)),
          [id](hid_t type, void* values) { return H5Aread(*id, type, values); }};
}

template <class T>
T only_value(const Node& node, const char* attribute, std::vector<T> values) {
  if (values.size() != 1) node.context().fail("the attribute ", attribute, " should be one value");
  return std::move(values.front());
}

/// The shape of a dataset that must be a table of numbers.
Shape table_shape(const Node& node) {
  Shape extents = node.shape();
  if (extents.size() != 2 || extents[1] == 0) node.context().fail("should be a table");
  check_claimed_size(node.context(), extents[0], extents[1]);
  dataset_of(node).require_numbers();
  return extents;
}

}  // namespace

bool Node::is_hdf5(const fs::path& path) {
  check_readable(path);
  const Hdf5Lock lock;
  return H5Fis_hdf5(path.c_str()) > 0;
}

Node Node::open_file(const fs::path& path) {
  const Context context{path.string()};
  if (!is_hdf5(path)) context.fail("is not an HDF5 file");
  const Hdf5Lock lock;
  const Id access = own(H5Pcreate(H5P_FILE_ACCESS));
#if H5_VERSION_GE(1, 12, 1) || (H5_VERSION_GE(1, 10, 7) && H5_VERS_MINOR == 10)
  // A lock would stop a simulation that is still appending, and cluster file systems refuse one.
  H5Pset_file_locking(*access, false, true);
#endif
  const Id file = own(H5Fopen(path.c_str(), H5F_ACC_RDONLY, *access));
  if (*file < 0) context.fail(failure_cause());
  return {file, context.name};
}

std::vector<std::pair<std::string, ValueKind>> Node::attributes() const {
  const Hdf5Lock lock;
  using Found = std::vector<std::pair<std::string, ValueKind>>;
  Found found;
  const auto collect = [](hid_t, const char* name, const H5A_info_t*, void* list) -> herr_t {
    static_cast<Found*>(list)->emplace_back(name, ValueKind::other);
    return 0;
  };
  if (H5Aiterate2(id(), H5_INDEX_NAME, H5_ITER_INC, nullptr, collect, &found) < 0) {
    context_.fail("its list of attributes ", failure_cause());
  }
  for (auto& [name, kind] : found) {
    const H5T_class_t type = H5Tget_class(*attribute_of(*this, name.c_str()).type);
    if (type == H5T_INTEGER || type == H5T_ENUM) kind = ValueKind::integer;
    if (type == H5T_FLOAT) kind = ValueKind::real;
    if (type == H5T_STRING) kind = ValueKind::string;
  }
  return found;
}

bool Node::has(const char* attribute) const {
  const Hdf5Lock lock;
  const htri_t found = H5Aexists(id(), attribute);
  if (found < 0) context_.fail("its list of attributes ", failure_cause());
  return found > 0;
}

std::vector<double> Node::numbers(const char* attribute) const {
  const Hdf5Lock lock;
  return attribute_of(*this, attribute).numbers();
}

std::vector<std::string> Node::strings(const char* attribute) const {
  const Hdf5Lock lock;
  return attribute_of(*this, attribute).strings();
}

std::optional<double> Node::number(const char* attribute) const {
  if (!has(attribute)) return std::nullopt;
  return only_value(*this, attribute, numbers(attribute));
}

std::optional<long long> Node::integer(const char* attribute) const {
  const std::optional<double> value = number(attribute);
  if (!value) return std::nullopt;
  if (*value != std::trunc(*value)) context_.fail(attribute, " should be an integer");
  return static_cast<long long>(std::clamp(*value, -0x1p62, 0x1p62));
}

std::optional<std::string> Node::string(const char* attribute) const {
  if (!has(attribute)) return std::nullopt;
  return only_value(*this, attribute, strings(attribute));
}

Shape Node::shape() const {
  const Hdf5Lock lock;
  std::array<hsize_t, H5S_MAX_RANK> extents{};
  const int rank = H5Sget_simple_extent_dims(*dataset_of(*this).space, extents.data(), nullptr);
  return Shape(extents.begin(), extents.begin() + std::max(rank, 0));
}

Table Node::table(std::size_t columns) const {
  const Hdf5Lock lock;
  const Shape extents = table_shape(*this);
  if (columns != 0 && extents[1] != columns) {
    context_.fail("has ", extents[1], " columns instead of ", columns);
  }
  const StoredArray array = dataset_of(*this);
  Table result{extents[1], Buffer<double>(array.count())};
  array.read(H5T_NATIVE_DOUBLE, result.values.data());
  return result;
}

std::vector<double> Node::column(std::size_t index) const {
  const Hdf5Lock lock;
  const std::array<hsize_t, 2> start{0, index};
  const std::array<hsize_t, 2> extents{table_shape(*this)[0], 1};
  StoredArray array = dataset_of(*this);
  if (array.count() == 0) return {};
  H5Sselect_hyperslab(*array.space, H5S_SELECT_SET, start.data(), nullptr, extents.data(), nullptr);
  const Id memory = own(H5Screate_simple(2, extents.data(), nullptr));
  array.transfer = [&](hid_t type, void* values) {
    return H5Dread(id(), type, *memory, *array.space, H5P_DEFAULT, values);
  };
  std::vector<double> values(extents[0]);
  array.read(H5T_NATIVE_DOUBLE, values.data());
  return values;
}

std::vector<double> Node::numbers() const {
  const Hdf5Lock lock;
  return dataset_of(*this).numbers();
}

std::vector<std::string> Node::strings() const {
  const Hdf5Lock lock;
  return dataset_of(*this).strings();
}

void Node::read_words(void* words, std::size_t count) const {
  const Hdf5Lock lock;
  const StoredArray array = dataset_of(*this);
  if (H5Tget_class(*array.type) != H5T_INTEGER || H5Tget_size(*array.type) != 8 ||
      array.count() != count) {
    context_.fail("should hold ", count, " 64-bit integers");
  }
  array.read(H5T_NATIVE_UINT64, words);
}

std::string Node::opaque() const {
  const Hdf5Lock lock;
  const StoredArray array = dataset_of(*this);
  if (H5Tget_class(*array.type) != H5T_OPAQUE && H5Tget_size(*array.type) != 1) {
    context_.fail("should hold a compressed stream");
  }
  return array.raw_bytes();
}

}  // namespace bms::detail::io
