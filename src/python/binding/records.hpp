// Structs, whose members are listed once, for both directions.
//
// `describe(visit, record)` calls `visit(name, member)` for each member, and returns the name of
// the Python class. Options have none: they are a dict, and keep their C++ default where it is
// silent.
#pragma once

#include <string>
#include <utility>

#include "convert.hpp"

namespace bms::python {

inline constexpr const char* as_options = nullptr;

class RecordReader {
 public:
  explicit RecordReader(nb::handle source) : source_(source) {}

  template <class T>
  void operator()(const char* name, T& member) {
    const nb::object value = find(name);
    if (!value.is_none()) member = load<T>(value, name);
  }

  /// Throws unless the source is of this class, or is a dict with no key that was not asked for.
  void finish(const char* type, Name name) const;

 private:
  nb::object find(const char* name);

  nb::handle source_;
  nb::list known_;
};

class RecordWriter {
 public:
  template <class T>
  void operator()(const char* name, T&& member) {
    members_[name] = dump(std::move(member));  // NOLINT(bugprone-move-forwarding-reference)
  }

  nb::object finish(const char* type) const;

 private:
  nb::dict members_;
};

template <class T>
  requires requires(RecordWriter& writer, T& record) { describe(writer, record); }
struct Convert<T> {
  static T load(nb::handle value, Name name) {
    T record{};
    RecordReader reader(value);
    reader.finish(describe(reader, record), name);
    return record;
  }
  static nb::object dump(T record) {
    RecordWriter writer;
    return writer.finish(describe(writer, record));
  }
};

}  // namespace bms::python
