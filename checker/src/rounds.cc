#include "checker/src/rounds.h"

#include <new>

namespace stillwood::internal::check {

RoundSummary RoundCounter::Finish(NodeSet enabled) {
  auto& [rounds, unserved] = entry_;
  for (const auto& [movers, to] : steps_) {
    const NodeSet waiting = Without(enabled, movers);
    NodeSet room = 0;
    for (const NodeSet later : SetsOf(to, room)) AddUnserved(waiting & later);
    // A whole round fits in before the others.
    if (unserved.front() == 0) {
      ++rounds;
      unserved.front() = enabled;
      break;
    }
  }
  const RoundSummary summary = SummaryOfEntry();
  steps_.clear();
  rounds = 0;
  unserved.clear();
  return summary;
}

std::uint32_t RoundCounter::RoundsAfter(NodeSet waiting, RoundSummary summary) const {
  NodeSet room = 0;
  const bool ends_in_time = std::ranges::any_of(
      SetsOf(summary, room), [&](NodeSet unserved) { return (unserved & waiting) == 0; });
  return RoundsOf(summary) - (ends_in_time ? 0 : 1);
}

std::span<const NodeSet> RoundCounter::SetsOf(RoundSummary summary, NodeSet& room) const {
  if (summary >= kInTable) return table_[summary - kInTable].second;
  room = summary & (Only(set_bits_) - 1);
  return {&room, 1};
}

void RoundCounter::AddUnserved(NodeSet nodes) {
  std::vector<NodeSet>& sets = entry_.second;
  if (std::ranges::any_of(sets, [&](NodeSet set) { return Without(set, nodes) == 0; })) return;
  std::erase_if(sets, [&](NodeSet set) { return Without(nodes, set) == 0; });
  sets.push_back(nodes);
}

RoundSummary RoundCounter::SummaryOfEntry() {
  auto& [rounds, unserved] = entry_;
  if (unserved.size() == 1 && rounds < kInTable >> set_bits_) {
    return rounds << set_bits_ | static_cast<RoundSummary>(unserved.front());
  }
  std::ranges::sort(unserved);
  const auto [known, is_new] = known_.try_emplace(entry_);
  if (is_new) {
    const auto index = static_cast<std::size_t>(table_.push_back(entry_) - table_.begin());
    // Out of numbers is as good as out of memory.
    if (index >= kInTable) throw std::bad_alloc();
    known->second = kInTable + static_cast<RoundSummary>(index);
  }
  return known->second;
}

}  // namespace stillwood::internal::check
