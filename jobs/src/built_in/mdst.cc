#include "catalog/src/protocols.h"
#include "jobs/src/jobs.h"
#include "jobs/src/sites/site.h"
#include "solver/src/check_takes.h"
#include "solver/src/conclude.h"
#include "solver/src/observed_mdst.h"

namespace stillwood::internal::jobs {

Result MdstJob(const TrialRequest& request, Caller& caller) {
  // Before the graph is read, as far as that can be told.
  RaiseIfError(CheckTakes(request.algorithm, request.wanted.options));
  const std::unique_ptr<Site> site = OpenSite(request, caller);

  const char* const protocol = request.algorithm == Algorithm::kStepwise ? "stepwise" : "batch";
  auto [size, found, why] = site->FindTree(BuiltInProtocol(protocol), {ObservedMdst, ConcludeRun});
  if (found.stopped) caller.Stopped("--max-moves");

  const ExitStatus finished = found.excess > 0U ? ExitStatus::kRejected : ExitStatus::kDone;
  Result result = {.status = found.stopped ? ExitStatus::kStopped : finished};
  ReportGraph(size, result.report);
  ReportTree(found, why, /*offers_search=*/request.algorithm != Algorithm::kExact, result.report);
  ReportTrial(found.protocol, found.seconds, result.report);
  result.tree = std::move(found.tree);
  if (found.proof.reason != BoundReason::kSize) result.proof_nodes = found.proof.nodes;
  result.proof_nodes.insert(result.proof_nodes.end(), found.proof.others.begin(),
                            found.proof.others.end());
  site->Finish(result);
  return result;
}

}  // namespace stillwood::internal::jobs
