// What every reader shares: the file's name for messages, and the limits of size.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>

#include "bms/core/error.hpp"
#include "bms/core/warnings.hpp"

namespace bms::detail::io {

namespace fs = std::filesystem;

/// Words messages about one file.
struct Context {
  std::string name;
  WarningHandler handler{};

  template <class Exception = FileError, class... Parts>
  [[noreturn]] void fail(const Parts&... parts) const {
    detail::fail<Exception>(name, ": ", parts...);
  }

  template <class... Parts>
  void warn(const Parts&... parts) const {
    if (handler) handler(text(name, ": ", parts...));
  }
};

/// Passes each warning on once, since the fields and radii of a file tend to share their troubles.
WarningHandler without_repeats(WarningHandler handler);

/// The most bytes that a JSON file may have: 64 MiB.
inline constexpr std::size_t json_byte_limit = std::size_t{1} << 26;

/// Throws LimitExceeded unless a table of this many doubles is within the stated limits.
void check_claimed_size(const Context& context, std::size_t rows, std::size_t columns);

/// Throws unless 0 <= ell_min <= ell_max <= ell_limit.
void check_claimed_degrees(const Context& context, long long ell_min, long long ell_max);

/// The number of modes from `ell_min` to `ell_max`.
constexpr std::size_t modes_between(int ell_min, int ell_max) {
  const int count = (ell_max + 1) * (ell_max + 1) - ell_min * ell_min;
  return static_cast<std::size_t>(count);
}

/// Throws, naming the cause, unless `path` is a regular file that can be opened.
void check_readable(const fs::path& path);

/// The bytes of a file. Throws LimitExceeded if there are more than `limit`.
std::string read_file(const fs::path& path, std::size_t limit);

/// At most the first `count` bytes of a file.
std::string read_start(const fs::path& path, std::size_t count);

/// A path such as "file.h5/group", taken apart. The group is empty for any other path.
struct Location {
  fs::path file;
  std::string group;
};
Location locate(const fs::path& path);

/// The JSON file that accompanies an HDF5 file.
inline fs::path sidecar_path(fs::path file) { return file.replace_extension(".json"); }

}  // namespace bms::detail::io
