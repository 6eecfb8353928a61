#include "checker/src/indexed/state_index.h"

#include <algorithm>
#include <cstring>
#include <utility>

namespace stillwood::internal::check {

StateCursor::StateCursor(const StateIndex& index, std::shared_ptr<AnyNetwork> network,
                         Daemon daemon)
    : index_(index),
      network_(std::move(network)),
      daemon_(daemon),
      node_count_(network_->node_count()),
      neighbors_(NeighborSets(MachineOf(*network_).layout())),
      moves_(MachineOf(*network_)),
      memory_(node_count_),
      stale_(~NodeSet{0} >> (kMostNodes - node_count_)),
      digits_(node_count_),
      loaded_(node_count_, kUnknown) {
  constexpr std::uint32_t kMostRemembered = 1 << 20;
  for (Node v = 0; v < node_count_; ++v) {
    std::uint32_t size = 1;
    for (Node u = 0; u < node_count_; ++u) {
      if (u != v && (neighbors_[v] & Only(u)) == 0) continue;
      memory_[v].key.emplace_back(u, size);
      size *= index.registers[u].size();
    }
    if (size <= kMostRemembered && size < index.size()) memory_[v].known.resize(size);
  }
}

void StateCursor::MoveTo(State state) {
  const State before = std::exchange(state_, state);
  if (state == before + 1) {
    for (Node v = 0;; ++v) {
      const bool carries = digits_[v] + 1 == index_.registers[v].size();
      SetDigit(v, carries ? 0 : digits_[v] + 1);
      if (!carries) break;
    }
  } else if (state != before) {
    for (Node v = 0; v < node_count_; ++v) {
      SetDigit(v, state % index_.registers[v].size());
      state /= index_.registers[v].size();
    }
  }
}

void StateCursor::SetDigit(Node v, RegisterNumber digit) {
  const bool changes = std::exchange(digits_[v], digit) != digit;
  stale_ |= (neighbors_[v] | Only(v)) * (changes ? 1 : 0);
}

AnyNetwork& StateCursor::network() {
  Machine& machine = MachineOf(*network_);
  for (Node v = 0; v < node_count_; ++v) {
    if (std::exchange(loaded_[v], digits_[v]) == digits_[v]) continue;
    std::memcpy(machine.register_at(machine.layout().slot_of(v)),
                index_.registers[v].at(digits_[v]), machine.schema().register_size);
  }
  return *network_;
}

NodeSet StateCursor::FindMoves() {
  for (; stale_ != 0; stale_ &= stale_ - 1) {
    const Node v = LeastOf(stale_);
    NodeMemory& memory = memory_[v];
    std::uint32_t place = 0;
    for (const auto& [u, worth] : memory.key) place += digits_[u] * worth;
    Remembered unkept;
    Remembered& moves = memory.known.empty() ? unkept : memory.known[place];
    if (moves.count == kUnknown) moves = WorkOutMoves(v);
    memory.now = {memory.changes.data() + moves.first, moves.count};
    enabled_ = Without(enabled_, Only(v)) | NodeSet{moves.count != 0} << v;
  }
  return enabled_;
}

StateCursor::Remembered StateCursor::WorkOutMoves(Node v) {
  std::vector<State>& changes = memory_[v].changes;
  if (memory_[v].known.empty()) changes.clear();
  const auto first = std::ssize(changes);
  network();
  moves_.ForEach(v, [&](int /*rule*/, const std::byte* reg, const CoinScript& /*way*/) {
    const std::optional<std::uint32_t> digit = index_.registers[v].Find(reg);
    if (!digit) BreakRule("sets a field to a value that its type does not name");
    const State change = (*digit - digits_[v]) * index_.strides[v];
    if (std::find(changes.begin() + first, changes.end(), change) == changes.end()) {
      changes.push_back(change);
    }
  });
  return {static_cast<std::uint32_t>(first),
          static_cast<std::uint32_t>(std::ssize(changes) - first)};
}

// Each enabled node joins, in turn, those of the steps so far that the daemon lets it join.
void StateCursor::AppendSteps(std::vector<Step>& steps) const {
  const std::size_t first = steps.size();
  const auto add = [&](State to, NodeSet movers) {
    Step& step = steps.emplace_back();
    step.to = to;
    step.movers = movers;
  };
  for (NodeSet left = enabled_; left != 0; left &= left - 1) {
    const Node v = LeastOf(left);
    const std::size_t end = steps.size();
    if (end - first > kMostSteps) throw CoinScript::TooManyOutcomes();
    const bool must_join = daemon_ == Daemon::kSynchronous && end != first;
    for (const State change : memory_[v].now) {
      if (!must_join) add(state_ + change, Only(v));
      for (std::size_t i = first; i < end && daemon_ != Daemon::kCentral; ++i) {
        if (daemon_ == Daemon::kLocallyCentral && (steps[i].movers & neighbors_[v]) != 0) continue;
        add(steps[i].to + change, steps[i].movers | Only(v));
      }
    }
    if (must_join) {
      steps.erase(steps.begin() + static_cast<std::ptrdiff_t>(first),
                  steps.begin() + static_cast<std::ptrdiff_t>(end));
    }
  }
}

}  // namespace stillwood::internal::check
