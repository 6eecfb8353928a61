#include "cli/steps.h"

#include <map>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "cli/record.h"
#include "stillwood/internal/forest.h"
#include "stillwood/io/events_file.h"
#include "stillwood/io/tree_file.h"

namespace stillwood::cli {
namespace {

std::string Seconds(double seconds) { return absl::StrFormat("%.3f s", seconds); }

void WatchTrial(Watch watch, TrialOptions& options) {
  options.should_stop = watch.AsCallback();
  if (!ShowsProgress()) return;
  options.progress = [watch](const Progress& progress) mutable {
    watch.Show([&] {
      return Counted(progress.moves, "move") +
             (progress.degree ? ", degree " + Grouped(*progress.degree) : "");
    });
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

absl::Status CheckTrialOutputs(const TrialArguments& arguments) {
  if (!arguments.tree_path.empty()) {
    if (absl::Status usable = CheckTreePath(arguments.tree_path); !usable.ok()) return usable;
  }
  return CheckOutputs({arguments.tree_path, arguments.registers_path, arguments.record.trace_path,
                       arguments.record.html_path},
                      {arguments.graph.path, arguments.events_path, arguments.parts_path});
}

absl::Status CheckRunFlags(const RunArguments& arguments) {
  const internal::Subject& subject = *arguments.subject;
  if (!arguments.tree_path.empty() && !subject.keeps_tree) {
    return absl::InvalidArgumentError(
        subject.name + " has no Id field named parent, and so no tree; try --html or --registers");
  }
  return arguments.to_path.empty() ? absl::OkStatus() : CheckTakesGoal(subject);
}

absl::Status CheckEventsSuitOutputs(const TrialArguments& arguments,
                                    const std::vector<Burst>& events) {
  if (arguments.registers_path.empty() || !internal::ChangesGraph(events)) return absl::OkStatus();
  return absl::InvalidArgumentError("--registers takes no events but those that corrupt");
}

absl::StatusOr<Trial> PrepareTrial(const TrialArguments& arguments) {
  if (absl::Status writable = CheckTrialOutputs(arguments); !writable.ok()) return writable;
  absl::StatusOr<GraphFile> file = LoadGraph(arguments.graph);
  if (!file.ok()) return file.status();
  if (!arguments.tree_path.empty()) {
    absl::Status fits = CheckTreePath(arguments.tree_path, file->graph);
    if (!fits.ok()) return fits;
  }
  absl::StatusOr<std::optional<Tree>> from = LoadForest(arguments.from_path, *file);
  if (!from.ok()) return from.status();
  Trial trial = {*std::move(file), arguments.trial, Watch(arguments.timeout)};
  trial.options.from = *std::move(from);
  if (!arguments.events_path.empty()) {
    absl::StatusOr<EventsFile> events = ReadEvents(arguments.events_path, trial.file);
    if (!events.ok()) return events.status();
    absl::Status suited = CheckEventsSuitOutputs(arguments, events->bursts);
    if (!suited.ok()) return suited;
    for (const std::string& note : events->after.notes) Note(note);
    trial.options.events = std::move(events->bursts);
    trial.after_events = std::move(events->after);
  }
  WatchTrial(trial.watch, trial.options);
  return trial;
}

ExitStatus FinishTrial(const TrialArguments& arguments, const Trial& trial, const Tree& tree,
                       const Report& report, ExitStatus status) {
  ShowProgress("");
  if (status == ExitStatus::kStopped) trial.watch.NoteStop("--max-moves");
  // The figures of a long run are worth having even if the disk is full.
  report.Print(arguments.json);
  if (arguments.tree_path.empty()) return status;
  const absl::Status written = WriteTree(arguments.tree_path, trial.final_file(), tree);
  return written.ok() ? status : Fail(written);
}

void ReportGraph(Node nodes, std::uint64_t edges, Node components, Report& report) {
  report.Say("graph", absl::StrCat(Counted(nodes, "node"), ", ", Counted(edges, "edge"), ", ",
                                   Counted(components, "component")));
  report.Set("nodes", nodes);
  report.Set("edges", edges);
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

void ReportTrial(const std::optional<TrialStats>& stats, double seconds, Report& report,
                 const char* unless_silent) {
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
  report.Say("run", absl::StrCat(run.silent ? "silent" : unless_silent, " after ", CostOf(run),
                                 " in ", Seconds(seconds)));
  report.Say("register", Counted(static_cast<std::uint64_t>(stats->register_bits), "bit"));
  if (!stats->recovery) return;
  const Recovery& recovery = *stats->recovery;
  report.Set("moves", recovery.moves, "recovery");
  report.Set("seconds", recovery.seconds, "recovery");
  report.Set("edges_changed", recovery.edges_changed, "recovery");
  report.Say("recovery",
             absl::StrCat(Counted(recovery.moves, "move"), " in ", Seconds(recovery.seconds),
                          recovery.edges_changed == 0
                              ? ""
                              : ", " + Counted(recovery.edges_changed, "tree edge") + " changed"));
}

void ReportState(bool legal, std::optional<Node> degree, std::optional<int> longest_label,
                 Report& report) {
  report.Set("legal", legal);
  report.Say("state", legal ? "legal" : "not legal");
  report.Set("degree", degree);
  if (degree) report.Say("tree", "degree " + Grouped(*degree));
  if (!longest_label) return;
  report.Set("longest_label", *longest_label);
  report.Say("labels", absl::StrCat("up to ", *longest_label, " bits of codes"));
}

void ReportRules(const std::vector<std::string>& names, const RunStats& stats, Report& report) {
  const char* label = "rules";
  // Two rules may have one name, and JSON has one number for both.
  std::map<std::string, std::uint64_t> totals;
  for (std::size_t rule = 0; rule < names.size(); ++rule) {
    const std::uint64_t moves = stats.moves_by_rule[rule];
    report.Set(names[rule], totals[names[rule]] += moves, "moves_by_rule");
    if (moves != 0) report.Say(std::exchange(label, ""), names[rule] + " " + Grouped(moves));
  }
}

std::string CostOf(const RunStats& stats) {
  std::string cost = Counted(stats.moves, "move");
  if (!stats.steps || !stats.rounds) return cost;
  return absl::StrCat(cost, ", ", Counted(*stats.steps, "step"), ", ",
                      Counted(*stats.rounds, "round"));
}

ExitStatus StatusOf(internal::Ending ending) {
  if (ending == internal::Ending::kStopped) return ExitStatus::kStopped;
  return ending == internal::Ending::kLegal ? ExitStatus::kDone : ExitStatus::kRejected;
}

}  // namespace stillwood::cli
