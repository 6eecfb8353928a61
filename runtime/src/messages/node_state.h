// What a MessageNode holds, and the steps that it takes.
//
// A node stays at the shortest interval until each neighbour has listed the version of its
// register. It asks those that have not, and those that have been quiet for long, and drops one
// that leaves too many questions unanswered. Every beacon carries the whole register and beacons
// never stop, so a wrong version, count or time can only cost a bounded wait.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "absl/status/status.h"
#include "runtime/src/messages/local_rules.h"
#include "runtime/src/messages/trickle.h"
#include "stillwood/message_node.h"

namespace stillwood::internal {

absl::Status CheckLossAndDelay(double loss, double delay);

// A node that this one hears.
struct Peer {
  // Pages go by this, since a few identities are not ordered as their numbers are.
  std::uint32_t number() const { return static_cast<std::uint32_t>(id); }

  Id id;
  // Of the last frame from it.
  MessageNode::Time heard_at = {};
  std::uint8_t frame_number = 0;
  std::uint8_t version = 0;
  std::vector<std::byte> copy = {};
  // Whether it lists this node, and with which version.
  bool hears_me = false;
  std::uint8_t my_version = 0;
  bool awaits_answer = false;
  std::uint32_t unanswered = 0;
};

// All that changes in a node. It recovers from any values, but for the sizes of the registers.
struct NodeMemory {
  std::vector<std::byte> reg;
  Random random;
  // The beacons that it has yet to send before its first move.
  std::uint32_t listening;
  std::uint8_t version = 0;
  std::uint8_t frame_number = 0;
  bool is_idle = false;
  Trickle timer = {};
  // In the order of their numbers.
  std::vector<Peer> peers = {};
  // Where the next page starts, unless it has nothing urgent.
  std::size_t next_listed = 0;
};

struct NodeState {
  using Time = MessageNode::Time;

  NodeState(std::shared_ptr<LocalRules> local_rules, Id own_id, const NodeOptions& given);

  MessageNode::Action Wake(Time now);
  Time Hear(const Frame& frame, Time now);
  std::vector<Copy> Neighbors() const;

  std::shared_ptr<LocalRules> rules;
  Id id;
  NodeOptions options;
  NodeMemory memory;
  MessageNode::Dropped dropped;

 private:
  // The one of that identity, which may be new. Null if the frame is to be dropped.
  Peer* SenderOf(const Frame& frame, Time now);
  // Whether a peer that was last heard before this time is quiet.
  Time QuietSince(Time now) const;
  bool MustAsk(const Peer& peer, Time quiet_since) const;
  bool IsBusy(Time now) const;
  void MendTable(Time now);
  std::optional<int> Move();
  void Write(const std::byte* reg);
  void Compose(Time now);

  // A peer may leave this many questions unanswered.
  std::uint32_t patience_ = 0;
  std::uint32_t listening_ = 0;
  Time delay_ = {};
  std::vector<std::byte> message_;
};

}  // namespace stillwood::internal
