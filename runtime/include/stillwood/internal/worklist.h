// The nodes that a worker has yet to look at in the block it holds, and its mail for other blocks.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "stillwood/internal/links.h"

namespace stillwood::internal {

// Which guards a woken node must evaluate. See `Layered` in rules.h.
enum class Depth : std::uint8_t { kAsleep, kUpperLayer, kAllLayers };

// Graph::kMaxNodes leaves the highest bit of a slot free.
struct WakeUp {
  Slot slot : 31;
  Slot all_layers : 1;

  Depth depth() const { return all_layers != 0 ? Depth::kAllLayers : Depth::kUpperLayer; }
};

// A first-in, first-out queue that holds each slot of one block at most once.
struct SlotQueue {
  Slot first = 0;
  Slot size = 0;
  // Both have `size` entries.
  Slot* ring = nullptr;
  Depth* pending = nullptr;
  Slot head = 0;
  Slot length = 0;

  bool Covers(Slot slot) const { return slot - first < size; }

  void Push(Slot slot, Depth depth) {
    Depth& waiting = pending[slot - first];
    if (waiting >= depth) return;
    if (waiting == Depth::kAsleep) {
      const Slot tail = head + length++;
      ring[tail < size ? tail : tail - size] = slot;
    }
    waiting = depth;
  }

  // The slot counts as queued until Take, so wake-ups before that merge into one.
  Slot Pop() {
    const Slot slot = ring[head];
    head = head + 1 == size ? 0 : head + 1;
    --length;
    return slot;
  }

  Depth Take(Slot slot) const { return std::exchange(pending[slot - first], Depth::kAsleep); }
};

struct Worklist {
  SlotQueue local;
  std::vector<WakeUp> outbox;

  // Out of line, or each rule of each protocol would carry a copy.
  void Wake(Slot slot, Depth depth);
  void WakeAll(std::span<const Link> links, Depth depth);
  // These two follow a move of the upper layer. Bit i of `hits` stands for links[i].
  void WakeSome(const Link* links, std::uint64_t hits);
  void WakeOne(std::span<const Link> links, Id id);
};

}  // namespace stillwood::internal
