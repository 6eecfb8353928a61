// Steps that several commands take.
#pragma once

#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "cli/commands.h"
#include "cli/report.h"
#include "cli/watch.h"

namespace stillwood::cli {

// Prints the reader's notes.
absl::StatusOr<GraphFile> LoadGraph(const GraphArguments& arguments);

NodeNamer NamerOf(const GraphFile& file);

// Nothing for an empty path. Fails unless the file holds a spanning forest.
absl::StatusOr<std::optional<Tree>> LoadForest(const std::string& path, const GraphFile& file);

struct Trial {
  GraphFile file;
  TrialOptions options;
  Watch watch;
  std::optional<GraphFile> after_events = {};

  // The graph that the results describe.
  const GraphFile& final_file() const { return after_events ? *after_events : file; }
};

// These three take no long work, and so come before it.
absl::Status CheckTrialOutputs(const TrialArguments& arguments);
absl::Status CheckRunFlags(const RunArguments& arguments);
absl::Status CheckEventsSuitOutputs(const TrialArguments& arguments,
                                    const std::vector<Burst>& events);

// Checks the output paths, reads the inputs, and starts the clock.
absl::StatusOr<Trial> PrepareTrial(const TrialArguments& arguments);

// Writes the tree if one is asked for, and prints the report.
ExitStatus FinishTrial(const TrialArguments& arguments, const Trial& trial, const Tree& tree,
                       const Report& report, ExitStatus status);

void ReportGraph(Node nodes, std::uint64_t edges, Node components, Report& report);
inline void ReportGraph(const Graph& graph, Node components, Report& report) {
  ReportGraph(graph.node_count(), graph.edge_count(), components, report);
}
// Without a certificate the tree is called uncertified.
void ReportDegree(Node degree, const std::optional<Certificate>& certificate, Report& report);
// Without stats, their keys are null. `unless_silent` says how a run ended that did not fall
// silent.
void ReportTrial(const std::optional<TrialStats>& stats, double seconds, Report& report,
                 const char* unless_silent = "stopped");
// What `run` says of the last state. A protocol may have no tree, and no labels.
void ReportState(bool legal, std::optional<Node> degree, std::optional<int> longest_label,
                 Report& report);
void ReportRules(const std::vector<std::string>& names, const RunStats& stats, Report& report);

// "12 moves, 5 steps, 3 rounds"
std::string CostOf(const RunStats& stats);

ExitStatus StatusOf(internal::Ending ending);

}  // namespace stillwood::cli
