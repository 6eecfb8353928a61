#include "checker/src/state_space.h"

#include <algorithm>
#include <bit>
#include <cstring>

namespace stillwood::internal::check {

StateSpace::StateSpace(Machine& machine, Daemon daemon)
    : machine_(machine),
      daemon_(daemon),
      node_count_(machine.layout().node_count()),
      register_size_(machine.schema().register_size),
      scratch_(register_size_),
      registers_(register_size_),
      rows_(node_count_ * sizeof(RegisterNumber)) {
  for (std::size_t byte = 0; byte < register_size_; ++byte) {
    if (std::ranges::none_of(machine.schema().fields, [&](const Field& field) {
          return field.offset <= byte && byte < field.offset + field.size;
        })) {
      padding_.push_back(byte);
    }
  }
  for (Node v = 0; v < node_count_; ++v) {
    for (const Link link : machine.layout().links(machine.layout().slot_of(v))) {
      neighbors_[v] |= Only(NodeOf(link.id));
    }
  }
}

RegisterNumber StateSpace::NumberOf(const std::byte* reg) {
  std::memcpy(scratch_.data(), reg, register_size_);
  return NumberOfScratch();
}

RegisterNumber StateSpace::NumberOfScratch() {
  std::byte* const reg = scratch_.data();
  for (const std::size_t byte : padding_) reg[byte] = std::byte{0};
  return registers_.Intern(reg);
}

void StateSpace::AddStart(const Row& row) {
  const State state = rows_.Intern(row.data());
  is_start_.resize(size());
  if (!is_start_[state]) starts_.push_back(state);
  is_start_[state] = true;
}

State StateSpace::ExpandNext() {
  const State state = expanded_count();
  Load(state);
  const Row before = RowOf(state);
  NodeSet enabled = 0;
  for (Node v = 0; v < node_count_; ++v) {
    if (FindOutcomes(v)) enabled |= Only(v);
  }
  successors_.clear();
  for (NodeSet movers = NextChoice(enabled, 0); movers != 0; movers = NextChoice(enabled, movers)) {
    if (daemon_ == Daemon::kLocallyCentral && HasNeighbors(movers)) continue;
    AddSuccessors(before, movers, movers);
  }
  for (const Successor& next : successors_) {
    transitions_.push_back({rows_.Intern(next.row.data(), next.hash), next.movers});
  }
  enabled_.push_back(enabled);
  offsets_.push_back(transitions_.size());
  return state;
}

bool StateSpace::FindOutcomes(Node v) {
  std::vector<RegisterNumber>& outcomes = outcomes_[v];
  outcomes.clear();
  do {
    if (machine_.FireWith(machine_.layout().slot_of(v), scratch_.data(), &script_) == kNoRule) {
      return false;
    }
    outcomes.push_back(NumberOfScratch());
  } while (script_.Advance());
  std::ranges::sort(outcomes);
  outcomes.erase(std::ranges::unique(outcomes).begin(), outcomes.end());
  return true;
}

void StateSpace::AddSuccessors(Row row, NodeSet left, NodeSet movers) {
  constexpr std::size_t kMostSuccessors = 1 << 22;
  for (; left != 0; left &= left - 1) {
    const auto v = static_cast<Node>(std::countr_zero(left));
    for (const RegisterNumber outcome : std::span(outcomes_[v]).subspan(1)) {
      row[v] = outcome;
      AddSuccessors(row, left & (left - 1), movers);
    }
    row[v] = outcomes_[v].front();
  }
  if (successors_.size() == kMostSuccessors) throw CoinScript::TooManyOutcomes();
  successors_.push_back({row, movers, rows_.Prefetch(row.data())});
}

std::optional<std::uint64_t> StateSpace::CoinsThatLead(Node v, State to) {
  const Slot slot = machine_.layout().slot_of(v);
  const std::byte* const wanted = registers_.at(RowOf(to)[v]);
  for (std::uint64_t seed = 0; seed < 256 * CoinScript::kLongestOdds; ++seed) {
    machine_.schema().SetCoins(machine_.register_at(slot), seed);
    machine_.Fire(slot, scratch_.data());
    if (machine_.schema().Equal(scratch_.data(), wanted)) return seed;
  }
  return std::nullopt;
}

void StateSpace::Load(State state) {
  const Row row = RowOf(state);
  for (Node v = 0; v < node_count_; ++v) {
    std::memcpy(machine_.register_at(machine_.layout().slot_of(v)), registers_.at(row[v]),
                register_size_);
  }
}

Row StateSpace::RowOf(State state) const {
  Row row = {};
  std::memcpy(row.data(), rows_.at(state), node_count_ * sizeof(RegisterNumber));
  return row;
}

NodeSet StateSpace::NextChoice(NodeSet enabled, NodeSet last) const {
  if (daemon_ == Daemon::kSynchronous) return last == 0 ? enabled : 0;
  if (daemon_ != Daemon::kCentral) return (last - enabled) & enabled;
  const NodeSet later = last == 0 ? enabled : enabled & -(last << 1);
  return later & -later;
}

bool StateSpace::HasNeighbors(NodeSet nodes) const {
  for (Node v = 0; v < node_count_; ++v) {
    if ((nodes & Only(v)) != 0 && (nodes & neighbors_[v]) != 0) return true;
  }
  return false;
}

}  // namespace stillwood::internal::check
