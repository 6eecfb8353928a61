// The configurations that a search has met, and the steps between them. A state is a row of
// numbers, one for each node's register, so the 2^k - 1 steps of k enabled nodes cost k moves.
// A step with coins is a run of transitions, one for each outcome.
#pragma once

#include <array>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "checker/src/interner.h"
#include "checker/src/node_moves.h"
#include "checker/src/states.h"
#include "stillwood/daemon.h"
#include "stillwood/internal/registers.h"

namespace stillwood::internal::check {

struct Transition {
  State to;
  // Stands for all else about it, which many transitions share.
  std::uint32_t label;

  friend bool operator==(Transition, Transition) = default;
};

// States are numbered in the order in which they are met. Uses the machine's registers as scratch.
class StateSpace {
 public:
  struct Outcome {
    RegisterNumber reg;
    double chance;

    friend auto operator<=>(const Outcome&, const Outcome&) = default;
  };
  // One thing that the daemon can have a node do.
  struct Option {
    std::uint16_t rule = 0;
    std::vector<Outcome> outcomes;

    friend auto operator<=>(const Option&, const Option&) = default;
  };

  // Unless it `tells_rules`, two rules that do the same give one step.
  StateSpace(Machine& machine, Daemon daemon, bool tells_rules);

  RegisterNumber NumberOf(const std::byte* reg);
  void AddStart(const Row& row);

  // Finds the steps out of the first state that has not had this done, and leaves that state in the
  // machine. Going in order makes the search breadth-first.
  void ExpandNext();
  // From what the machine holds, in order and each once. Valid until the next call for v.
  std::span<const Option> FindOptions(Node v);

  // These put registers in the machine.
  void Load(Node v, RegisterNumber reg);
  void Load(const Row& row);
  Registers RegistersOf(State state) const;

  bool is_randomized() const { return is_randomized_; }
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
  // For a transition that `transitions` gave. It is below transition_count().
  std::size_t IndexOf(const Transition& step) const {
    return static_cast<std::size_t>(&step - transitions_.data());
  }

  NodeSet movers(Transition step) const { return effects_[step.label].movers; }
  double chance(Transition step) const { return effects_[step.label].chance; }
  // Each rule is kNoRule unless the space tells them.
  std::vector<Move> MovesIn(Transition step) const;
  // Takes from the front of `steps` the outcomes of one choice of the daemon.
  std::span<const Transition> TakeOutcomes(std::span<const Transition>& steps) const {
    std::size_t count = 1;
    while (count < steps.size() && effects_[steps[count].label].is_further_outcome != 0) ++count;
    return std::exchange(steps, steps.subspan(count)).first(count);
  }

 private:
  struct Effect {
    NodeSet movers = 0;
    double chance = 1;
    // Whether it differs from the transition before it in nothing that the daemon chooses. It is
    // this wide so that there is no padding to compare.
    std::uint64_t is_further_outcome = 0;
  };
  // Only as much of it is stored as the space tells.
  struct Label {
    Effect effect;
    std::array<std::uint16_t, kMostNodes> rules = {};
  };

  // These take, in turn, the daemon's choice of movers among the nodes `left`, an option for each
  // mover that is left, and an outcome for each.
  void AddMovers(NodeSet left, NodeSet movers);
  void AddSteps(NodeSet left);
  void AddOutcomes(NodeSet left, double chance);

  Machine& machine_;
  Daemon daemon_;
  bool tells_rules_;
  Node node_count_;
  bool is_randomized_;
  std::vector<NodeSet> neighbors_;
  NodeMoves moves_;
  // By node. Only those in `found_` hold; the others keep their memory.
  std::vector<std::vector<Option>> options_;
  std::vector<std::span<const Option>> found_;
  std::vector<const Option*> taken_;
  // The step that is being put together, and where it leads.
  Label label_;
  Row row_;
  // The rows of the newest transitions, end to end. Each of those has its row's hash for `to`.
  Row successors_;
  Interner registers_;
  Interner rows_;
  Interner labels_;
  std::vector<Effect> effects_;
  std::vector<State> starts_;
  std::vector<bool> is_start_;
  std::vector<NodeSet> enabled_;
  std::vector<std::size_t> offsets_ = {0};
  std::vector<Transition> transitions_;
};

}  // namespace stillwood::internal::check
