#include "stillwood/internal/worklist.h"

#include <bit>

namespace stillwood::internal {
namespace {

[[gnu::always_inline]] inline void Deliver(Worklist& worklist, Slot slot, Depth depth) {
  if (worklist.local.Covers(slot)) {
    worklist.local.Push(slot, depth);
  } else {
    worklist.outbox.push_back({slot & 0x7fffffff, depth == Depth::kAllLayers});
  }
}

}  // namespace

void Worklist::Wake(Slot slot, Depth depth) { Deliver(*this, slot, depth); }

void Worklist::WakeAll(std::span<const Link> links, Depth depth) {
  for (const Link link : links) Deliver(*this, link.slot, depth);
}

void Worklist::WakeSome(const Link* links, std::uint64_t hits) {
  for (; hits != 0; hits &= hits - 1) {
    Deliver(*this, links[std::countr_zero(hits)].slot, Depth::kUpperLayer);
  }
}

void Worklist::WakeOne(std::span<const Link> links, Id id) {
  const std::size_t position = FindLink(links.data(), links.size(), id);
  if (position < links.size()) Deliver(*this, links[position].slot, Depth::kUpperLayer);
}

}  // namespace stillwood::internal
