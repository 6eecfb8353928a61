#include "stillwood/internal/linked_mpi.h"

const stillwood::internal::MpiSupport* stillwood::internal::LinkedMpi() { return nullptr; }
