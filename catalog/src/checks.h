// How each of our protocols is model-checked.
#pragma once

#include "stillwood/examples/tree_and_lead_as_printed.h"
#include "stillwood/internal/check/job.h"
#include "stillwood/min_degree.h"

namespace stillwood::internal::check {

// stabilization.cc
void CheckTreeAndLead(const Job& job);
// With distances that wrap so soon that its livelock is a short cycle.
TreeAndLeadAsPrinted CheckedAsPrinted(const Graph& graph);
void CheckTreeAndLeadAsPrinted(const Job& job);
void CheckNca(const Job& job);
void CheckMinDegree(const Job& job, const MinDegree& protocol);
void CheckSingleFaults(const Job& job, const MinDegree& protocol);

// loop_freedom.cc
void CheckSwitch(const Job& job);

}  // namespace stillwood::internal::check
