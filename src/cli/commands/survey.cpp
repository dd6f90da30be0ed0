// bms survey
#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <map>
#include <system_error>
#include <variant>

#include "bms/io/inspect.hpp"
#include "bms/io/simulation.hpp"
#include "cli/apply.hpp"
#include "cli/catalog.hpp"
#include "cli/commands.hpp"
#include "cli/correction.hpp"
#include "cli/messages.hpp"
#include "cli/output.hpp"
#include "cli/survey_table.hpp"
#include "cli/team.hpp"

namespace bms::cli {
namespace {

namespace fs = std::filesystem;

/// What became of a simulation. It travels as the first character of a job's result. One that is
/// `rounded` was recentred, and then rounded by default.
enum class Outcome : char {
  fitted = 'f',
  recentered = 'r',
  rounded = 'o',
  skipped = 's',
  failed = 'x'
};

std::string to_job(const SimulationFiles& files) {
  return files.folder.string() + '/' + files.prefix;
}

SimulationFiles from_job(const std::string& job) {
  const std::size_t slash = job.rfind('/');
  return {job.substr(0, slash), job.substr(slash + 1)};
}

std::string simulation_name(const SimulationFiles& files) {
  if (!files.prefix.empty()) return files.file("").string();
  return files.folder.empty() ? "." : files.folder.string();
}

/// A sidecar is named just before its waveform, so a run that was killed may have left one alone.
bool has_own_sidecar(const fs::path& output) {
  std::ifstream sidecar(fs::path(output).replace_extension(".json"));
  for (std::string line; std::getline(sidecar, line);) {
    if (line.find("bms: removed the drift") != std::string::npos) return true;
  }
  return false;
}

/// Turns one job into its outcome and its line of the table.
class Surveyor {
 public:
  explicit Surveyor(const Arguments& arguments)
      : arguments_(arguments),
        root_(arguments.operands().front()),
        output_(arguments.text("--output")),
        correction_(arguments),
        reading_(read_options(arguments)),
        accuracy_(transform_options(arguments)) {
    given_format(arguments);
    if (const Argument* name = arguments.find("--waveform");
        name != nullptr && fs::path(name->value).has_parent_path()) {
      name->refuse("give the name that the file has in each simulation, without a folder");
    }
    // Warnings would break a progress bar's line, and several ranks would share it.
    accuracy_.progress = [](double) {};
  }

  void use_one_thread() { reading_.threads = accuracy_.threads = 1; }

  std::string operator()(const std::string& job) const {
    const SimulationFiles relative = from_job(job);
    SurveyRow row{simulation_name(relative)};
    Outcome outcome = Outcome::failed;
    try {
      outcome = survey(relative, row);
    } catch (const std::exception& error) {
      row.error = error.what();
      print_error(row.simulation + ": " + row.error);
    }
    return static_cast<char>(outcome) + survey_line(row);
  }

 private:
  Outcome survey(const SimulationFiles& relative, SurveyRow& row) const {
    const SimulationFiles files{root_ / relative.folder, relative.prefix};
    const Horizons horizons = read_horizons(files.horizons(), warn);
    const std::optional<fs::path> metadata_file =
        correction_.needs_metadata() ? files.required_metadata() : files.metadata();
    const SimulationMetadata metadata =
        metadata_file ? read_simulation_metadata(*metadata_file) : SimulationMetadata{};
    row.drift = correction_.fit(horizons, metadata);
    row.start_time = std::max(horizons.a.times.front(), horizons.b.times.front());
    row.merger_time = merger_time(horizons, metadata);
    if (!output_) return Outcome::fitted;

    const auto name = arguments_.text("--waveform");
    return recenter_file(name ? files.file(*name) : files.waveform(),
                         {*output_ / relative.folder, relative.prefix}, *row.drift);
  }

  /// A file appears only when it is whole, so one that records this drift is finished work.
  Outcome recenter_file(const fs::path& input, const SimulationFiles& target,
                        const Drift& drift) const {
    const fs::path output = target.folder / input.filename();
    WriteOptions writing = write_options(arguments_, input);
    writing.threads = accuracy_.threads;
    writing.inputs = {input};
    if (!fs::exists(output)) {
      writing.overwrite = writing.overwrite || has_own_sidecar(output);
    } else if (fs::exists(target.file("Horizons.h5"))) {
      detail::fail<FileError>(
          output.string(),
          ": is a simulation's own waveform, which is never replaced; choose another --output");
    } else if (!writing.overwrite) {
      if (has_correction(inspect(output, warn).waveforms.front().metadata, drift)) {
        return Outcome::skipped;
      }
      detail::fail<FileError>(output.string(),
                              ": exists, but without this correction; replace it (--force)");
    }

    const auto result = correction_.apply({&input, 1}, reading_, drift, accuracy_).result;
    if (const std::string warning = result.report.warning(); !warning.empty()) {
      warn(input.string() + ": " + warning);
    }
    fs::create_directories(target.folder);
    const bool rounded = round_by_default(arguments_, result, writing);
    std::visit([&](const auto& fields) { write(output, fields, writing); }, result.data);
    return rounded ? Outcome::rounded : Outcome::recentered;
  }

