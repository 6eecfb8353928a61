// The steps that `mdst --mpi` and `run --mpi` share. All are collective; only rank 0 prints.
#pragma once

#include <optional>
#include <string>

#include "cli/src/commands/commands.h"
#include "cli/src/outputs.h"
#include "cli/src/reports/report.h"
#include "cluster/src/engine/distributed_network.h"
#include "cluster/src/files/distributed_events.h"

namespace stillwood::cli {

// Starts MPI, runs the command, and prints the first error of any rank. All get the same status.
ExitStatus OnAllRanks(const TrialArguments& arguments,
                      absl::FunctionRef<ExitStatus(const internal::mpi::World&)> command);

class MpiJob {
 public:
  // Checks the flags and the output path before any long work, and reads the inputs.
  MpiJob(const internal::mpi::World& world, const TrialArguments& arguments);

  const internal::mpi::DistributedFile& file() const { return file_; }
  // The graph that the results describe.
  const internal::mpi::DistributedFile& final_file() const {
    return events_ ? events_->after : file_;
  }
  void Note(const std::string& text) const;

  // Starts the clock, partitions the graph, and runs the trial. The goal is as for
  // DistributedNetwork.
  void Run(const internal::AnyProtocol& protocol, const std::vector<Node>& goal = {});

  // The rest come after the run. Trees are by home, in the graph of `final_file()`.

  const internal::mpi::DistributedNetwork& network() const { return *network_; }
  const internal::mpi::DistributedTrial& trial() const { return trial_; }
  // From the start of partitioning to the end of the run, without any recovery.
  double seconds() const { return seconds_; }

  // The parents as they stand, which need be no tree, and the marks if they are wanted.
  Tree LastTree(bool with_marks) const;

  // Adds the lines on the graph, given a spanning forest of it.
  void ReportGraphOf(const std::vector<Node>& forest, Report& report) const;
  void ReportSettingsOf(const internal::AnyProtocol& protocol, Report& report) const;
  Node DegreeOf(const std::vector<Node>& parents) const;

  // Adds the line on the ranks and prints the report. Writes any tree, trace and page.
  void Finish(Report report, const Tree& tree);

 private:
  internal::mpi::DistributedFile CheckFlagsAndRead();
  internal::Registers ReadStart(const internal::AnyProtocol& protocol,
                                const internal::Constants& constants) const;
  void CheckTreeFits() const;
  internal::RunObserver* StartRecording(const internal::AnyProtocol& protocol,
                                        const internal::Constants& constants);

  const internal::mpi::World& world_;
  const TrialArguments& arguments_;
  // The same on all ranks. Reading the file sets them.
  internal::ParameterValues parameters_;
  internal::mpi::DistributedFile file_;
  std::optional<internal::mpi::DistributedEvents> events_;
  TrialOptions options_;
  internal::mpi::Owners owners_;
  std::optional<internal::mpi::DistributedNetwork> network_;
  internal::mpi::DistributedTrial trial_;
  double seconds_ = 0;
  // On rank 0, if the run is recorded.
  GraphFile whole_;
  std::optional<Recording> recording_;
};

}  // namespace stillwood::cli
