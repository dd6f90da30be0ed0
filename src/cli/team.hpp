// Sharing jobs among the processes that mpirun started. Nothing else in the project uses MPI.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace bms::cli {

/// Without an MPI launcher this is one process, which leads and does every job itself, and MPI is
/// never started. Otherwise rank 0 leads, and gives the next job to whichever rank is free.
class Team {
 public:
  /// From a job to its result. It must not throw.
  using Work = std::function<std::string(const std::string&)>;

  /// Throws if a launcher started several processes, but this build lacks MPI.
  Team();
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  /// The leader's dismisses the others.
  ~Team();

  int size() const { return size_; }
  bool leads() const { return rank_ == 0; }

  /// For the leader: the result of each job, in their order.
  std::vector<std::string> run(const std::vector<std::string>& jobs, const Work& work) const;

  /// For the others: works until dismissed.
  static void serve(const Work& work);

 private:
  bool launched_ = false;
  int rank_ = 0;
  int size_ = 1;
};

}  // namespace bms::cli
