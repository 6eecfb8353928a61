// Ends the process when another rank stops answering. MPI itself would wait on a cut link for as
// long as TCP does, or for ever.
#pragma once

#include <mpi.h>

#include <condition_variable>
#include <mutex>
#include <thread>

namespace stillwood::internal::mpi {

// A thread of its own exchanges a byte with every rank about once a second, so a rank that is only
// busy still answers. Needs MPI_THREAD_MULTIPLE. All ranks make one and destroy it, together.
class Heartbeat {
 public:
  explicit Heartbeat(double timeout_seconds);
  Heartbeat(const Heartbeat&) = delete;
  Heartbeat& operator=(const Heartbeat&) = delete;
  ~Heartbeat();

 private:
  // Returns whether all ranks are done.
  bool Exchange(char is_done) const;
  [[noreturn]] void GiveUp(int silent_rank) const;

  double timeout_seconds_;
  MPI_Comm ranks_ = MPI_COMM_NULL;
  int rank_ = 0;
  int size_ = 0;
  std::mutex mutex_;
  std::condition_variable ended_;
  // Guarded by the mutex.
  bool is_done_ = false;
  std::thread thread_;
};

}  // namespace stillwood::internal::mpi
