#include "convert.hpp"

#include <nanobind/ndarray.h>
#include <nanobind/stl/complex.h>

#include "arrays.hpp"
#include "records.hpp"

namespace bms::python {
namespace {

std::string string_of(const nb::object& object) {
  const auto bytes = nb::cast<nb::bytes>(object);
  return {bytes.c_str(), bytes.size()};
}

}  // namespace

nb::object exported(const char* name) { return nb::module_::import_("pybms").attr(name); }

std::string Convert<std::string>::load(nb::handle value, Name name) {
  return string_of(checked("text", value, name));
}

nb::object Convert<std::string>::dump(const std::string& value) {
  return nb::bytes(value.data(), value.size()).attr("decode")("utf-8", "surrogateescape");
}

std::filesystem::path Convert<std::filesystem::path>::load(nb::handle value, Name name) {
  return string_of(checked("path", value, name));
}

nb::object RecordReader::find(const char* name) {
  known_.append(name);
  if (nb::isinstance<nb::dict>(source_)) return source_.attr("get")(name);
  return nb::getattr(source_, name, nb::none());
}

void RecordReader::finish(const char* type, Name name) const {
  if (type == as_options) {
    checked("options", source_, name, known_);
  } else {
    checked("one_of", source_, name, type);
  }
}

nb::object RecordWriter::finish(const char* type) const {
  if (type == as_options) return members_;
  return exported(type)(**members_);
}

BorrowedArray::BorrowedArray(nb::handle value, Name name, bool complex, const Extents& wanted) {
  using Array = nb::ndarray<nb::ro>;
  const auto array = std::make_shared<const Array>(
      nb::cast<Array>(checked("numbers", value, name, complex, dump(wanted))));
  data = array->data();
  size = array->size();
  shape.assign(array->shape_ptr(), array->shape_ptr() + array->ndim());
  owner = array;
}

nb::object array_over(void* data, bool complex, const Extents& shape, std::shared_ptr<void> owner) {
  using Owner = std::shared_ptr<void>;
  const nb::capsule capsule(new Owner(std::move(owner)),
                            [](void* held) noexcept { delete static_cast<Owner*>(held); });
  const std::vector<std::size_t> sizes(shape.begin(), shape.end());
  const auto type = complex ? nb::dtype<Complex>() : nb::dtype<double>();
  return nb::ndarray<nb::numpy>(data, sizes.size(), sizes.data(), capsule, nullptr, type).cast();
}

}  // namespace bms::python
