// The own nodes that have a neighbour on another rank. They move together, in steps.
#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "cluster/src/engine/halo.h"
#include "cluster/src/engine/move_log.h"
#include "runtime/src/concurrent/block_scheduler.h"

namespace stillwood::internal::mpi {

// Nothing here is collective, and nothing may run while the inner nodes do.
class Frontier {
 public:
  // Starts with every node woken. The log may be null.
  Frontier(Machine& machine, BlockScheduler& scheduler, Halo& halo, MoveLog* move_log);

  // Moves the woken nodes that are enabled, oldest first and as many as an exchange can carry. All
  // read before any writes. Returns the links that they had to read.
  std::uint64_t Step();

  // `Wakes` is a promise about one move at a time, so here a change wakes every neighbour.
  void WakeAround(Slot slot, Depth depth);

  // After a step: whether no node moved in it, and none is left to look at.
  bool at_rest() const { return woken_.length == 0 && hubs_.empty(); }
  const std::vector<std::uint64_t>& moves_by_rule() const { return moves_by_rule_; }

 private:
  struct Mover {
    Slot slot;
    Firing firing;
  };

  std::byte* next_register(std::size_t mover) {
    return &next_registers_[mover * machine_.schema().register_size];
  }

  // Works out the node's move, if it has one. Returns its links.
  std::int64_t Consider(Slot slot);
  void WriteMoves();

  Machine& machine_;
  const Layout& layout_;
  BlockScheduler& scheduler_;
  Halo& halo_;
  MoveLog* move_log_;
  std::vector<Slot> ring_;
  std::vector<Depth> pending_;
  SlotQueue woken_;
  // Woken hubs wait here until steps and other nodes have earned them a scan. Otherwise a change
  // that creeps past a hub's neighbours would cost a scan at each of them.
  std::deque<Slot> hubs_;
  std::int64_t hub_credit_ = 0;
  int quiet_steps_ = 0;
  std::vector<Mover> movers_;
  LargeArray<std::byte> next_registers_;
  std::vector<std::uint64_t> moves_by_rule_;
};

}  // namespace stillwood::internal::mpi
