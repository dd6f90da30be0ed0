#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <limits>

#include "io/hdf5/calls.hpp"

namespace bms::detail::io {
namespace {

Node::Id space_of(const Shape& shape) {
  if (shape.empty()) return own(H5Screate(H5S_SCALAR));
  const std::vector<hsize_t> extents(shape.begin(), shape.end());
  return own(H5Screate_simple(static_cast<int>(extents.size()), extents.data(), nullptr));
}

/// Creation properties without time stamps, so that equal data give equal files.
Node::Id timeless(hid_t property_class) {
  Node::Id properties = own(H5Pcreate(property_class));
  H5Pset_obj_track_times(*properties, false);
  return properties;
}

Node add_dataset(const Node& parent, const std::string& name, hid_t type, const Shape& shape,
                 const void* values) {
  const Node::Id id = own(H5Dcreate2(parent.id(), name.c_str(), type, *space_of(shape), H5P_DEFAULT,
                                     *timeless(H5P_DATASET_CREATE), H5P_DEFAULT));
  if (H5Dwrite(*id, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values) < 0) {
    parent.context().fail("cannot create ", name, "; memory may have run out");
  }
  return {id, parent.context().name + '/' + name};
}

void add_attribute(const Node& node, const char* name, hid_t type, const Shape& shape,
                   const void* values) {
  if (H5Aexists(node.id(), name) > 0) H5Adelete(node.id(), name);
  const Node::Id id =
      own(H5Acreate2(node.id(), name, type, *space_of(shape), H5P_DEFAULT, H5P_DEFAULT));
  if (H5Awrite(*id, type, values) < 0) node.context().fail("cannot create the attribute ", name);
}

std::vector<const char*> pointers_to(std::span<const std::string> values) {
  std::vector<const char*> pointers(values.size());
  std::ranges::transform(values, pointers.begin(), &std::string::c_str);
  return pointers;
}

}  // namespace

Node Node::add_group(const std::string& path) const {
  if (path.empty()) return *this;
  const Hdf5Lock lock;
  const Id links = own(H5Pcreate(H5P_LINK_CREATE));
  H5Pset_create_intermediate_group(*links, 1);
  const Id group =
      own(H5Gcreate2(id(), path.c_str(), *links, *timeless(H5P_GROUP_CREATE), H5P_DEFAULT));
  if (*group < 0) context_.fail("cannot create the group '", path, "'");
  return {group, context_.name + '/' + path};
}

Node Node::add_numbers(const std::string& name, const Shape& shape, const double* values) const {
  const Hdf5Lock lock;
  return add_dataset(*this, name, H5T_NATIVE_DOUBLE, shape, values);
}

Node Node::add_integer(const std::string& name, long long value) const {
  const Hdf5Lock lock;
  return add_dataset(*this, name, H5T_NATIVE_LLONG, {}, &value);
}

Node Node::add_strings(const std::string& name, const Shape& shape,
                       std::span<const std::string> values) const {
  const Hdf5Lock lock;
  return add_dataset(*this, name, *string_type(H5T_CSET_UTF8), shape, pointers_to(values).data());
}

Node Node::add_opaque(const std::string& name, std::string_view bytes) const {
  if (bytes.size() > to_size(std::numeric_limits<std::int32_t>::max())) {
    context_.fail<LimitExceeded>("the compressed data pass the format's limit of 2 GiB; use NRAR");
  }
  const Hdf5Lock lock;
  return add_dataset(*this, name, *own(H5Tcreate(H5T_OPAQUE, bytes.size())), {}, bytes.data());
}

void Node::add_link(const std::string& name, const Node& target) const {
  const Hdf5Lock lock;
  if (H5Olink(target.id(), id(), name.c_str(), H5P_DEFAULT, H5P_DEFAULT) < 0) {
    context_.fail("cannot create the link '", name, "'");
  }
}

void Node::set_integer(const char* attribute, long long value) const {
  const Hdf5Lock lock;
  add_attribute(*this, attribute, H5T_NATIVE_LLONG, {}, &value);
}

void Node::set_numbers(const char* attribute, const Shape& shape, const double* values) const {
  const Hdf5Lock lock;
  add_attribute(*this, attribute, H5T_NATIVE_DOUBLE, shape, values);
}

void Node::set_bytes(const char* attribute, std::span<const std::uint8_t> values) const {
  const Hdf5Lock lock;
  add_attribute(*this, attribute, H5T_NATIVE_UINT8, {values.size()}, values.data());
}

void Node::set_strings(const char* attribute, const Shape& shape,
                       std::span<const std::string> values) const {
  const Hdf5Lock lock;
  add_attribute(*this, attribute, *string_type(H5T_CSET_UTF8), shape, pointers_to(values).data());
}

FileImage::FileImage(const fs::path& name) {
  // HDF5 grows the image through these callbacks, and leaves it to the destructor to free.
  H5FD_file_image_callbacks_t callbacks{};
  callbacks.udata = &memory_;
  callbacks.udata_copy = [](void* owner) { return owner; };
  callbacks.udata_free = [](void*) -> herr_t { return 0; };
  callbacks.image_free = [](void*, H5FD_file_image_op_t, void*) -> herr_t { return 0; };
  callbacks.image_realloc = [](void* old, std::size_t size, H5FD_file_image_op_t, void* owner) {
    void* grown = std::realloc(old, size);
    if (grown != nullptr) *static_cast<void**>(owner) = grown;
    return grown;
  };
  const Hdf5Lock lock;
  const Node::Id access = own(H5Pcreate(H5P_FILE_ACCESS));
  H5Pset_fapl_core(*access, std::size_t{1} << 20, false);
  H5Pset_file_image_callbacks(*access, &callbacks);
  // HDF5 tells images apart by name, and would first load any file that has this one.
  const std::string label = text("/dev/null/", static_cast<const void*>(this));
  const Node::Id file =
      own(H5Fcreate(label.c_str(), H5F_ACC_TRUNC, *timeless(H5P_FILE_CREATE), *access));
  root_.emplace(file, name.string());
  if (*file < 0) root_->context().fail("HDF5 cannot create a file in memory");
}

FileImage::~FileImage() {
  root_.reset();
  std::free(memory_);
}

std::string_view FileImage::finish() {
  const Hdf5Lock lock;
  const bool flushed = H5Fflush(root_->id(), H5F_SCOPE_GLOBAL) >= 0;
  const ssize_t size = H5Fget_file_image(root_->id(), nullptr, 0);
  if (!flushed || size <= 0) root_->context().fail("cannot be completed; memory may have run out");
  root_.reset();
  return {static_cast<const char*>(memory_), to_size(size)};
}

}  // namespace bms::detail::io
