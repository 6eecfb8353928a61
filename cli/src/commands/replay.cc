#include "absl/strings/str_cat.h"
#include "cli/src/commands/commands.h"
#include "cli/src/outputs.h"
#include "cli/src/reports/report.h"
#include "workbench/src/trace/trace_file.h"
#include "workbench/src/trace/trace_replay.h"

namespace stillwood::cli {
namespace {

using Verdict = internal::TraceReplay::Verdict;

Report ReportReplay(const internal::TraceReplay& replay, const Graph& graph) {
  Report report;
  report.Set("protocol", replay.protocol());
  report.Set("nodes", graph.node_count());
  report.Set("edges", graph.edge_count());
  report.Set("moves", replay.moves());
  report.Set("steps", replay.steps());
  report.Say("trace", absl::StrCat(internal::Printable(replay.protocol()), " on ",
                                   Counted(graph.node_count(), "node"), ": ",
                                   Counted(replay.moves(), "move"), " in ",
                                   Counted(replay.steps(), "step")));
  if (replay.verdict() != Verdict::kExact) {
    const bool differs = replay.verdict() == Verdict::kDiffers;
    report.Set("outcome", std::string(differs ? "differs" : "not replayed"));
    report.Set("reason", replay.reason());
    report.Say(differs ? "differs" : "not replayed", replay.reason());
    return report;
  }
  const bool legal = replay.EndsLegal();
  const bool silent = replay.EndsSilent();
  report.Set("outcome", std::string("exact"));
  report.Set("legal", legal);
  report.Set("silent", silent);
  report.Say("exact", "each move is the one that the rules give");
  report.Say("last state",
             absl::StrCat(legal ? "legal" : "not legal", silent ? ", silent" : ", not silent"));
  return report;
}

}  // namespace

ExitStatus ReplayCommand(const ReplayArguments& arguments) {
  CheckOutputs({arguments.html_path}, {arguments.trace_path});

  GraphFile file;
  internal::TraceReplay replay(arguments.protocols);
  Recording recording({"", arguments.html_path});
  recording.sinks().Add(replay);
  RaiseIfError(internal::ReadTrace(arguments.trace_path, file, recording.sinks()));

  Print(ReportReplay(replay, file.graph), arguments.json);

  RaiseIfError(recording.Save(nullptr));
  // Without its protocol a trace can be shown, but not confirmed.
  const bool only_shown = replay.verdict() == Verdict::kNotTried && !arguments.html_path.empty();
  return replay.verdict() == Verdict::kExact || only_shown ? ExitStatus::kDone
                                                           : ExitStatus::kRejected;
}

}  // namespace stillwood::cli
