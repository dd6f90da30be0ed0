#include "io/context.hpp"

#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <memory>
#include <set>
#include <system_error>

#include "bms/io/read.hpp"

namespace bms::detail::io {

WarningHandler without_repeats(WarningHandler handler) {
  return [next = std::move(handler),
          seen = std::make_shared<std::set<std::string>>()](const std::string& message) {
    if (next && seen->insert(message).second) next(message);
  };
}

void check_claimed_size(const Context& context, std::size_t rows, std::size_t columns) {
  if (rows > file_sample_limit) {
    context.fail<LimitExceeded>("claims ", rows, " times, past the limit of ", file_sample_limit);
  }
  if (rows > 0 && columns > file_byte_limit / sizeof(double) / rows) {
    context.fail<LimitExceeded>("claims ", rows, " rows of ", columns,
                                " numbers, past the limit of ", file_byte_limit >> 30, " GiB");
  }
}

void check_claimed_degrees(const Context& context, long long ell_min, long long ell_max) {
  if (ell_max > ell_limit) {
    context.fail<LimitExceeded>("claims modes up to l = ", ell_max, ", past the limit of ",
                                ell_limit);
  }
  if (ell_min < 0 || ell_min > ell_max) {
    context.fail("claims modes from l = ", ell_min, " to ", ell_max, "; the file is damaged");
  }
}

void check_readable(const fs::path& path) {
  const Context context{path.string()};
  if (::access(path.c_str(), R_OK) != 0) {
    const int error = errno;
    context.fail(error == ENOENT ? "no such file" : std::generic_category().message(error));
  }
  if (fs::is_directory(path)) context.fail("is a folder, not a file");
  if (!fs::is_regular_file(path)) context.fail("is not a regular file");
}

std::string read_start(const fs::path& path, std::size_t count) {
  check_readable(path);
  std::ifstream stream(path, std::ios::binary);
  std::string bytes(count, '\0');
  stream.read(bytes.data(), static_cast<std::streamsize>(count));
  if (!stream.is_open() || stream.bad()) Context{path.string()}.fail("cannot be read");
  bytes.resize(to_size(stream.gcount()));
  return bytes;
}

std::string read_file(const fs::path& path, std::size_t limit) {
  check_readable(path);
  const std::size_t size = fs::file_size(path);
  if (size > limit) {
    Context{path.string()}.fail<LimitExceeded>("has ", size, " bytes, past the limit of ",
                                               limit >> 20, " MiB for a file of this kind");
  }
  return read_start(path, size);
}

Location locate(const fs::path& path) {
  std::error_code ignored;
  for (fs::path file = path; file.has_relative_path(); file = file.parent_path()) {
    if (!fs::exists(file, ignored)) continue;
    if (file == path || !fs::is_regular_file(file, ignored)) break;
    return {file, path.lexically_relative(file).string()};
  }
  return {path, ""};
}

}  // namespace bms::detail::io
