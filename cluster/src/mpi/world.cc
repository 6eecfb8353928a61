#include "cluster/src/mpi/world.h"

#include <mpi.h>

#include <algorithm>
#include <array>
#include <exception>
#include <new>
#include <thread>

#include "absl/strings/str_cat.h"
#include "cluster/src/mpi/heartbeat.h"
#include "cluster/src/mpi/idle_wait.h"
#include "graph/src/threads.h"

namespace stillwood::internal::mpi {
namespace {

struct PeerFailure {
  int rank;
};

std::uint64_t Combine(std::uint64_t value, MPI_Op operation) {
  MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_UINT64_T, operation, MPI_COMM_WORLD);
  return value;
}

std::vector<int> Starts(const std::vector<int>& counts) {
  std::vector<int> starts(counts.size());
  std::exclusive_scan(counts.begin(), counts.end(), starts.begin(), 0);
  return starts;
}

// Of fixed size, since memory may be what has run out.
absl::Status ErrorOf(int rank, const absl::Status& own) {
  struct {
    absl::StatusCode code;
    std::array<char, 8192> message;
  } error = {own.code(), {}};
  own.message().copy(error.message.data(), error.message.size() - 1);
  MPI_Bcast(&error, sizeof error, MPI_BYTE, rank, MPI_COMM_WORLD);
  return {error.code, error.message.data()};
}

}  // namespace

World::World(double link_timeout) {
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_MULTIPLE, &provided);
  MPI_Allreduce(MPI_IN_PLACE, &provided, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
  allows_threads_ = provided >= MPI_THREAD_FUNNELED;
  int rank = 0;
  int size = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &size);
  rank_ = static_cast<std::size_t>(rank);
  size_ = static_cast<std::size_t>(size);
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  MPI_Comm_size(machine, &ranks_on_machine_);
  MPI_Comm_free(&machine);
  if (size > 1 && provided == MPI_THREAD_MULTIPLE)
    heartbeat_ = std::make_unique<Heartbeat>(link_timeout);
}

World::~World() {
  heartbeat_.reset();
  MPI_Finalize();
}

int World::default_threads() const {
  const int cores = CpuQuota().value_or(static_cast<int>(std::thread::hardware_concurrency()));
  return std::clamp(cores / ranks_on_machine_, 1, AvailableThreads());
}

absl::Status World::Together(absl::FunctionRef<void()> work) const {
  absl::Status error;
  try {
    work();
    AgreeOnErrors();
    return error;
  } catch (const PeerFailure& failure) {
    return ErrorOf(failure.rank, error);
  } catch (const RaisedError& failure) {
    error = failure.error;
  } catch (const std::bad_alloc&) {
    error = absl::ResourceExhaustedError(absl::StrCat("not enough memory on rank ", rank_));
  } catch (const std::exception& exception) {
    error = absl::InternalError(absl::StrCat("on rank ", rank_, ": ", exception.what()));
  } catch (...) {
    error = absl::InternalError(absl::StrCat("on rank ", rank_, ": an unknown exception"));
  }
  return ErrorOf(FirstFailure(true), error);
}

int World::FirstFailure(bool failed) const {
  int first = static_cast<int>(failed ? rank_ : size_);
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Iallreduce(MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD, &request);
  // MPI's own wait would spin. After this one all ranks are here, and blocking calls are short.
  for (IdleWait idle_wait;; idle_wait.Wait()) {
    int done = 0;
    MPI_Test(&request, &done, MPI_STATUS_IGNORE);
    if (done != 0) return first;
  }
}

void World::AgreeOnErrors() const {
  const int first = FirstFailure(false);
  if (first != static_cast<int>(size_)) throw PeerFailure{first};
}

std::uint64_t World::Sum(std::uint64_t value) const {
  AgreeOnErrors();
  return Combine(value, MPI_SUM);
}

std::uint64_t World::SumBefore(std::uint64_t value) const {
  AgreeOnErrors();
  std::uint64_t sum = 0;
  MPI_Scan(&value, &sum, 1, MPI_UINT64_T, MPI_SUM, MPI_COMM_WORLD);
  return sum - value;
}

std::uint64_t World::Max(std::uint64_t value) const {
  AgreeOnErrors();
  return Combine(value, MPI_MAX);
}

void World::BroadcastBytes(std::span<std::byte> bytes) const {
  constexpr std::size_t kMostAtOnce = 1 << 30;
  AgreeOnErrors();
  for (std::size_t first = 0; first < bytes.size(); first += kMostAtOnce) {
    const auto size = static_cast<int>(std::min(kMostAtOnce, bytes.size() - first));
    MPI_Bcast(&bytes[first], size, MPI_BYTE, 0, MPI_COMM_WORLD);
  }
}

std::vector<int> World::AlltoallCounts(const std::vector<int>& counts) const {
  std::vector<int> in(size_);
  AgreeOnErrors();
  MPI_Alltoall(counts.data(), 1, MPI_INT, in.data(), 1, MPI_INT, MPI_COMM_WORLD);
  return in;
}

void World::AlltoallItems(const void* out, const std::vector<int>& out_counts, void* in,
                          const std::vector<int>& in_counts, std::size_t item_size) const {
  const std::vector<int> out_starts = Starts(out_counts);
  const std::vector<int> in_starts = Starts(in_counts);
  AgreeOnErrors();
  MPI_Datatype item = MPI_DATATYPE_NULL;
  MPI_Type_contiguous(static_cast<int>(item_size), MPI_BYTE, &item);
  MPI_Type_commit(&item);
  MPI_Alltoallv(out, out_counts.data(), out_starts.data(), item, in, in_counts.data(),
                in_starts.data(), item, MPI_COMM_WORLD);
  MPI_Type_free(&item);
}

}  // namespace stillwood::internal::mpi
