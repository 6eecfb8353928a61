#include "catalog/src/protocols.h"
#include "jobs/src/jobs.h"
#include "jobs/src/sites/site.h"
#include "solver/src/observed_mdst.h"

namespace stillwood::internal::jobs {

Result MdstJob(const TrialRequest& request, Caller& caller) {
  const std::unique_ptr<Site> site = OpenSite(request, caller);

  const char* const protocol = request.algorithm == Algorithm::kStepwise ? "stepwise" : "batch";
  auto [size, found, why] = site->FindTree(BuiltInProtocol(protocol), ObservedMdst);
  const bool exact = request.algorithm == Algorithm::kExact;
  const bool stopped = !found.certificate || (exact && !found.certificate->optimal);
  if (stopped) caller.Stopped("--max-moves");

  Result result = {.status = stopped ? ExitStatus::kStopped : ExitStatus::kDone,
                   .tree = std::move(found.tree)};
  ReportGraph(size, result.report);
  ReportDegree(found.degree, found.certificate, found.proof.reason, why, result.report);
  if (!exact) ReportOpenQuestion(found.certificate, result.report);
  ReportTrial(found.protocol, found.seconds, result.report);
  site->Finish(result);
  return result;
}

}  // namespace stillwood::internal::jobs
