#pragma once

#include <chrono>
#include <thread>

#include "runtime/src/concurrent/backoff.h"

namespace stillwood::internal::mpi {

// Waits for another rank, which may have no core, or may be reading a file for minutes.
class IdleWait {
 public:
  void Wait() {
    constexpr int kWaitsAwake = 1024;
    if (backoff_.waits() < kWaitsAwake) {
      backoff_.Wait();
    } else {
      std::this_thread::sleep_for(std::chrono::microseconds(50));
    }
  }

 private:
  Backoff backoff_;
};

}  // namespace stillwood::internal::mpi
