// Schedules that a test writes out move by move.
#pragma once

#include <gtest/gtest.h>

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "stillwood/run.h"

namespace stillwood::test {

class Script {
 public:
  // `observer` sees each step, and may fail the test.
  explicit Script(AnyNetwork& network, decltype(RunOptions::observer) observer = {})
      : network_(network), observer_(std::move(observer)) {}

  // Empty if the node is not enabled.
  std::string RuleOf(Node v) const {
    const internal::Machine& machine = internal::MachineOf(network_);
    const int rule = machine.EnabledRule(machine.layout().slot_of(v));
    return rule == internal::kNoRule ? "" : network_.rule_names()[static_cast<std::size_t>(rule)];
  }

  // Each of the nodes in turn makes one move, if it has any.
  void Move(const std::vector<Node>& nodes) {
    for (const Node v : nodes) {
      if (!network_.IsEnabled(v)) continue;
      const RunOptions one_move = {.custom_daemon = [v](Turn& turn) { turn.Choose(v); },
                                   .max_moves = 1,
                                   .observer = observer_};
      EXPECT_EQ(Run(network_, one_move).status(), absl::OkStatus());
    }
  }

  // Each of the nodes in turn must fire this rule.
  void Fire(std::string_view rule, const std::vector<Node>& nodes) {
    for (const Node v : nodes) {
      EXPECT_EQ(RuleOf(v), rule) << "at node " << v;
      Move({v});
    }
  }

  // Moves these nodes in turn, by any rule but `stalled`, until none can move or `is_done()`.
  void Drain(const std::vector<Node>& nodes, std::string_view stalled = "",
             const std::function<bool()>& is_done = {}) {
    for (int passes = 0, moved = 1; std::exchange(moved, 0) != 0; ++passes) {
      ASSERT_LT(passes, 10'000) << "these nodes never stop";
      for (const Node v : nodes) {
        if (is_done && is_done()) return;
        if (!network_.IsEnabled(v) || RuleOf(v) == stalled) continue;
        Move({v});
        ++moved;
      }
    }
  }

 private:
  AnyNetwork& network_;
  decltype(RunOptions::observer) observer_;
};

}  // namespace stillwood::test
