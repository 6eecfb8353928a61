// The switch for the faults that faults.cmake plants in a copy of the engine.
#pragma once

#include <atomic>
#include <cstdlib>
#include <string_view>

namespace stillwood::test {

// NOLINTNEXTLINE(concurrency-mt-unsafe): read before main starts any thread.
inline const char* const kPlantedFault = std::getenv("STILLWOOD_PLANTED_FAULT");

inline bool Planted(std::string_view fault) {
  return kPlantedFault != nullptr && kPlantedFault == fault;
}

inline bool EveryTenthTime() {
  static std::atomic<unsigned> calls = 0;
  return calls.fetch_add(1, std::memory_order_relaxed) % 10 == 9;
}

}  // namespace stillwood::test
