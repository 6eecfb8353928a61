// What the page's chart shows, in bounded memory however long the run.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "stillwood/graph.h"

namespace stillwood::internal {

// Cuts the run into at most `kMaxSpans` spans, each of the same number of steps, a power of two.
class Timeline {
 public:
  static constexpr std::size_t kMaxSpans = 512;
  static constexpr std::size_t kRuleGroups = 24;

  struct Span {
    // After its last step, if there is a spanning tree then.
    std::optional<Node> degree;
    // How many distinct nodes moved.
    Node active = 0;
    bool has_fault = false;
    std::array<std::uint64_t, kRuleGroups> moves_by_group = {};
  };

  explicit Timeline(Node node_count);

  void BeginStep();
  void CountMove(Node v, std::size_t rule_group);
  void CountFault();
  // Call at least after each step that ends a span, and after the last.
  void SetDegree(std::optional<Node> degree);

  std::uint64_t step_count() const { return step_count_; }
  std::uint64_t steps_in_span() const { return std::uint64_t{1} << finest_; }
  bool ends_span() const { return step_count_ % steps_in_span() == 0; }
  const std::vector<Span>& spans() const { return levels_.front(); }

 private:
  // Counts of distinct nodes cannot be merged when spans double, so the coarser cuts are kept from
  // the start: `levels_[i]` has spans of 2^(`finest_` + i) steps, and the last has only one.
  std::deque<std::vector<Span>> levels_;
  std::size_t finest_ = 0;
  std::uint64_t step_count_ = 0;
  // For each node, the step of its last move, counted from 0.
  std::vector<std::uint64_t> last_move_;
};

// The group of each rule, for colouring the chart. Rules whose names agree up to a '/' share one,
// and so do all for which the groups run out.
std::vector<std::size_t> GroupRules(std::span<const std::string> rules);

}  // namespace stillwood::internal
