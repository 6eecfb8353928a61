// The steps that `mdst --mpi` and `run --mpi` share. All are collective; only rank 0 prints.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "cli/commands.h"
#include "cli/report.h"
#include "stillwood/internal/mpi/spread_file.h"
#include "stillwood/internal/mpi/spread_subject.h"

namespace stillwood::cli {

// Starts MPI, runs the command, and prints the first error of any rank. All get the same status.
ExitStatus OnAllRanks(absl::FunctionRef<ExitStatus(const internal::mpi::World&)> command);

// Raises the error that the flag does not go with --mpi.
[[noreturn]] void RefuseWithMpi(const std::string& flag, const std::string& why);

class MpiJob {
 public:
  // Checks the flags and the output path before any long work, and reads the inputs.
  MpiJob(const internal::mpi::World& world, const TrialArguments& arguments);

  const internal::mpi::SpreadFile& file() const { return file_; }
  const internal::mpi::Homes& homes() const { return file_.graph.homes(); }
  void Note(const std::string& text) const;

  // Starts the clock, partitions the graph, and runs the trial. The goal is as for SpreadSubject.
  void Run(const internal::Subject& subject, const std::vector<Node>& goal = {});

  // The rest follow Run. Trees are by home.

  const internal::mpi::SpreadSubject& network() const { return *network_; }
  const internal::mpi::SpreadTrial& trial() const { return trial_; }
  // From the start of partitioning to the end of the run, without any recovery.
  double seconds() const { return seconds_; }

  // Adds the lines on the graph, given a spanning forest of it.
  void ReportGraphOf(const std::vector<Node>& forest, Report& report) const;
  Node DegreeOf(const std::vector<Node>& parents) const;

  // Adds the line on the ranks, prints the report, and writes the tree if one is asked for.
  void Finish(Report report, const Tree& tree) const;

 private:
  const internal::mpi::World& world_;
  const TrialArguments& arguments_;
  internal::mpi::SpreadFile file_;
  TrialOptions options_;
  internal::mpi::Owners owners_;
  std::optional<internal::mpi::SpreadSubject> network_;
  internal::mpi::SpreadTrial trial_;
  double seconds_ = 0;
};

}  // namespace stillwood::cli
