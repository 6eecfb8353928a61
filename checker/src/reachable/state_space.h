// The configurations that a search has met, and the steps between them. A state is a row of
// numbers, one for each node's register, so the 2^k - 1 steps of k enabled nodes cost k moves.
// A step with coins is a run of transitions, one for each outcome.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "checker/src/interner.h"
#include "checker/src/node_moves.h"
#include "checker/src/states.h"
#include "stillwood/daemon.h"

namespace stillwood::internal::check {

// States are numbered in the order in which they are met. Uses the machine's registers as scratch.
class StateSpace {
 public:
  StateSpace(Machine& machine, Daemon daemon);

  RegisterNumber NumberOf(const std::byte* reg);
  void AddStart(const Row& row);

  // Finds the steps out of the first state that has not had this done, and leaves that state in the
  // machine. Going in order makes the search breadth-first.
  void ExpandNext();

  // Puts the state's registers in the machine.
  void Load(State state);

  // Gives v the first seed under which its move from the loaded state leads to `to`.
  std::optional<std::uint64_t> SetCoinsThatLead(Node v, State to);

  bool is_randomized() const { return is_randomized_; }
  // These two are for a transition that `transitions` gave. The first is below transition_count().
  std::size_t IndexOf(const Transition& step) const {
    return static_cast<std::size_t>(&step - transitions_.data());
  }
  double ChanceOf(const Transition& step) const {
    return is_randomized_ ? chances_[IndexOf(step)] : 1;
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
  struct Outcome {
    RegisterNumber reg;
    double chance;

    friend auto operator<=>(const Outcome&, const Outcome&) = default;
  };
  // One thing that the daemon can have a node do.
  using Option = std::vector<Outcome>;

  struct Successor {
    Row row;
    std::uint32_t hash;
    Transition step;
  };

  Row RowOf(State state) const;
  // Fills `options_[v]` from the loaded state. False if v is not enabled.
  bool FindOptions(Node v);
  // The first takes an option for each of the nodes `left` of `movers`, and the second an outcome.
  void AddSteps(Row& row, NodeSet left, NodeSet movers);
  void AddOutcomes(Row& row, NodeSet left, Transition& step, double chance);
  // The daemon's choices of movers in rising order, from 0 and back to 0.
  NodeSet NextMovers(NodeSet enabled, NodeSet last) const;
  bool HasNeighbors(NodeSet nodes) const;

  Machine& machine_;
  Daemon daemon_;
  Node node_count_;
  bool is_randomized_;
  std::array<NodeSet, kMostNodes> neighbors_;
  NodeMoves moves_;
  // Only the first `option_counts_[v]` hold; the others keep their memory.
  std::array<std::vector<Option>, kMostNodes> options_;
  std::array<std::size_t, kMostNodes> option_counts_ = {};
  std::array<const Option*, kMostNodes> taken_ = {};
  std::vector<Successor> successors_;
  Interner registers_;
  Interner rows_;
  std::vector<State> starts_;
  std::vector<bool> is_start_;
  std::vector<NodeSet> enabled_;
  std::vector<std::size_t> offsets_ = {0};
  std::vector<Transition> transitions_;
  std::vector<double> chances_;
};

// Takes from the front of `steps` the outcomes of one choice of the daemon.
std::span<const Transition> TakeOutcomes(std::span<const Transition>& steps);

}  // namespace stillwood::internal::check
