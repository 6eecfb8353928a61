// What a MessageNode holds, and the steps that it takes.
//
// A node repeats a change until all neighbours are likely to have it. Acknowledgements would cost
// far more in a dense network, where each move would make every neighbour send. It asks for an
// answer only from a node that has not yet listed it, or has been quiet for long, and drops one
// that leaves too many questions unanswered. Each beacon carries the whole register and beacons
// never stop, so a wrong copy, count or time only costs a wait.
#pragma once

#include <array>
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
  // Pages go by this number, and a few identities are ordered otherwise.
  std::uint32_t id;
  // Of the last frame from it.
  std::uint32_t frame_number = 0;
  MessageNode::Time heard_at = {};
  // The frame that brought the copy of its register. In a simulation, all who heard it share it.
  std::shared_ptr<const Frame> copy = {};
  // Whether it lists this node.
  bool hears_me = false;
  bool awaits_answer = false;
  std::uint32_t unanswered = 0;
};

// All that changes in a node. It recovers from any values, with each register in its domains.
struct NodeMemory {
  std::vector<std::byte> reg;
  Random random;
  // The beacons that it has yet to send before its first move, and at the shortest interval.
  std::uint32_t listening = 0;
  std::uint32_t repeats = 0;
  std::uint32_t frame_number = 0;
  // It looks at its rules before each beacon and, unless it is idle, at this time.
  bool is_idle = false;
  MessageNode::Time next_look = {};
  Trickle timer = {};
  // In rising order.
  std::vector<Peer> peers = {};
  // Where the next page starts, unless it has nothing urgent.
  std::size_t next_listed = 0;
  // By an identity's last byte: where it was last found. A search would miss the cache at each
  // step.
  std::array<std::uint8_t, 256> places = {};
};

struct NodeState {
  using Time = MessageNode::Time;

  NodeState(std::shared_ptr<LocalRules> local_rules, Id own_id, const NodeOptions& given);

  MessageNode::Action Wake(Time now);
  Time Hear(const std::shared_ptr<const Frame>& frame, Time now);
  // Brings the timers into range, and says when the first is due.
  Time NextCall(Time now);
  std::vector<Copy> Neighbors() const;

  std::shared_ptr<LocalRules> rules;
  Id id;
  NodeOptions options;
  NodeMemory memory;
  MessageNode::Dropped dropped;

 private:
  // The one of that identity, which may be new. Null if the frame is to be dropped.
  Peer* SenderOf(const std::shared_ptr<const Frame>& frame, Time now);
  // Of so many beacons, every peer is likely to hear one.
  std::uint32_t EnoughBeacons() const;
  // Whether a peer that was last heard before this time is quiet.
  Time QuietSince(Time now) const;
  bool MustAsk(const Peer& peer, Time quiet_since) const;
  bool IsBusy(Time now) const;
  void MendTable(Time now);
  void LookAgain(double least_periods, Time now);
  std::optional<int> Look(Time now);
  void Write(const std::byte* reg);
  void Compose(Time now);

  // A peer may leave this many questions unanswered.
  std::uint32_t patience_ = 0;
  std::uint32_t listening_ = 0;
  Time delay_ = {};
  std::vector<std::byte> message_;
};

}  // namespace stillwood::internal
