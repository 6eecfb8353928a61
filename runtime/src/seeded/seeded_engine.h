// The paper's model, step by step on one thread: a daemon picks enabled nodes, all of them read the
// same configuration, and then all of them write.
//
// Where a daemon moves one node at a time, looking at a hub after each move of a neighbour would
// take time for the square of its degree. So a hub gets a few looks in each round. After those it
// moves at once if the round waits for it, and otherwise is set aside until the round ends. The
// nodes that a round waits for are always known, so rounds are counted exactly.
#pragma once

#include <cstdint>
#include <vector>

#include "absl/functional/function_ref.h"
#include "runtime/src/touched_nodes.h"
#include "stillwood/daemon.h"
#include "stillwood/internal/machine.h"
#include "stillwood/random.h"
#include "stillwood/run.h"

namespace stillwood::internal {

// A daemon that chooses at random, written as a user's own would be. The result refers to the
// layout.
CustomDaemon BuiltInDaemon(Daemon daemon, const Layout& layout);

class SeededEngine final : private Turn {
 public:
  // `touched` learns of each node that moves.
  SeededEngine(Machine& machine, const RunOptions& options, TouchedNodes* touched = nullptr);

  // Steps until silence, or until `should_pause(moves)`. A later call goes on from there.
  absl::Status Run(absl::FunctionRef<bool(std::uint64_t)> should_pause);
  RunStats Stats() const;

  // Between runs: something has changed at the node or next to it.
  void Wake(Slot slot) { Reevaluate(slot); }

 private:
  static constexpr std::uint32_t kDisabled = std::numeric_limits<std::uint32_t>::max();
  static constexpr std::uint8_t kLooksAtAHub = 8;

  struct NodeState {
    // Where the node stands in enabled_.
    std::uint32_t position = kDisabled;
    bool chosen = false;
    // Which of its guards the moves of this step may have changed.
    Depth stale = Depth::kAsleep;
    // Of a hub, in this round.
    std::uint8_t looks = 0;
  };

  std::span<const Move> enabled() const override { return enabled_; }
  std::span<const Move> waiting() const override { return enabled().first(waiting_count_); }
  std::uint64_t stalled_steps() const override { return stalled_steps_; }
  Random& random() override { return random_; }
  void Preview(Node v, const std::function<void()>& look) override;
  void Choose(Node v) override;

  absl::Status Step();
  absl::Status AskDaemon();
  // Notes the daemon's mistake if v is not enabled.
  bool MayMove(Node v);
  void MoveTogether();
  absl::Status MoveAndAudit(Slot slot);

  // After a move at the node or next to it. False if the node is set aside instead.
  bool TakeLook(Slot slot);
  void RecallHubsIfRoundIsOver();

  Slot slot_of(Node v) const { return machine_.layout().slot_of(v); }
  int rule_at(Slot slot) const;
  bool IsInLowerLayer(int rule) const { return rule != kNoRule && rule < lower_rule_count_; }
  void Reevaluate(Slot slot, Depth depth = Depth::kAllLayers);
  void Disable(Slot slot);
  bool IsWaiting(Slot slot) const { return nodes_[slot].position < waiting_count_; }
  void StopWaiting(Slot slot);
  void SwapPositions(std::size_t a, std::size_t b);

  Machine& machine_;
  const RunOptions& options_;
  TouchedNodes* touched_;
  CustomDaemon daemon_;
  Random random_;
  int lower_rule_count_;
  std::vector<NodeState> nodes_;
  // Those that the current round waits for come first.
  std::vector<Move> enabled_;
  std::size_t waiting_count_ = 0;
  std::vector<Move> chosen_;
  std::vector<Slot> stale_;
  // Looks are counted only at nodes of a greater degree.
  std::size_t hub_degree_;
  // The hubs that have had a look in this round, and those that ran out of looks while waiting.
  std::vector<Slot> seen_hubs_;
  std::vector<Slot> overdue_hubs_;
  absl::Status daemon_mistake_;
  LargeArray<std::byte> next_registers_;
  Worklist woken_;
  std::uint64_t steps_ = 0;
  std::uint64_t stalled_steps_ = 0;
  std::uint64_t rounds_ = 0;
  std::uint64_t move_count_ = 0;
  std::vector<std::uint64_t> moves_by_rule_;
  bool audits_domains_;
};

}  // namespace stillwood::internal
