// A trial that is shared among the ranks of MPI. Every rank runs the job, and only rank 0 has all
// of the report. Trees are by home.
#pragma once

#include <memory>

#include "cluster/src/mpi/world.h"
#include "jobs/src/sites/site.h"

namespace stillwood::internal::jobs {

// Keeps references to all three.
std::unique_ptr<Site> OpenRankSite(const mpi::World& world, const TrialRequest& request,
                                   Caller& caller);

}  // namespace stillwood::internal::jobs
