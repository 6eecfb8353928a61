// A seeded simulation of a MessageNode at each node, over links that lose, delay, repeat and
// reorder. The network's own registers follow the nodes', so that all that watches a run can read
// them.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <queue>
#include <tuple>
#include <vector>

#include "absl/functional/function_ref.h"
#include "runtime/src/messages/node_state.h"
#include "runtime/src/run_observer.h"
#include "runtime/src/touched_nodes.h"
#include "stillwood/run.h"

namespace stillwood::internal {

// The greatest loss of any link. Fails if that or another option is out of range.
absl::StatusOr<double> WorstLoss(const MessageOptions& options, const Layout& layout);

class MessageEngine {
 public:
  // WorstLoss must accept the options. The network's graph and layout may change between runs.
  // `observer` hears of a register that changes without a move.
  MessageEngine(AnyNetwork& network, const RunOptions& options, TouchedNodes* touched = nullptr,
                RunObserver* observer = nullptr);

  // Goes on until silence, or until `should_pause(moves)`, which it asks before each period. The
  // network is silent once all tables and copies are right, and no node is enabled.
  absl::Status Run(absl::FunctionRef<bool(std::uint64_t)> should_pause);
  // Beacons go on at silence too.
  absl::Status RunPeriod();
  const RunStats& Stats() const { return stats_; }

  // Between runs, after events. These nodes take the register that the network has for them: the
  // first as new nodes, and the others with noise in all else that they hold. No other node is
  // told.
  void Strike(std::span<const Node> restarted, std::span<const Node> corrupted);

 private:
  using Time = MessageNode::Time;

  // A frame that reaches a node or, without one, the node's timer.
  struct Occurrence {
    Time time;
    std::uint64_t order;
    Node node;
    std::shared_ptr<const Frame> frame;

    bool operator>(const Occurrence& other) const {
      return std::tie(time, order) > std::tie(other.time, other.order);
    }
  };

  Machine& machine() { return MachineOf(network_); }
  std::span<std::byte> RegisterOf(Node v);
  std::span<const Link> LinksOf(Node v);
  NodeState& StateOf(Node v) { return *nodes_[v].state_; }

  void Start(Node v);
  void Corrupt(Node v);
  void SetTimer(Node v, Time time);
  absl::Status Wake(Node v);
  void Broadcast(Node v, std::span<const std::byte> message);
  bool IsSettled(Node v);

  AnyNetwork& network_;
  const RunOptions& options_;
  TouchedNodes* touched_;
  RunObserver* observer_;
  Random random_;
  NodeOptions node_options_;
  Time delay_;
  std::shared_ptr<LocalRules> rules_;
  std::vector<MessageNode> nodes_;
  // An occurrence of a timer at any other time is void.
  std::vector<Time> timers_;
  std::priority_queue<Occurrence, std::vector<Occurrence>, std::greater<>> queue_;
  std::uint64_t queued_ = 0;
  Time now_ = {};
  Time last_change_ = {};
  // The search for a node that is not settled goes on from the last one that it found.
  Node unsettled_ = 0;
  LargeArray<std::byte> next_register_;
  RunStats stats_;
};

}  // namespace stillwood::internal
