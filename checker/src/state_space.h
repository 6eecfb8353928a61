// The configurations that a search has met, and the steps between them. A state is a row of
// numbers, one for each node's register, so the 2^k - 1 steps of k enabled nodes cost k moves.
// A step with coins is a run of transitions with the same movers, one for each outcome.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "checker/src/interner.h"
#include "stillwood/daemon.h"
#include "stillwood/internal/machine.h"

namespace stillwood::internal::check {

inline constexpr Node kMostNodes = 16;

// Numbered in the order in which they are met.
using State = std::uint32_t;
inline constexpr State kNoState = ~State{0};

// A bit for each node.
using NodeSet = std::uint32_t;
constexpr NodeSet Only(Node v) { return NodeSet{1} << v; }

using RegisterNumber = std::uint32_t;
using Row = std::array<RegisterNumber, kMostNodes>;

struct Transition {
  State to;
  NodeSet movers;
};

// Uses the machine's registers as scratch.
class StateSpace {
 public:
  StateSpace(Machine& machine, Daemon daemon);

  RegisterNumber NumberOf(const std::byte* reg);
  void AddStart(const Row& row);

  // Finds the steps out of the first state that has not had this done, and leaves that state in the
  // machine. Going in order makes the search breadth-first.
  State ExpandNext();

  // Puts the state's registers in the machine.
  void Load(State state);

  // The first seed of v's coins under which its move from the loaded state leads to `to`.
  std::optional<std::uint64_t> CoinsThatLead(Node v, State to);

  bool has_coins() const { return machine_.schema().has_coins; }
  // For a transition that `transitions` gave. Below transition_count().
  std::size_t IndexOf(const Transition& step) const {
    return static_cast<std::size_t>(&step - transitions_.data());
  }
  State size() const { return rows_.size(); }
  State expanded_count() const { return static_cast<State>(enabled_.size()); }
  std::size_t transition_count() const { return transitions_.size(); }
  std::span<const State> starts() const { return starts_; }

  // For an expanded state.
  NodeSet enabled(State state) const { return enabled_[state]; }
  // None, until the state is expanded.
  std::span<const Transition> transitions(State state) const {
    if (state >= expanded_count()) return {};
    return {transitions_.data() + offsets_[state], transitions_.data() + offsets_[state + 1]};
  }

 private:
  struct Successor {
    Row row;
    NodeSet movers;
    std::uint32_t hash;
  };

  RegisterNumber NumberOfScratch();
  Row RowOf(State state) const;
  // Fills `outcomes_[v]` from the loaded state. False if v is not enabled.
  bool FindOutcomes(Node v);
  // Adds to `successors_` what `row` becomes when the nodes `left` of `movers` move too.
  void AddSuccessors(Row row, NodeSet left, NodeSet movers);
  // The daemon's choices in rising order, from 0 and back to 0.
  NodeSet NextChoice(NodeSet enabled, NodeSet last) const;
  bool HasNeighbors(NodeSet nodes) const;

  Machine& machine_;
  Daemon daemon_;
  Node node_count_;
  std::array<NodeSet, kMostNodes> neighbors_ = {};
  std::size_t register_size_;
  // The bytes of a register that lie in no field, and must not tell two registers apart.
  std::vector<std::size_t> padding_;
  LargeArray<std::byte> scratch_;
  CoinScript script_;
  std::array<std::vector<RegisterNumber>, kMostNodes> outcomes_;
  std::vector<Successor> successors_;
  Interner registers_;
  Interner rows_;
  std::vector<State> starts_;
  std::vector<bool> is_start_;
  std::vector<NodeSet> enabled_;
  std::vector<std::size_t> offsets_ = {0};
  std::vector<Transition> transitions_;
};

}  // namespace stillwood::internal::check
