// When preloaded, makes PT-Scotch seem to have 16-bit numbers, and MPI to allow no threads if
// $NO_THREADS is set.
#include <mpi.h>

#include <cstdlib>

extern "C" int SCOTCH_numSizeof() { return 2; }

extern "C" int MPI_Init_thread(int* argc, char*** argv, int required, int* provided) {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing has set the environment yet.
  const bool has_threads = std::getenv("NO_THREADS") == nullptr;
  return PMPI_Init_thread(argc, argv, has_threads ? required : MPI_THREAD_SINGLE, provided);
}
