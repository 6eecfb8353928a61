// A protocol's registers on one graph, behind an interface that is no template. Engines and tools
// are compiled once against it; only the rules are compiled for each protocol.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "stillwood/coins.h"
#include "stillwood/internal/large_array.h"
#include "stillwood/internal/layout.h"
#include "stillwood/internal/schema.h"
#include "stillwood/internal/worklist.h"

namespace stillwood::internal {

inline constexpr int kNoRule = -1;

// Not thread-safe by itself: a caller must keep a node's neighbours still while it works there.
class Machine {
 public:
  Machine(Layout layout, const Schema& schema, std::vector<std::string> rule_names);
  virtual ~Machine() = default;

  const Layout& layout() const { return layout_; }
  Layout& layout() { return layout_; }
  const Schema& schema() const { return schema_; }
  const std::vector<std::string>& rule_names() const { return rule_names_; }

  std::byte* register_at(Slot slot) { return &registers_[slot * schema_.register_size]; }
  const std::byte* register_at(Slot slot) const {
    return &registers_[slot * schema_.register_size];
  }

  // The same protocol, with clean registers, on another graph.
  std::unique_ptr<Machine> On(const Graph& graph) const { return On(Layout(graph)); }
  virtual std::unique_ptr<Machine> On(Layout slots) const = 0;

  // Gives the node a clean register.
  virtual void Restart(Slot slot) = 0;

  // The first enabled rule, or kNoRule.
  virtual int EnabledRule(Slot slot) const = 0;

  // Like EnabledRule, and writes the register after the move to `next`, which is aligned like one.
  int Fire(Slot slot, std::byte* next) const { return FireWith(slot, next, nullptr); }
  // If there is a script, any coins fall as it says.
  virtual int FireWith(Slot slot, std::byte* next, CoinScript* script) const = 0;

  // Makes all later coins depend on `seed` too. Each run begins with this.
  void StirCoins(std::uint64_t seed);
  void StirCoins(Slot slot, std::uint64_t seed);

  // Moves the node in place, up to `most_moves` times, and wakes whom each move can enable (itself
  // too, if it stops at the limit). Counts in `moves_by_rule`; returns the last rule or kNoRule.
  virtual int Activate(Slot slot, Depth depth, int most_moves, Worklist& worklist,
                       std::uint64_t* moves_by_rule) = 0;

  // How many rules, from the first, form the lower layer.
  virtual int lower_rule_count() const = 0;

 private:
  Layout layout_;
  const Schema& schema_;
  std::vector<std::string> rule_names_;
  LargeArray<std::byte> registers_;
};

}  // namespace stillwood::internal
