// The options that say how to write waveforms and frames, and the writing itself. Outputs are
// checked when they are constructed: do that before any long work.
#pragma once

#include <filesystem>
#include <optional>
#include <span>

#include "bms/group/bms_element.hpp"
#include "bms/io/output_file.hpp"
#include "bms/io/write.hpp"
#include "bms/transform/report.hpp"
#include "cli/command.hpp"
#include "cli/input.hpp"

namespace bms::cli {

Option force_option();
Option save_frame_option();

/// --format and its relatives, --force, and `more`.
OptionGroup output_group(const std::vector<Option>& more = {});

/// Throws unless --format is absent, or one that can be written.
std::optional<Format> given_format(const Arguments& arguments);

/// --format if it is given, or else the format that suits `input`. `inputs` is left empty.
WriteOptions write_options(const Arguments& arguments, const std::filesystem::path& input);

/// Unless --compression-tolerance is given, a transformed RPDMB file is rounded to the smaller of
/// the tolerance that its data record and the transformation's. Returns whether it set that.
bool round_by_default(const Arguments& arguments, const Transformed<Data>& result,
                      WriteOptions& options);

/// The file that --save-frame names, if any.
class FrameOutput {
 public:
  /// `inputs` are never replaced.
  FrameOutput(const Arguments& arguments, std::span<const std::filesystem::path> inputs);

  void save(const BmsElement& frame);

 private:
  std::optional<OutputFile> file_;
};

/// A waveform file, along with the file that --save-frame names, if any.
class Output {
 public:
  /// Neither `inputs` nor the files given with --frame are ever replaced. The first input sets the
  /// default format.
  Output(const Arguments& arguments, std::filesystem::path path,
         std::span<const std::filesystem::path> inputs);

  void write(const Data& data) const;

  /// Also says if it rounded by default, and saves the frame that was applied, if that was asked
  /// for.
  void write(const Transformed<Data>& result, const BmsElement& frame);

 private:
  Arguments arguments_;
  std::filesystem::path path_;
  WriteOptions options_;
  std::optional<FrameOutput> frame_;
};

}  // namespace bms::cli
