// The check of one protocol on one graph.
#pragma once

#include "stillwood/graph.h"
#include "stillwood/internal/check/sweep.h"
#include "stillwood/internal/checks/checks.h"
#include "stillwood/random.h"

namespace stillwood::internal::check {

struct Job {
  const Graph& graph;
  const SweepOptions& options;
  Sweep& sweep;
  Random& random;
};

// stabilization.cc
void CheckTreeAndLead(const Job& job);
void CheckTreeAndLeadAsPrinted(const Job& job);
void CheckNca(const Job& job);
void CheckStepwise(const Job& job);
void CheckBatch(const Job& job);

// loop_freedom.cc
void CheckSwitch(const Job& job);

}  // namespace stillwood::internal::check
