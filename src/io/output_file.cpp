#include "bms/io/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <random>
#include <system_error>
#include <utility>

#include "io/context.hpp"

namespace bms {
namespace {

namespace fs = std::filesystem;

fs::path folder_of(const fs::path& path) {
  return path.has_parent_path() ? path.parent_path() : ".";
}

fs::path temporary_beside(const fs::path& path) {
  std::random_device random;
  return folder_of(path) / detail::text(".bms-", std::hex, random(), random(), ".tmp");
}

/// Whether reading `input` reads the existing file `path`.
bool belongs_to(const fs::path& path, const fs::path& input) {
  std::error_code ignored;
  const fs::path file = detail::io::locate(input).file;
  if (fs::equivalent(path, file, ignored)) return true;
  if (fs::equivalent(path, detail::io::sidecar_path(file), ignored)) {
    return detail::io::read_start(path, 4096).find("sxs_format") != std::string::npos;
  }
  // Multipoles and tables are gathered from a whole folder.
  const bool folder = fs::is_directory(file, ignored);
  const fs::path ending = path.extension();
  const bool table = ending != ".h5" && ending != ".json" && ending != ".csv";
  if (folder ? !table && !path.filename().string().starts_with("mp_")
             : !table || ending != file.extension()) {
    return false;
  }
  const fs::path below = fs::relative(path, folder ? file : folder_of(file), ignored);
  return !below.empty() && *below.begin() != "..";
}

std::string descriptor_path(int descriptor) { return detail::text("/proc/self/fd/", descriptor); }

/// A file without a name in `folder`, or -1 if this system cannot make one and name it later.
int open_unnamed([[maybe_unused]] const fs::path& folder) {
#ifdef O_TMPFILE
  const int descriptor = ::open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
  if (descriptor < 0 || ::access(descriptor_path(descriptor).c_str(), F_OK) == 0) return descriptor;
  ::close(descriptor);
#endif
  return -1;
}

bool add_name(const fs::path& file, const fs::path& name) {
  return ::linkat(AT_FDCWD, file.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

}  // namespace

OutputFile::OutputFile(fs::path path, const OutputOptions& options)
    : path_(std::move(path)), overwrite_(options.overwrite) {
  if (path_.empty()) detail::fail<FileError>("the name of the output file is empty");
  const detail::io::Context context{path_.string()};
  std::error_code error;
  if (fs::exists(fs::symlink_status(path_, error))) {
    if (fs::exists(path_, error) && !fs::is_regular_file(path_, error)) {
      context.fail("is not a regular file; give the name of a file to write");
    }
    for (const fs::path& input : options.inputs) {
      if (belongs_to(path_, input)) context.fail("is an input; choose another name for the output");
    }
    if (!overwrite_) fail(EEXIST);
  } else if (!fs::is_directory(folder_of(path_), error)) {
    context.fail("cannot be written, as there is no folder ", folder_of(path_).string());
  } else if (::access(path_.c_str(), F_OK) != 0 && errno == ENAMETOOLONG) {
    fail(errno);
  }
  descriptor_ = open_unnamed(folder_of(path_));
  if (descriptor_ >= 0) return;
  const fs::path temporary = temporary_beside(path_);
  descriptor_ = ::open(temporary.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
  if (descriptor_ < 0) fail(errno);
  temporary_ = temporary;
}

OutputFile::~OutputFile() { discard(); }

void OutputFile::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) fail(errno);
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
}

void OutputFile::sync() {
  if (::fsync(descriptor_) != 0) fail(errno);
}

void OutputFile::commit() {
  sync();
  const bool unnamed = temporary_.empty();
  const fs::path source = unnamed ? fs::path(descriptor_path(descriptor_)) : temporary_;
  // Linking, unlike renaming, fails if the name is taken.
  if (add_name(source, path_)) return discard();
  std::error_code ignored;
  if (!overwrite_ && fs::exists(fs::symlink_status(path_, ignored))) fail(EEXIST);
  // Who may read the file stays the same. File systems without permissions refuse, which is
  // harmless.
  if (struct stat old{}; ::stat(path_.c_str(), &old) == 0)
    ::fchmod(descriptor_, old.st_mode & 0777);
  if (unnamed) {
    temporary_ = temporary_beside(path_);
    if (!add_name(source, temporary_)) fail(errno);
  }
  if (std::rename(temporary_.c_str(), path_.c_str()) != 0) fail(errno);
  temporary_.clear();
  discard();
}

void OutputFile::discard() noexcept {
  if (descriptor_ >= 0) ::close(std::exchange(descriptor_, -1));
  if (!temporary_.empty()) ::unlink(temporary_.c_str());
  temporary_.clear();
}

void OutputFile::fail(int error) {
  discard();
  const detail::io::Context context{path_.string()};
  if (error == EEXIST) context.fail("already exists; choose another name, or overwrite (--force)");
  if (error == EBADF) context.fail("is no longer open for writing");
  context.fail("cannot be written: ", std::generic_category().message(error));
}

}  // namespace bms
