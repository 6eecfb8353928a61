// Unsettles the threads of a run from inside its rules, and sees whether they really overlap.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <thread>

#include "stillwood/random.h"

namespace stillwood::test {

inline int MoreThreadsThanCores() {
  return static_cast<int>(std::max(6U, std::thread::hardware_concurrency() + 2));
}

// Thread-safe. Every access is relaxed, or it would order the threads and hide their races.
class Jostle {
 public:
  // Now and then gives up the core. Until two threads have been here at once, each one lingers, so
  // that they meet even on one busy core.
  void Interrupt() {
    constexpr auto kRelaxed = std::memory_order_relaxed;
    if (inside_.fetch_add(1, kRelaxed) != 0) overlapped_.store(true, kRelaxed);
    if (!overlapped()) {
      std::this_thread::sleep_for(std::chrono::milliseconds(2));
    } else if (Random::Mix(calls_.fetch_add(1, kRelaxed)) % 8 == 0) {
      std::this_thread::yield();
    }
    inside_.fetch_sub(1, kRelaxed);
  }

  bool overlapped() const { return overlapped_.load(std::memory_order_relaxed); }

 private:
  std::atomic<int> inside_ = 0;
  std::atomic<bool> overlapped_ = false;
  std::atomic<std::uint64_t> calls_ = 0;
};

}  // namespace stillwood::test
