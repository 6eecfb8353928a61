#include "checker/src/reachable/state_space.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "checker/src/runs.h"

namespace stillwood::internal::check {

StateSpace::StateSpace(Machine& machine, Daemon daemon, bool tells_rules)
    : machine_(machine),
      daemon_(daemon),
      tells_rules_(tells_rules),
      node_count_(machine.layout().node_count()),
      is_randomized_(machine.is_randomized()),
      neighbors_(NeighborSets(machine.layout())),
      moves_(machine),
      options_(node_count_),
      found_(node_count_),
      taken_(node_count_),
      row_(node_count_),
      registers_(machine.schema().register_size),
      rows_(node_count_ * sizeof(RegisterNumber)),
      labels_(sizeof(Effect) + (tells_rules ? node_count_ * sizeof(std::uint16_t) : 0)) {}

RegisterNumber StateSpace::NumberOf(const std::byte* reg) {
  return registers_.Intern(moves_.WithoutPadding(reg));
}

void StateSpace::AddStart(const Row& row) {
  const State state = rows_.Intern(row.data());
  is_start_.resize(size());
  if (!is_start_[state]) starts_.push_back(state);
  is_start_[state] = true;
}

void StateSpace::ExpandNext() {
  std::memcpy(row_.data(), rows_.at(expanded_count()), node_count_ * sizeof(RegisterNumber));
  Load(row_);
  NodeSet enabled = 0;
  for (Node v = 0; v < node_count_; ++v) {
    if (!FindOptions(v).empty()) enabled |= Only(v);
  }
  successors_.clear();
  AddMovers(enabled, 0);
  const RegisterNumber* row = successors_.data();
  for (Transition& step : std::span(transitions_).subspan(offsets_.back())) {
    step.to = rows_.Intern(row, step.to);
    row += node_count_;
  }
  enabled_.push_back(enabled);
  offsets_.push_back(transitions_.size());
}

std::span<const StateSpace::Option> StateSpace::FindOptions(Node v) {
  std::vector<Option>& options = options_[v];
  std::size_t count = 0;
  moves_.ForEach(v, [&](int rule, const std::byte* reg, const CoinScript& way) {
    if (way.has_new_choices()) {
      options.resize(std::max(options.size(), ++count));
      options[count - 1].rule = static_cast<std::uint16_t>(tells_rules_ ? rule : 0);
      options[count - 1].outcomes.clear();
    }
    options[count - 1].outcomes.push_back(
        {registers_.Intern(reg), 1 / static_cast<double>(way.odds())});
  });
  const std::span<Option> found(options.data(), count);
  for (auto& [rule, outcomes] : found) {
    std::ranges::sort(outcomes);
    auto last = outcomes.begin();
    for (const Outcome outcome : std::span(outcomes).subspan(1)) {
      if (outcome.reg != last->reg) *++last = {outcome.reg, 0};
      last->chance += outcome.chance;
    }
    outcomes.erase(last + 1, outcomes.end());
  }
  std::ranges::sort(found);
  return found_[v] = found.first(count - std::ranges::unique(found).size());
}

// The sets of movers come in rising order.
void StateSpace::AddMovers(NodeSet left, NodeSet movers) {
  if (left == 0) {
    label_.effect.movers = movers;
    if (movers != 0) AddSteps(movers);
    return;
  }
  const auto v = static_cast<Node>(std::bit_width(left) - 1);
  left = Without(left, Only(v));
  if (daemon_ != Daemon::kSynchronous) AddMovers(left, movers);
  if (daemon_ == Daemon::kCentral) left = 0;
  if (daemon_ == Daemon::kLocallyCentral) left = Without(left, neighbors_[v]);
  const RegisterNumber before = row_[v];
  AddMovers(left, movers | Only(v));
  row_[v] = before;
  label_.rules[v] = 0;
}

void StateSpace::AddSteps(NodeSet left) {
  if (left == 0) {
    label_.effect.is_further_outcome = 0;
    return AddOutcomes(label_.effect.movers, 1);
  }
  const Node v = LeastOf(left);
  for (const Option& option : found_[v]) {
    taken_[v] = &option;
    label_.rules[v] = option.rule;
    AddSteps(Without(left, Only(v)));
  }
}

void StateSpace::AddOutcomes(NodeSet left, double chance) {
  while (left != 0) {
    const Node v = LeastOf(left);
    left = Without(left, Only(v));
    const std::vector<Outcome>& outcomes = taken_[v]->outcomes;
    for (const Outcome outcome : std::span(outcomes).subspan(1)) {
      row_[v] = outcome.reg;
      AddOutcomes(left, chance * outcome.chance);
    }
    row_[v] = outcomes.front().reg;
    chance *= outcomes.front().chance;
  }
  if (transitions_.size() - offsets_.back() == kMostSteps) throw CoinScript::TooManyOutcomes();
  label_.effect.chance = chance;
  const std::uint32_t label = labels_.Intern(&label_);
  if (label == effects_.size()) effects_.push_back(label_.effect);
  successors_.insert(successors_.end(), row_.begin(), row_.end());
  transitions_.push_back({rows_.Prefetch(row_.data()), label});
  label_.effect.is_further_outcome = 1;
}

std::vector<Move> StateSpace::MovesIn(Transition step) const {
  std::vector<Move> moves = MovesOf(movers(step));
  if (!tells_rules_) return moves;
  Label label;
  std::memcpy(label.rules.data(), labels_.at(step.label) + sizeof(Effect),
              node_count_ * sizeof(std::uint16_t));
  for (Move& move : moves) move.rule = label.rules[move.node];
  return moves;
}

void StateSpace::Load(Node v, RegisterNumber reg) {
  std::memcpy(machine_.register_at(machine_.layout().slot_of(v)), registers_.at(reg),
              machine_.schema().register_size);
}

void StateSpace::Load(const Row& row) {
  for (Node v = 0; v < node_count_; ++v) Load(v, row[v]);
}

Registers StateSpace::RegistersOf(State state) const {
  Row row(node_count_);
  std::memcpy(row.data(), rows_.at(state), node_count_ * sizeof(RegisterNumber));
  Registers registers;
  for (const RegisterNumber reg : row) {
    registers.insert(registers.end(), registers_.at(reg),
                     registers_.at(reg) + machine_.schema().register_size);
  }
  return registers;
}

}  // namespace stillwood::internal::check
