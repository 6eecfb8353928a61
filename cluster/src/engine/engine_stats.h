// What a run on many ranks cost.
#pragma once

#include <cstdint>
#include <span>

#include "cluster/src/mpi/world.h"
#include "stillwood/run.h"

namespace stillwood::internal::mpi {

struct Traffic {
  // The most that any rank took part in.
  std::uint64_t exchanges = 0;
  // The payload of all their messages.
  std::uint64_t bytes = 0;
};

// Of all ranks together.
struct EngineStats {
  RunStats run;
  Traffic traffic;
  // By `max_moves` or `should_stop`.
  bool stopped = false;
};

// The moves and the traffic of all ranks, from those of each.
inline EngineStats AddUp(const World& world, std::span<const std::uint64_t> moves_by_rule,
                         Traffic traffic) {
  EngineStats stats = {.run = {},
                       .traffic = {world.Max(traffic.exchanges), world.Sum(traffic.bytes)}};
  for (const std::uint64_t moves : moves_by_rule) {
    stats.run.moves += stats.run.moves_by_rule.emplace_back(world.Sum(moves));
  }
  return stats;
}

}  // namespace stillwood::internal::mpi
