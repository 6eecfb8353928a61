#include "cli/steps.h"

#include <chrono>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "stillwood/internal/forest.h"
#include "stillwood/io/events_file.h"
#include "stillwood/io/tree_file.h"

namespace stillwood::cli {
namespace {

std::string Seconds(double seconds) { return absl::StrFormat("%.3f s", seconds); }

void WatchTrial(std::optional<double> timeout, TrialOptions& options) {
  const auto elapsed = [start = std::chrono::steady_clock::now()] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  DeferInterrupts();
  options.should_stop = [=] { return Interrupted() || (timeout && elapsed() >= *timeout); };
  if (!ShowsProgress()) return;
  options.progress = [=](const Progress& progress) {
    ShowProgress(absl::StrFormat(
        "%.1f s, %s, %s", elapsed(), Counted(progress.moves, "move"),
        progress.degree ? "degree " + Grouped(*progress.degree) : std::string("no tree yet")));
  };
}

}  // namespace

absl::StatusOr<GraphFile> LoadGraph(const GraphArguments& arguments) {
  absl::StatusOr<GraphFile> file = ReadGraph(arguments.path, arguments.read);
  if (!file.ok()) return file;
  for (const std::string& note : file->notes) Note(note);
  return file;
}

NodeNamer NamerOf(const GraphFile& file) {
  return [&file](Node v) { return file.names[v]; };
}

absl::StatusOr<std::optional<Tree>> LoadForest(const std::string& path, const GraphFile& file) {
  if (path.empty()) return std::optional<Tree>();
  const absl::StatusOr<Tree> tree = ReadTree(path, file);
  if (!tree.ok()) return tree.status();
  absl::StatusOr<Tree> rooted = internal::RootAtLeastNodes(file.graph, *tree, NamerOf(file));
  if (!rooted.ok()) {
    return absl::InvalidArgumentError(absl::StrCat(path, ": ", rooted.status().message()));
  }
  return std::optional(*std::move(rooted));
}

absl::StatusOr<Trial> PrepareTrial(const TrialArguments& arguments) {
  if (!arguments.tree_path.empty()) {
    if (absl::Status usable = CheckTreePath(arguments.tree_path); !usable.ok()) return usable;
  }
  absl::StatusOr<GraphFile> file = LoadGraph(arguments.graph);
  if (!file.ok()) return file.status();
  absl::StatusOr<std::optional<Tree>> from = LoadForest(arguments.from_path, *file);
  if (!from.ok()) return from.status();
  Trial trial = {*std::move(file), arguments.trial};
  trial.options.from = *std::move(from);
  if (!arguments.events_path.empty()) {
    absl::StatusOr<EventsFile> events = ReadEvents(arguments.events_path, trial.file);
    if (!events.ok()) return events.status();
    for (const std::string& note : events->after.notes) Note(note);
    trial.options.events = std::move(events->bursts);
    trial.after_events = std::move(events->after);
  }
  WatchTrial(arguments.timeout, trial.options);
  return trial;
}

ExitStatus FinishTrial(const TrialArguments& arguments, const GraphFile& file, const Tree& tree,
                       const Report& report, ExitStatus status) {
  ShowProgress("");
  if (status == ExitStatus::kStopped) {
    Note(Interrupted() ? "stopped by an interrupt" : "stopped by --timeout");
  }
  // The figures of a long run are worth having even if the disk is full.
  report.Print(arguments.json);
  if (arguments.tree_path.empty()) return status;
  const absl::Status written = WriteTree(arguments.tree_path, file, tree);
  return written.ok() ? status : Fail(written);
}

void ReportGraph(const Graph& graph, Node components, Report& report) {
  report.Say("graph", absl::StrCat(Counted(graph.node_count(), "node"), ", ",
                                   Counted(graph.edge_count(), "edge"), ", ",
                                   Counted(components, "component")));
  report.Set("nodes", graph.node_count());
  report.Set("edges", graph.edge_count());
  report.Set("components", components);
}

void ReportDegree(Node degree, const std::optional<Certificate>& certificate, Report& report) {
  report.Set("degree", degree);
  report.Set("lower_bound", certificate ? std::optional(certificate->lower_bound) : std::nullopt);
  report.Set("optimal", certificate && certificate->optimal);
  report.Set("certified", certificate.has_value());
  if (!certificate) {
    report.Say("degree", Grouped(degree) + " (uncertified: the best tree so far)");
    return;
  }
  report.Say("degree", Grouped(degree) + (certificate->optimal ? " (proven optimal)"
                                                               : " (at most 1 above the optimum)"));
  report.Say("lower bound", Grouped(certificate->lower_bound));
}

void ReportTrial(const std::optional<TrialStats>& stats, double seconds, Report& report) {
  if (!stats) {
    for (const char* key : {"silent", "moves", "steps", "rounds", "register_bits"}) {
      report.Set(key, nullptr);
    }
    report.Set("seconds", seconds);
    report.Say("run", Seconds(seconds));
    return;
  }
  const RunStats& run = stats->run;
  report.Set("silent", run.silent);
  report.Set("moves", run.moves);
  report.Set("steps", run.steps);
  report.Set("rounds", run.rounds);
  report.Set("register_bits", stats->register_bits);
  report.Set("seconds", seconds);
  std::string cost = Counted(run.moves, "move");
  if (run.steps && run.rounds) {
    absl::StrAppend(&cost, ", ", Counted(*run.steps, "step"), ", ", Counted(*run.rounds, "round"));
  }
  report.Say("run", absl::StrCat(run.silent ? "silent" : "stopped", " after ", cost, " in ",
                                 Seconds(seconds)));
  report.Say("register", absl::StrCat(stats->register_bits, " bits"));
  if (!stats->recovery) return;
  const Recovery& recovery = *stats->recovery;
  report.Set("moves", recovery.moves, "recovery");
  report.Set("seconds", recovery.seconds, "recovery");
  report.Set("edges_changed", recovery.edges_changed, "recovery");
  report.Say("recovery",
             absl::StrCat(Counted(recovery.moves, "move"), " in ", Seconds(recovery.seconds), ", ",
                          Counted(recovery.edges_changed, "tree edge"), " changed"));
}

}  // namespace stillwood::cli
