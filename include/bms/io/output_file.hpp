// A file that appears whole or not at all.
#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

namespace bms {

struct OutputOptions {
  /// Allows an existing file to be replaced.
  bool overwrite = false;
  /// What the work reads. These and their sidecars are never replaced, even with `overwrite`.
  std::vector<std::filesystem::path> inputs{};
};

/// Collects bytes in a temporary file, which takes its name only on `commit`. Where the file system
/// allows, it has no name until then, so that even a killed process leaves nothing behind.
class OutputFile {
 public:
  /// Throws FileError at once if `path` may not or cannot be written: open it before long work.
  explicit OutputFile(std::filesystem::path path, const OutputOptions& options = {});
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  /// Discards the bytes unless they were committed.
  ~OutputFile();

  const std::filesystem::path& path() const { return path_; }

  /// Appends bytes, without buffering. After a failure, the file cannot be committed.
  void write(std::string_view bytes);

  /// Waits until the bytes are on the disk, as `commit` does too. Some systems report a full disk
  /// only then.
  void sync();

  /// Gives the file its name. Throws if one has appeared meanwhile that may not be replaced.
  void commit();

 private:
  void discard() noexcept;
  [[noreturn]] void fail(int error);

  std::filesystem::path path_;
  std::filesystem::path temporary_;  // Empty while the file has no name.
  bool overwrite_;
  int descriptor_ = -1;
};

}  // namespace bms
