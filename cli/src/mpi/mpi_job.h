// The steps that `mdst --mpi` and `run --mpi` share. All are collective; only rank 0 prints.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "cli/commands.h"
#include "cli/report.h"
#include "stillwood/internal/audience.h"
#include "stillwood/internal/mpi/spread_events.h"
#include "stillwood/internal/mpi/spread_subject.h"

namespace stillwood::cli {

// Starts MPI, runs the command, and prints the first error of any rank. All get the same status.
ExitStatus OnAllRanks(absl::FunctionRef<ExitStatus(const internal::mpi::World&)> command);

class MpiJob {
 public:
  // Checks the flags and the output path before any long work, and reads the inputs.
  MpiJob(const internal::mpi::World& world, const TrialArguments& arguments);

  const internal::mpi::SpreadFile& file() const { return file_; }
  // The graph that the results describe.
  const internal::mpi::SpreadFile& final_file() const { return events_ ? events_->after : file_; }
  void Note(const std::string& text) const;

  // Starts the clock, partitions the graph, runs the trial, and calls `conclude`. Any trace or page
  // is written after that. The goal is as for SpreadSubject.
  ExitStatus Run(const internal::Subject& subject, const std::vector<Node>& goal,
                 absl::FunctionRef<ExitStatus(internal::Audience&)> conclude);

  // The rest are for `conclude`. Trees are by the homes of `final_file()`.

  const internal::mpi::SpreadSubject& network() const { return *network_; }
  const internal::mpi::SpreadTrial& trial() const { return trial_; }
  // From the start of partitioning to the end of the run, without any recovery.
  double seconds() const { return seconds_; }

  // The parents as they stand, which need be no tree, and the marks if they are wanted.
  Tree LastTree(bool with_marks) const;

  // Adds the lines on the graph, given a spanning forest of it.
  void ReportGraphOf(const std::vector<Node>& forest, Report& report) const;
  Node DegreeOf(const std::vector<Node>& parents) const;

  // Adds the line on the ranks, closes the story with the report and prints it, and writes the tree
  // if one is asked for.
  void Finish(Report report, const Tree& tree, internal::Audience& audience) const;

 private:
  void CheckTreeFits() const;
  void RunTrial(const internal::Subject& subject, const std::vector<Node>& goal,
                internal::Witness* witness);

  const internal::mpi::World& world_;
  const TrialArguments& arguments_;
  internal::mpi::SpreadFile file_;
  std::optional<internal::mpi::SpreadEvents> events_;
  TrialOptions options_;
  internal::mpi::Owners owners_;
  std::optional<internal::mpi::SpreadSubject> network_;
  internal::mpi::SpreadTrial trial_;
  double seconds_ = 0;
};

}  // namespace stillwood::cli
