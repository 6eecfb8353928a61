#include "absl/strings/str_cat.h"
#include "jobs/src/files/outputs.h"
#include "jobs/src/jobs.h"
#include "workbench/src/trace/trace_file.h"
#include "workbench/src/trace/trace_replay.h"

namespace stillwood::internal::jobs {
namespace {

using Verdict = TraceReplay::Verdict;

Report ReportReplay(const TraceReplay& replay, const Graph& graph) {
  Report report;
  report.Set("protocol", replay.protocol());
  report.Set("nodes", graph.node_count());
  report.Set("edges", graph.edge_count());
  report.Set("moves", replay.moves());
  report.Set("steps", replay.steps());
  report.Say(
      "trace",
      absl::StrCat(Printable(replay.protocol()), " on ", Counted(graph.node_count(), "node"), ": ",
                   Counted(replay.moves(), "move"), " in ", Counted(replay.steps(), "step")));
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

Result ReplayJob(const ReplayRequest& request, Caller& caller) {
  CheckOutputs({request.html_path}, {request.trace_path});

  GraphFile file;
  TraceReplay replay(request.protocols);
  Recording recording({"", request.html_path});
  recording.sinks().Add(replay);
  recording.Judge(request.protocols);
  RaiseIfError(ReadTrace(request.trace_path, file, recording.sinks()));

  const Report report = ReportReplay(replay, file.graph);
  caller.Show(report);

  if (replay.verdict() == Verdict::kDiffers) recording.DropJudgement();
  RaiseIfError(recording.Save(nullptr));
  // Without its protocol a trace can be shown, but not confirmed.
  const bool only_shown = replay.verdict() == Verdict::kNotTried && !request.html_path.empty();
  const bool passed = replay.verdict() == Verdict::kExact || only_shown;
  return {passed ? ExitStatus::kDone : ExitStatus::kRejected, report};
}

}  // namespace stillwood::internal::jobs
