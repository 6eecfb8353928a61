// A protocol's registers on one graph, behind an interface that is no template. Engines and tools
// are compiled once against it; only the rules are compiled for each protocol.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "stillwood/coins.h"
#include "stillwood/internal/broken_rule.h"
#include "stillwood/internal/large_array.h"
#include "stillwood/internal/layout.h"
#include "stillwood/internal/schema.h"
#include "stillwood/internal/worklist.h"

namespace stillwood::internal {

inline constexpr int kNoRule = -1;

struct Firing {
  int rule = kNoRule;
  // Which guards, of the node and its neighbours, the move can change.
  Depth wakes = Depth::kAsleep;
};

// Not thread-safe by itself: a caller must keep a node's neighbours still while it works there.
class Machine {
 public:
  // Throws std::invalid_argument if a node has more neighbours than a register has room for.
  Machine(Layout layout, std::shared_ptr<const Schema> schema, std::vector<std::string> rule_names);
  virtual ~Machine() = default;

  const Layout& layout() const { return layout_; }
  Layout& layout() { return layout_; }
  const Schema& schema() const { return *schema_; }
  const std::vector<std::string>& rule_names() const { return rule_names_; }

  std::byte* register_at(Slot slot) { return &registers_[slot * register_size_]; }
  const std::byte* register_at(Slot slot) const { return &registers_[slot * register_size_]; }

  // Such as "root=1 parent=-". With `before`, only the fields that differ from it.
  std::string Describe(Slot slot, const std::byte* before = nullptr) const {
    return schema_->Format(register_at(slot), before, layout_.links(slot).size());
  }

  // The same protocol, with clean registers, on another graph.
  std::unique_ptr<Machine> On(const Graph& graph) const { return On(Layout(graph)); }
  virtual std::unique_ptr<Machine> On(Layout slots) const = 0;

  // Gives the node a clean register.
  virtual void Restart(Slot slot) = 0;

  // The rule that a move would fire, or kNoRule. Under kUpperLayer the lower guards are taken to be
  // false. If there is a rule, the register after the move goes to `next`, unless that is null; it
  // is aligned like one. If there is a script, any coins and choices fall as it says.
  virtual Firing Evaluate(Slot slot, Depth depth, std::byte* next, CoinScript* script) const = 0;

  int EnabledRule(Slot slot) const { return Fire(slot, nullptr); }
  int Fire(Slot slot, std::byte* next, CoinScript* script = nullptr) const {
    return Evaluate(slot, Depth::kAllLayers, next, script).rule;
  }

  // Puts the node's links in the order that the protocol's parameters ask for, if any.
  virtual void OrderPorts(Slot /*slot*/) {}
  // For a node that has lost links.
  void DropDanglingPointers(Slot slot);
  // Whether the protocol's registers or parameters are tied to the graph as it is.
  virtual bool needs_fixed_graph() const = 0;

  // Makes all later coins depend on `seed` too. Each run begins with this.
  void StirCoins(std::uint64_t seed);
  void StirCoins(Slot slot, std::uint64_t seed);

  // Moves the node in place, up to `most_moves` times, and wakes whom each move can enable (itself
  // too, if it stops at the limit). Counts in `moves_by_rule`; returns the last rule or kNoRule.
  virtual int Activate(Slot slot, Depth depth, int most_moves, Worklist& worklist,
                       std::uint64_t* moves_by_rule) = 0;

  // How many rules, from the first, form the lower layer.
  virtual int lower_rule_count() const = 0;
  // Unlike Schema::has_coins, this is false for rules that only leave choices to the daemon.
  virtual bool is_randomized() const = 0;

  // Throws it again, with the node's identity and register.
  [[noreturn, gnu::cold]] void Blame(Slot slot, const BrokenRule& broken) const;

 protected:
  const std::shared_ptr<const Schema>& shared_schema() const { return schema_; }

 private:
  Layout layout_;
  std::shared_ptr<const Schema> schema_;
  std::size_t register_size_;
  std::vector<std::string> rule_names_;
  LargeArray<std::byte> registers_;
};

}  // namespace stillwood::internal
