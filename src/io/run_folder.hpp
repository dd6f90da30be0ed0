// The folder of a run, whose restarts write to output-0000, output-0001 and so on.
#pragma once

#include <string>
#include <vector>

#include "io/hdf5/node.hpp"
#include "io/text/text_table.hpp"

namespace bms::detail::io {

struct RunFile {
  fs::path path;
  std::string name;  ///< Without any ".gz".
  fs::path folder;   ///< Below the root.
  fs::path run;      ///< That folder without the restart's part. Runs are never joined.
};

/// By length first, so that output-10 follows output-9.
struct RestartOrder {
  bool operator()(const fs::path& a, const fs::path& b) const {
    return a.native().size() != b.native().size() ? a.native().size() < b.native().size() : a < b;
  }
};

/// A file's name without any ".gz".
std::string plain_name(const fs::path& file);

/// The files in `root` and down to `depth` below it, by restart and then by name.
std::vector<RunFile> run_files(const fs::path& root, int depth);

Heading read_heading(const fs::path& file);

/// Appends the file's rows.
void read_rows(const fs::path& file, const TableRules& rules, const WarningHandler& warn,
               Table& table);

}  // namespace bms::detail::io
