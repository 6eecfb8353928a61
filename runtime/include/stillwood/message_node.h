// One node of a real network, which runs a protocol's rules on the copies that messages bring it.
// It does no I/O and starts no thread. docs/messages.md says what it promises.
//
//   MessageNode node(MinDegree(), Id{42});
//   Call Wake(now) first, Receive(bytes, now) for each message that arrives, and Wake(now) again at
//   the time that the last of these calls returned. Broadcast what Wake gives.
//
// Messages are not authenticated: whoever can send one can pose as any neighbour.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "stillwood/network.h"

namespace stillwood {

namespace internal {
class LocalRules;
class MessageEngine;
struct NodeState;
}  // namespace internal

// All nodes of a network should have the same, but for the seed.
struct NodeOptions {
  // The time between beacons while anything changes, from 1 ms to an hour. At silence it doubles
  // this many times, up to 16.
  std::chrono::microseconds period = std::chrono::milliseconds(100);
  int doublings = 9;
  // The worst that links are expected to do, as in MessageOptions. The higher these are, the more
  // often a node repeats a change, and the longer it waits before it drops a neighbour.
  double loss = 0.5;
  double delay = 0;
  // The list of neighbours fills a message up to here. It gets 12 bytes however long the rest is.
  std::size_t message_bytes = 100;
  // While its table has this many, a node ignores new senders.
  std::size_t max_neighbors = 256;
  // For its timers and any coins, together with its identity.
  std::uint64_t seed = 1;
};

// Not thread-safe.
class MessageNode {
 public:
  // Since any moment that the caller likes, on a clock that does not jump.
  using Time = std::chrono::microseconds;

  struct Action {
    Time next_call;
    // Empty if there is nothing to broadcast. Valid until the next call.
    std::span<const std::byte> broadcast = {};
    // If it moved: the index of the rule, as in a network's rule_names().
    std::optional<int> rule = {};
  };

  // What it has dropped.
  struct Dropped {
    // Messages with a wrong checksum, length or value.
    std::uint64_t malformed = 0;
    // Those of another version or protocol, or under this node's own identity.
    std::uint64_t foreign = 0;
    // Duplicates, and those that a later one had overtaken.
    std::uint64_t late = 0;
    std::uint64_t table_full = 0;
    // Moves whose rule read a missing neighbour, or left a field's domain.
    std::uint64_t moves = 0;
  };

  // Starts clean. Throws std::invalid_argument if an option is out of range, or if the identity is
  // kNoId. A parameter that takes a Node names this one as NodeOf(id).
  template <Protocol P>
  MessageNode(P protocol, Id id, const NodeOptions& options = {})
      : MessageNode(RulesOf(Network<P>(Graph(), std::move(protocol))), id, options) {}
  MessageNode(MessageNode&&) noexcept;
  MessageNode& operator=(MessageNode&&) noexcept;
  ~MessageNode();

  // Makes at most one move. An early or late call does no harm.
  Action Wake(Time now);
  // Takes any bytes. Returns when to call Wake, which may now be sooner.
  Time Receive(std::span<const std::byte> message, Time now);

  // Its register. Throws std::bad_cast unless P is its protocol.
  template <Protocol P>
  typename P::Register Read() const {
    [[maybe_unused]] const auto& typed =
        dynamic_cast<const internal::ProtocolMachine<P>&>(machine());
    typename P::Register reg;
    std::memcpy(static_cast<void*>(&reg), own_register(), sizeof(reg));
    return reg;
  }

  // Those that it hears and that hear it, in rising order. The rules see only these.
  std::vector<Id> neighbors() const;
  // Whether no rule was enabled when it last looked, and nothing has changed since.
  bool is_idle() const;
  const Dropped& dropped() const;

 private:
  // It decodes a broadcast once for all who hear it, and writes noise.
  friend internal::MessageEngine;

  static std::shared_ptr<internal::LocalRules> RulesOf(const AnyNetwork& network);
  MessageNode(std::shared_ptr<internal::LocalRules> rules, Id id, const NodeOptions& options);

  const internal::Machine& machine() const;
  const std::byte* own_register() const;

  std::unique_ptr<internal::NodeState> state_;
};

}  // namespace stillwood
