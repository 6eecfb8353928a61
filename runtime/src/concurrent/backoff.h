#pragma once

#include <thread>

namespace stillwood::internal {

// Spins briefly, then yields, since the thread that we wait for may have no core.
class Backoff {
 public:
  void Wait() {
    constexpr int kSpins = 128;
    if (++waits_ > kSpins) {
      std::this_thread::yield();
    } else {
#if defined(__x86_64__)
      __builtin_ia32_pause();
#endif
    }
  }

  int waits() const { return waits_; }

 private:
  int waits_ = 0;
};

}  // namespace stillwood::internal
