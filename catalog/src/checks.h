// How each of our protocols is model-checked.
#pragma once

#include "stillwood/internal/check/job.h"
#include "stillwood/min_degree.h"

namespace stillwood::internal::check {

// stabilization.cc
void CheckTreeAndLead(const Job& job);
void CheckTreeAndLeadAsPrinted(const Job& job);
void CheckNca(const Job& job);
void CheckMinDegree(const Job& job, const MinDegree& protocol);
void CheckSingleFaults(const Job& job, const MinDegree& protocol);

// loop_freedom.cc
void CheckSwitch(const Job& job);

}  // namespace stillwood::internal::check
