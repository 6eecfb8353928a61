// Counts the most rounds that a run can take, from its end backwards.
//
// Let r be the most rounds from a state. A run that comes there in the middle of a round has r or
// r - 1 more, and it has r if it can end that round while r is still to be had. So a state's
// summary is r, and the least sets of nodes that some run leaves unserved by the time it goes below
// r. A node is served when it moves or is disabled.
#pragma once

#include <oneapi/tbb/concurrent_vector.h>

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "checker/src/states.h"

namespace stillwood::internal::check {

// Holds r and a single set in place, or else an index into a RoundTable.
using RoundSummary = std::uint32_t;
inline constexpr RoundSummary kEndOfRun = 0;

// Threads share one.
using RoundTable = tbb::concurrent_vector<std::pair<std::uint32_t, std::vector<NodeSet>>>;

// One for each thread.
class RoundCounter {
 public:
  RoundCounter(RoundTable& table, Node node_count)
      : table_(table), set_bits_(std::min<Node>(node_count, 31)) {}

  std::uint32_t RoundsOf(RoundSummary summary) const {
    return summary < kInTable ? summary >> set_bits_ : table_[summary - kInTable].first;
  }

  // Those that can begin from a state, once the present round is done with `waiting`.
  std::uint32_t RoundsAfter(NodeSet waiting, RoundSummary summary) const;

  // Takes each step out of a state, with the summary of where it leads.
  void AddStep(NodeSet movers, RoundSummary to) {
    const std::uint32_t rounds = RoundsOf(to);
    if (rounds > entry_.first) steps_.clear();
    if (rounds >= entry_.first) steps_.emplace_back(movers, to);
    entry_.first = std::max(entry_.first, rounds);
  }

  // Then gives that state's, and is ready for another. A cycle counts as one state, in which those
  // nodes are enabled that it starves.
  RoundSummary Finish(NodeSet enabled);

 private:
  static constexpr RoundSummary kInTable = RoundSummary{1} << 31;

  // The sets of a summary. One that is in place is copied to `room`.
  std::span<const NodeSet> SetsOf(RoundSummary summary, NodeSet& room) const;
  void AddUnserved(NodeSet nodes);
  RoundSummary SummaryOfEntry();

  RoundTable& table_;
  Node set_bits_;
  // Those that lead to the most rounds.
  std::vector<std::pair<NodeSet, RoundSummary>> steps_;
  RoundTable::value_type entry_;
  absl::flat_hash_map<RoundTable::value_type, RoundSummary> known_;
};

}  // namespace stillwood::internal::check
