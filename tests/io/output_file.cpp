#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "support/files.hpp"

using namespace bms;
using namespace bms::testing;

TEST_CASE("an output file appears only on commit, and replaces another only on request") {
  const Folder folder;
  const fs::path path = folder / "table.csv";
  OutputFile(path).write("abandoned");
  CHECK(folder.entries() == 0);

  OutputFile first(path), rival(path);
  first.write("a,");
  first.write("b");
  CHECK_FALSE(fs::exists(path));
  first.commit();
  CHECK_REFUSED(FileError, "already exists", rival.commit());
  CHECK_REFUSED(FileError, "--force", OutputFile(path));

  const fs::perms own_only = fs::perms::owner_read | fs::perms::owner_write;
  fs::permissions(path, own_only);
  OutputFile second(path, {.overwrite = true});
  second.write("c");
  CHECK(bytes_of(path) == "a,b");
  second.commit();
  CHECK(bytes_of(path) == "c");
  CHECK(fs::status(path).permissions() == own_only);
  CHECK(folder.entries() == 1);
  CHECK_REFUSED(FileError, "no longer open", second.write("d"));
  CHECK_REFUSED(FileError, "no folder", OutputFile(folder / "absent/table.csv"));
  CHECK_REFUSED(FileError, "not a regular file", OutputFile(folder.path(), {.overwrite = true}));
}

TEST_CASE("an input is never replaced, under any of its names, nor is its sidecar") {
  const Folder folder;
  write(folder / "in.h5", sample_waveform<Psi4>(), {.format = Format::rpdmb});
  fs::create_symlink("in.h5", folder / "soft.h5");
  fs::create_hard_link(folder / "in.h5", folder / "hard.h5");
  put_bytes(folder / "run/output-0000/mp_psi4.h5", "data");
  const WriteOptions options{.format = Format::rpdmb,
                             .overwrite = true,
                             .inputs = {folder / "in.h5/group", folder / "run"}};
  for (const char* name :
       {"./in.h5", "soft.h5", "hard.h5", "in.hdf5", "run/output-0000/mp_psi4.h5"}) {
    CHECK_REFUSED(FileError, "is an input", check_output(folder / name, options));
  }
  CHECK_NOTHROW(check_output(folder / "run/out.h5", options));
  CHECK_REFUSED(FileError, "in.json: already exists",
                check_output(folder / "in.hdf5", {.format = Format::rpdmb}));
}

TEST_CASE("a write that runs out of space leaves the old file, and no other") {
  const Folder folder;
  const fs::path path = put_bytes(folder / "a.h5", "old");
  for (const Format format : {Format::nrar, Format::rpdmb, Format::cce}) {
    rlimit original{};
    getrlimit(RLIMIT_FSIZE, &original);
    const rlimit tight{1000, original.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &tight);
    std::string message;
    try {
      write(path, sample_waveform<Psi4>(), {.format = format, .overwrite = true});
    } catch (const FileError& error) {
      message = error.what();
    }
    setrlimit(RLIMIT_FSIZE, &original);
    std::signal(SIGXFSZ, handler);
    CHECK(message == Mentions("cannot be written"));
    CHECK(bytes_of(path) == "old");
    CHECK(folder.entries() == 1);
  }
}

TEST_CASE("a process that is killed while writing leaves no partial output") {
  const Folder folder;
  const fs::path path = put_bytes(folder / "a.h5", "old");
  const pid_t child = fork();
  if (child == 0) {
    OutputFile replacement(path, {.overwrite = true}), fresh(folder / "b.h5");
    replacement.write("half");
    fresh.write("half");
    std::raise(SIGKILL);
  }
  int status = 0;
  waitpid(child, &status, 0);
  CHECK(WIFSIGNALED(status));
  CHECK(bytes_of(path) == "old");
  CHECK_FALSE(fs::exists(folder / "b.h5"));
}
