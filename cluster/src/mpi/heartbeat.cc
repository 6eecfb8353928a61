#include "cluster/src/mpi/heartbeat.h"

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <vector>

namespace stillwood::internal::mpi {

Heartbeat::Heartbeat(double timeout_seconds) : timeout_seconds_(timeout_seconds) {
  MPI_Comm_dup(MPI_COMM_WORLD, &ranks_);
  MPI_Comm_rank(ranks_, &rank_);
  MPI_Comm_size(ranks_, &size_);
  thread_ = std::thread([this] {
    for (bool is_done = false; !Exchange(is_done ? 1 : 0);) {
      std::unique_lock lock(mutex_);
      is_done = ended_.wait_for(lock, std::chrono::seconds(1), [&] { return is_done_; });
    }
  });
}

Heartbeat::~Heartbeat() {
  {
    const std::scoped_lock lock(mutex_);
    is_done_ = true;
  }
  ended_.notify_one();
  thread_.join();
  MPI_Comm_free(&ranks_);
}

bool Heartbeat::Exchange(char is_done) const {
  constexpr std::chrono::duration<double> kTick = std::chrono::milliseconds(5);
  const auto size = static_cast<std::size_t>(size_);
  std::vector<char> answers(size);
  std::vector<MPI_Request> requests(2 * size);
  for (std::size_t peer = 0; peer < size; ++peer) {
    MPI_Irecv(&answers[peer], 1, MPI_CHAR, static_cast<int>(peer), 0, ranks_, &requests[peer]);
    MPI_Isend(&is_done, 1, MPI_CHAR, static_cast<int>(peer), 0, ranks_, &requests[size + peer]);
  }
  // Unlike a clock, the ticks stand still while the job is suspended.
  double waited = 0;
  for (std::size_t next = 0; next < requests.size();) {
    int is_complete = 0;
    MPI_Test(&requests[next], &is_complete, MPI_STATUS_IGNORE);
    if (is_complete != 0) {
      ++next;
      continue;
    }
    std::this_thread::sleep_for(kTick);
    waited += kTick.count();
    // A peer may be a second behind.
    if (waited > timeout_seconds_ + 1) GiveUp(static_cast<int>(next % size));
  }
  return std::ranges::count(answers, 0) == 0;
}

// The main thread may be anywhere, and even MPI_Abort needs the network. No output file has a name
// until it is whole.
void Heartbeat::GiveUp(int silent_rank) const {
  std::fprintf(stderr,
               "error: rank %d has heard nothing from rank %d for %g s; a link or a host is down\n",
               rank_, silent_rank, timeout_seconds_);
  std::_Exit(2);
}

}  // namespace stillwood::internal::mpi
