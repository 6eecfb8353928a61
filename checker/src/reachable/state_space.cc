#include "checker/src/reachable/state_space.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

namespace stillwood::internal::check {

StateSpace::StateSpace(Machine& machine, Daemon daemon)
    : machine_(machine),
      daemon_(daemon),
      node_count_(machine.layout().node_count()),
      is_randomized_(machine.is_randomized()),
      neighbors_(NeighborSets(machine.layout())),
      moves_(machine),
      registers_(machine.schema().register_size),
      rows_(node_count_ * sizeof(RegisterNumber)) {}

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
  const State state = expanded_count();
  Load(state);
  const Row before = RowOf(state);
  NodeSet enabled = 0;
  for (Node v = 0; v < node_count_; ++v) {
    if (FindOptions(v)) enabled |= Only(v);
  }
  successors_.clear();
  for (NodeSet movers = NextMovers(enabled, 0); movers != 0; movers = NextMovers(enabled, movers)) {
    if (daemon_ == Daemon::kLocallyCentral && HasNeighbors(movers)) continue;
    Row row = before;
    AddSteps(row, movers, movers);
  }
  for (Successor& next : successors_) {
    next.step.to = rows_.Intern(next.row.data(), next.hash);
    transitions_.push_back(next.step);
  }
  enabled_.push_back(enabled);
  offsets_.push_back(transitions_.size());
}

bool StateSpace::FindOptions(Node v) {
  std::vector<Option>& options = options_[v];
  std::size_t count = 0;
  const bool enabled = moves_.ForEach(v, [&](const std::byte* reg, const CoinScript& way) {
    if (way.has_new_choices()) {
      options.resize(std::max(options.size(), ++count));
      options[count - 1].clear();
    }
    options[count - 1].push_back({registers_.Intern(reg), 1 / static_cast<double>(way.odds())});
  });
  const std::span<Option> found(options.data(), count);
  for (Option& option : found) {
    std::ranges::sort(option);
    auto last = option.begin();
    for (const Outcome outcome : std::span(option).subspan(1)) {
      if (outcome.reg != last->reg) *++last = {outcome.reg, 0};
      last->chance += outcome.chance;
    }
    option.erase(last + 1, option.end());
  }
  std::ranges::sort(found);
  option_counts_[v] = count - std::ranges::unique(found).size();
  return enabled;
}

void StateSpace::AddSteps(Row& row, NodeSet left, NodeSet movers) {
  if (left == 0) {
    Transition step = {kNoState, movers};
    return AddOutcomes(row, movers, step, 1);
  }
  const auto v = static_cast<Node>(std::countr_zero(left));
  for (const Option& option : std::span(options_[v]).first(option_counts_[v])) {
    taken_[v] = &option;
    AddSteps(row, Without(left, Only(v)), movers);
  }
}

void StateSpace::AddOutcomes(Row& row, NodeSet left, Transition& step, double chance) {
  constexpr std::size_t kMostSuccessors = 1 << 22;
  while (left != 0) {
    const auto v = static_cast<Node>(std::countr_zero(left));
    left = Without(left, Only(v));
    for (const Outcome outcome : std::span(*taken_[v]).subspan(1)) {
      row[v] = outcome.reg;
      AddOutcomes(row, left, step, chance * outcome.chance);
    }
    row[v] = taken_[v]->front().reg;
    chance *= taken_[v]->front().chance;
  }
  if (successors_.size() == kMostSuccessors) throw CoinScript::TooManyOutcomes();
  successors_.push_back({row, rows_.Prefetch(row.data()), step});
  if (is_randomized_) chances_.push_back(chance);
  step.is_further_outcome = true;
}

std::optional<std::uint64_t> StateSpace::SetCoinsThatLead(Node v, State to) {
  const Slot slot = machine_.layout().slot_of(v);
  const std::byte* const wanted = registers_.at(RowOf(to)[v]);
  LargeArray<std::byte> next(machine_.schema().register_size);
  for (std::uint64_t seed = 0; seed < 256 * CoinScript::kLongestOdds; ++seed) {
    machine_.schema().SetCoins(machine_.register_at(slot), seed);
    if (machine_.Fire(slot, next.data()) == kNoRule) break;
    if (machine_.schema().Equal(next.data(), wanted)) return seed;
  }
  return std::nullopt;
}

void StateSpace::Load(State state) {
  const Row row = RowOf(state);
  for (Node v = 0; v < node_count_; ++v) {
    std::memcpy(machine_.register_at(machine_.layout().slot_of(v)), registers_.at(row[v]),
                machine_.schema().register_size);
  }
}

Row StateSpace::RowOf(State state) const {
  Row row = {};
  std::memcpy(row.data(), rows_.at(state), node_count_ * sizeof(RegisterNumber));
  return row;
}

NodeSet StateSpace::NextMovers(NodeSet enabled, NodeSet last) const {
  if (daemon_ == Daemon::kSynchronous) return last == 0 ? enabled : 0;
  if (daemon_ != Daemon::kCentral) return static_cast<NodeSet>((last - enabled) & enabled);
  const int later = last == 0 ? enabled : enabled & -(last << 1);
  return static_cast<NodeSet>(later & -later);
}

bool StateSpace::HasNeighbors(NodeSet nodes) const {
  for (Node v = 0; v < node_count_; ++v) {
    if ((nodes & Only(v)) != 0 && (nodes & neighbors_[v]) != 0) return true;
  }
  return false;
}

std::span<const Transition> TakeOutcomes(std::span<const Transition>& steps) {
  std::size_t count = 1;
  while (count < steps.size() && steps[count].is_further_outcome) ++count;
  return std::exchange(steps, steps.subspan(count)).first(count);
}

}  // namespace stillwood::internal::check
