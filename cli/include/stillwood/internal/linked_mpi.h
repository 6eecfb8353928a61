// Whether a program has --mpi.
#pragma once

namespace stillwood::internal {

struct MpiSupport;

// Defined by stillwood::mpi. Without MPI, stillwood::no_mpi defines it to give null.
const MpiSupport* LinkedMpi();

}  // namespace stillwood::internal
