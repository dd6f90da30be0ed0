#include "cli/team.hpp"

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <map>
#include <string_view>
#include <thread>

#include "bms/core/error.hpp"
#include "bms/core/size.hpp"

#ifdef BMS_HAS_MPI
#include <mpi.h>
#endif

namespace bms::cli {
namespace {

/// Open MPI's launcher, MPICH's and Slurm's each set one of these.
bool launched_with_others() {
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}) {
    if (const char* size = std::getenv(name)) return std::string_view(size) != "1";
  }
  return std::getenv("PMIX_RANK") != nullptr;
}

std::vector<std::string> run_alone(const std::vector<std::string>& jobs, const Team::Work& work) {
  std::vector<std::string> results(jobs.size());
  std::ranges::transform(jobs, results.begin(), work);
  return results;
}

}  // namespace

#ifdef BMS_HAS_MPI

namespace {

constexpr int text_tag = 0;
constexpr int dismissal_tag = 1;

struct Letter {
  int sender;
  int tag;
  std::string text;
};

void send_letter(int rank, int tag, const std::string& text) {
  MPI_Send(text.data(), static_cast<int>(text.size()), MPI_CHAR, rank, tag, MPI_COMM_WORLD);
}

/// Sleeps while it waits, because a blocking receive would spin on a core that a worker could use.
Letter receive_letter() {
  MPI_Status status;
  for (int arrived = 0;; std::this_thread::sleep_for(std::chrono::microseconds(200))) {
    MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &arrived, &status);
    if (arrived != 0) break;
  }
  int length = 0;
  MPI_Get_count(&status, MPI_CHAR, &length);
  Letter letter{status.MPI_SOURCE, status.MPI_TAG, std::string(detail::to_size(length), '\0')};
  MPI_Recv(letter.text.data(), length, MPI_CHAR, letter.sender, letter.tag, MPI_COMM_WORLD,
           MPI_STATUS_IGNORE);
  return letter;
}

}  // namespace

Team::Team() : launched_(launched_with_others()) {
  if (!launched_) return;
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &size_);
}

Team::~Team() {
  if (!launched_) return;
  for (int rank = 1; leads() && rank < size_; ++rank) send_letter(rank, dismissal_tag, "");
  MPI_Finalize();
}

std::vector<std::string> Team::run(const std::vector<std::string>& jobs, const Work& work) const {
  if (size_ == 1) return run_alone(jobs, work);
  std::vector<std::string> results(jobs.size());
  std::map<int, std::size_t> busy;
  std::size_t next = 0;
  const auto hand_out = [&](int rank) {
    if (next == jobs.size()) return;
    send_letter(rank, text_tag, jobs[next]);
    busy[rank] = next++;
  };
  for (int rank = 1; rank < size_; ++rank) hand_out(rank);
  while (!busy.empty()) {
    const Letter letter = receive_letter();
    results[busy.extract(letter.sender).mapped()] = letter.text;
    hand_out(letter.sender);
  }
  return results;
}

void Team::serve(const Work& work) {
  for (Letter job = receive_letter(); job.tag == text_tag; job = receive_letter()) {
    send_letter(job.sender, text_tag, work(job.text));
  }
}

#else

Team::Team() : launched_(launched_with_others()) {
  if (launched_) {
    detail::fail<InvalidArgument>(
        "this bms was built without MPI, so each process would repeat the whole job; run it "
        "alone, or build it where CMake finds MPI");
  }
}

Team::~Team() = default;

std::vector<std::string> Team::run(const std::vector<std::string>& jobs, const Work& work) const {
  return run_alone(jobs, work);
}

void Team::serve(const Work& /*work*/) {}

#endif

}  // namespace bms::cli
