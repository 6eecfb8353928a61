// The synchronous daemon. It has nothing to choose, so a node's guards and action are evaluated in
// one go, in the order of memory, and threads share a large step. The result does not depend on
// them.
#pragma once

#include <atomic>
#include <cstdint>
#include <vector>

#include "absl/functional/function_ref.h"
#include "runtime/src/touched_nodes.h"
#include "stillwood/internal/machine.h"
#include "stillwood/run.h"

namespace stillwood::internal {

class SynchronousEngine {
 public:
  // `touched` learns of each node that moves.
  SynchronousEngine(Machine& machine, const RunOptions& options, TouchedNodes* touched = nullptr);

  // Steps until silence, or until `should_pause(moves)`. A later call goes on from there.
  absl::Status Run(absl::FunctionRef<bool(std::uint64_t)> should_pause);
  RunStats Stats() const;

  // Between runs: something has changed at the node or next to it.
  void Wake(Slot slot) { WakeGroup(slot / kGroup, Bit(slot), Bit(slot)); }

 private:
  // Slots go in groups, with a bit for each.
  static constexpr Slot kGroup = 64;
  static constexpr std::uint64_t Bit(Slot slot) { return std::uint64_t{1} << slot % kGroup; }

  struct Awake {
    std::atomic<std::uint64_t> any_layer = 0;
    std::atomic<std::uint64_t> all_layers = 0;
  };

  struct PlannedMove {
    Slot slot;
    Firing firing;
  };

  // One thread's part of a step.
  struct alignas(64) Part {
    std::vector<Slot> groups;
    std::vector<PlannedMove> moves;
    // The registers after these moves, end to end.
    std::byte* next = nullptr;
    // Since the start.
    std::vector<std::uint64_t> moves_by_rule;
  };

  void WakeGroup(Slot group, std::uint64_t any_layer, std::uint64_t all_layers);
  void DivideAwakeGroups();
  absl::Status ForEachPart(void (SynchronousEngine::*work)(Part&));
  void Plan(Part& part);
  void Commit(Part& part);
  absl::Status CountAndReport();

  Machine& machine_;
  const RunOptions& options_;
  TouchedNodes* touched_;
  std::vector<Awake> awake_;
  // A bit for each group that has a node awake.
  std::vector<std::atomic<std::uint64_t>> awake_groups_;
  std::vector<Slot> listed_groups_;
  std::vector<Part> parts_;
  std::size_t parts_in_use_ = 0;
  LargeArray<std::byte> next_registers_;
  bool silent_ = false;
  std::uint64_t moves_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace stillwood::internal
