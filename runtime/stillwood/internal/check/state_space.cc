#include "stillwood/internal/check/state_space.h"

#include <algorithm>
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
  Row after = before;
  NodeSet enabled = 0;
  for (Node v = 0; v < node_count_; ++v) {
    if (machine_.Fire(machine_.layout().slot_of(v), scratch_.data()) == kNoRule) continue;
    enabled |= Only(v);
    after[v] = NumberOfScratch();
  }
  successors_.clear();
  for (NodeSet movers = NextChoice(enabled, 0); movers != 0; movers = NextChoice(enabled, movers)) {
    if (daemon_ == Daemon::kLocallyCentral && HasNeighbors(movers)) continue;
    Row row = before;
    for (Node v = 0; v < node_count_; ++v) {
      if ((movers & Only(v)) != 0) row[v] = after[v];
    }
    successors_.push_back({row, movers, rows_.Prefetch(row.data())});
  }
  for (const Successor& next : successors_) {
    transitions_.push_back({rows_.Intern(next.row.data(), next.hash), next.movers});
  }
  enabled_.push_back(enabled);
  offsets_.push_back(transitions_.size());
  return state;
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
