// How each of our protocols is model-checked.
#pragma once

#include "stillwood/internal/check/job.h"

namespace stillwood::internal::check {

// stabilization.cc
void CheckTreeAndLead(const Job& job);
void CheckTreeAndLeadAsPrinted(const Job& job);
void CheckNca(const Job& job);
void CheckStepwise(const Job& job);
void CheckBatch(const Job& job);

// loop_freedom.cc
void CheckSwitch(const Job& job);

}  // namespace stillwood::internal::check