  const Arguments& arguments_;
  fs::path root_;
  std::optional<fs::path> output_;
  Correction correction_;
  ReadOptions reading_;
  TransformOptions accuracy_;
};

void make_output_folder(const Argument& output, const fs::path& root) {
  std::error_code error;
  if (fs::equivalent(output.value, root, error)) {
    output.refuse("that is DIR, whose waveforms are never replaced; give another folder");
  }
  fs::create_directories(output.value, error);
  if (error) detail::fail<FileError>(output.value, ": cannot be made a folder: ", error.message());
}

int lead_survey(const Arguments& arguments, const Team& team, const Team::Work& work) {
  const fs::path root = arguments.operands().front();
  std::vector<std::string> jobs;
  std::vector<std::string> names;
  OutputOptions table_options;
  for (const SimulationFiles& found : find_simulations(root)) {
    jobs.push_back(to_job(found));
    names.push_back(simulation_name(found));
    const SimulationFiles files{root / found.folder, found.prefix};
    if (const auto metadata = files.metadata()) table_options.inputs.push_back(*metadata);
  }
  if (names.empty()) {
    detail::fail<FileError>(root.string(), ": has no Horizons.h5 in it, or in any folder below");
  }
  if (const Argument* output = arguments.find("--output")) make_output_folder(*output, root);
  std::optional<OutputFile> file;
  if (const Argument* table = arguments.find("--table")) {
    if (table->value.ends_with(".h5") || table->value.ends_with(".json")) {
      table->refuse("that could be a simulation's file; end the name with .csv");
    }
    table_options.overwrite = arguments.has("--force") || is_survey_of(table->value, names);
    file.emplace(table->value, table_options);
  }

  std::string table(survey_header());
  std::map<Outcome, int> counts;
  for (const std::string& result : team.run(jobs, work)) {
    ++counts[static_cast<Outcome>(result.front())];
    table.append(result, 1);
  }
  if (file) {
    file->write(table);
    file->commit();
  } else {
    std::cout << table << std::flush;
  }
  if (counts[Outcome::rounded] > 0) {
    std::cerr << detail::text(
        "bms: outputs rounded to the smaller of --tolerance and the input's: ",
        counts[Outcome::rounded], " (--compression-tolerance 0 for none)\n");
  }
  std::cerr << detail::text(
      "bms: simulations: ", names.size(), " found, ",
      arguments.has("--output")
          ? detail::text(counts[Outcome::recentered] + counts[Outcome::rounded], " recentred, ",
                         counts[Outcome::skipped], " already done, ")
          : "",
      counts[Outcome::failed], " failed\n");
  return counts[Outcome::failed] == 0 ? 0 : 1;
}

int run_survey(const Arguments& arguments) {
  Surveyor surveyor(arguments);
  const Team team;
  if (team.size() > 1 && !arguments.has("--threads") && std::getenv("OMP_NUM_THREADS") == nullptr) {
    surveyor.use_one_thread();
  }
  if (team.leads()) return lead_survey(arguments, team, surveyor);
  Team::serve(surveyor);
  return 0;
}

}  // namespace

Command survey_command() {
  const OptionGroup results{
      "Survey",
      {{"--table", "FILE", "Write the table here, instead of to standard output."},
       {"--output", "FOLDER",
        "Also recentre each waveform, to the same path below FOLDER. Those that are there already "
        "are skipped."},
       {"--waveform", "NAME",
        "The file to recentre in each simulation. Default: Strain_N2.h5, or the strain of the "
        "older catalogs, or the only other HDF5 file."}}};
  return {.name = "survey",
          .operands = {"DIR"},
          .summary = "Measure, and remove, the drift of every simulation under a folder",
          .description =
              "Writes a CSV row for each simulation under DIR: its translation and boost, and its "
              "displacement at the start and at merger. A simulation that fails has the cause in "
              "its row, and makes the exit status 1. Under mpirun, the ranks share the work.",
          .groups = {results, drift_group(), input_group(), output_group(), accuracy_group()},
          .examples = {"bms survey catalog --table drift.csv",
                       "mpirun -n 64 bms survey catalog --table drift.csv --output recentered"},
          .run = run_survey};
}

}  // namespace bms::cli
