#include "io/run_folder.hpp"

#include <algorithm>
#include <system_error>

namespace bms::detail::io {
namespace {

fs::path run_of(const fs::path& folder) {
  fs::path run;
  for (const fs::path& part : folder) {
    const std::string name = part.string();
    const bool restart = name.starts_with("output-") && name.size() > 7 &&
                         name.find_first_not_of("0123456789", 7) == std::string::npos;
    if (!restart && part != ".") run /= part;
  }
  return run;
}

void add_run_files(std::vector<RunFile>& files, const fs::path& root, const fs::path& folder,
                   int depth) {
  std::error_code error;
  const fs::path run = run_of(folder);
  for (const fs::directory_entry& entry : fs::directory_iterator(root / folder, error)) {
    const fs::path name = entry.path().filename();
    if (!entry.is_directory(error)) {
      files.push_back({entry.path(), plain_name(name), folder, run});
    } else if (depth > 0 && !name.string().ends_with("-active")) {
      // output-0002-active is a link to the restart that is running.
      add_run_files(files, root, folder / name, depth - 1);
    }
  }
}

}  // namespace

std::string plain_name(const fs::path& file) {
  return (file.extension() == ".gz" ? file.stem() : file.filename()).string();
}

std::vector<RunFile> run_files(const fs::path& root, int depth) {
  std::vector<RunFile> files;
  add_run_files(files, root, "", depth);
  std::ranges::sort(files, [](const RunFile& a, const RunFile& b) {
    return a.folder != b.folder ? RestartOrder{}(a.folder, b.folder) : a.path < b.path;
  });
  return files;
}

Heading read_heading(const fs::path& file) {
  return parse_heading({file.string()}, read_start(file, heading_byte_limit));
}

void read_rows(const fs::path& file, const TableRules& rules, const WarningHandler& warn,
               Table& table) {
  const Context context{file.string(), warn};
  const std::vector<double> values = parse_rows(context, read_file(file, text_byte_limit), rules);
  check_claimed_size(context, table.rows() + values.size() / rules.columns, rules.columns);
  table.values.insert(table.values.end(), values.begin(), values.end());
}

}  // namespace bms::detail::io
