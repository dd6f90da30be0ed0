// The part of HDF5 that the formats need. Failures become exceptions, and HDF5 prints nothing.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "bms/core/storage.hpp"
#include "io/context.hpp"

namespace bms::detail::io {

/// The extents of an array; none for a scalar.
using Shape = std::vector<std::size_t>;

/// A row-major table of numbers.
struct Table {
  std::size_t columns = 1;
  Buffer<double> values{};

  std::size_t rows() const { return values.size() / columns; }
  const double* row(std::size_t index) const { return values.data() + index * columns; }
  std::vector<double> column(std::size_t index) const {
    std::vector<double> result(rows());
    for (std::size_t i = 0; i < result.size(); ++i) result[i] = row(i)[index];
    return result;
  }
};

enum class ValueKind { integer, real, string, other };

/// An open file, group or dataset. Copies refer to the same object, and keep its file open.
class Node {
 public:
  using Id = std::shared_ptr<const std::int64_t>;

  Node(Id id, std::string name) : id_(std::move(id)), context_{std::move(name)} {}

  static bool is_hdf5(const fs::path& path);
  static Node open_file(const fs::path& path);

  /// Words messages about this object.
  const Context& context() const { return context_; }

  /// The path of everything below this group, at any depth, in alphabetical order; then of what
  /// lies behind its links. `broken_links` gets the cause for each that cannot be followed.
  std::vector<std::string> descendants(std::vector<std::string>* broken_links = nullptr) const;
  bool contains(const std::string& path) const;
  /// An empty path gives this object itself. Links are followed only within the file, and to files
  /// in or below its folder.
  Node operator[](const std::string& path) const;
  /// The same for all paths that lead to one object.
  std::string identity() const;

  // Attributes, of any width and byte order. Strings have fixed or variable length.
  std::vector<std::pair<std::string, ValueKind>> attributes() const;
  bool has(const char* attribute) const;
  std::vector<double> numbers(const char* attribute) const;
  std::vector<std::string> strings(const char* attribute) const;
  std::optional<double> number(const char* attribute) const;
  std::optional<long long> integer(const char* attribute) const;
  std::optional<std::string> string(const char* attribute) const;

  // The content of a dataset. Its claimed size is checked before anything is allocated.
  Shape shape() const;
  /// Throws unless there are two dimensions and, if `columns` is not 0, so many columns.
  Table table(std::size_t columns = 0) const;
  std::vector<double> column(std::size_t index) const;
  /// A complex number counts as two.
  std::vector<double> numbers() const;
  std::vector<std::string> strings() const;
  /// 64-bit patterns, stored as unsigned integers.
  void read_words(void* words, std::size_t count) const;
  std::string opaque() const;

  // Writing.
  Node add_group(const std::string& path) const;
  Node add_numbers(const std::string& name, const Shape& shape, const double* values) const;
  Node add_integer(const std::string& name, long long value) const;
  Node add_strings(const std::string& name, const Shape& shape,
                   std::span<const std::string> values) const;
  Node add_opaque(const std::string& name, std::string_view bytes) const;
  void add_link(const std::string& name, const Node& target) const;
  void set_integer(const char* attribute, long long value) const;
  void set_numbers(const char* attribute, const Shape& shape, const double* values) const;
  void set_bytes(const char* attribute, std::span<const std::uint8_t> values) const;
  void set_strings(const char* attribute, const Shape& shape,
                   std::span<const std::string> values) const;
  void set_string(const char* attribute, const std::string& value) const {
    set_strings(attribute, {}, {&value, 1});
  }

  std::int64_t id() const { return *id_; }

 private:
  Id id_;
  Context context_;
};

/// An HDF5 file that is built in memory. HDF5 does not recover from a failed write to disk, and
/// cannot write to a file that has no name yet; `OutputFile` can do both.
class FileImage {
 public:
  explicit FileImage(const fs::path& name);
  FileImage(const FileImage&) = delete;
  FileImage& operator=(const FileImage&) = delete;
  ~FileImage();

  const Node& root() const { return *root_; }

  /// Closes the file, whose other nodes must be gone. The bytes last as long as this object.
  std::string_view finish();

 private:
  void* memory_ = nullptr;
  std::optional<Node> root_;
};

}  // namespace bms::detail::io
