// The Trickle timer of RFC 6206. It suppresses nothing, since no two nodes say the same.
#pragma once

#include <algorithm>
#include <cstdint>

#include "stillwood/message_node.h"
#include "stillwood/random.h"

namespace stillwood::internal {

// Any values of the members will do, once Mend has seen them.
struct Trickle {
  using Time = MessageNode::Time;

  void Mend(Time now, const NodeOptions& options) {
    doublings = std::clamp(doublings, 0, options.doublings);
    start = std::clamp(start, now - Interval(options), now);
    send_after = std::clamp(send_after, Time{0}, Interval(options));
  }

  // Starts an interval, with a beacon somewhere in its second half.
  void Start(int new_doublings, Time now, const NodeOptions& options, Random& random) {
    doublings = std::min(new_doublings, options.doublings);
    start = now;
    send_after = std::chrono::floor<Time>(Interval(options) * (1 + random.Fraction()) / 2);
    has_sent = false;
  }

  Time Interval(const NodeOptions& options) const { return options.period * (1 << doublings); }
  // That of the beacon, or else the end of the interval.
  Time Due(const NodeOptions& options) const {
    return start + (has_sent ? Interval(options) : send_after);
  }

  int doublings = 0;
  Time start = Time::min();
  Time send_after = {};
  bool has_sent = true;
};

}  // namespace stillwood::internal
