#include "stillwood/internal/seeded_engine.h"

#include <algorithm>
#include <cstring>

#include "absl/strings/str_cat.h"

namespace stillwood::internal {

SeededEngine::SeededEngine(Machine& machine, const RunOptions& options)
    : machine_(machine),
      options_(options),
      random_(options.seed),
      nodes_(machine.layout().node_count()),
      next_registers_(nodes_.size() * machine.schema().register_size),
      moves_by_rule_(machine.rule_names().size()) {
  for (Slot slot = 0; slot < nodes_.size(); ++slot) Reevaluate(slot);
}

absl::Status SeededEngine::Run(absl::FunctionRef<bool(std::uint64_t)> should_pause) {
  while (!enabled_.empty() && !should_pause(move_count_)) {
    if (absl::Status status = Step(); !status.ok()) return status;
  }
  return absl::OkStatus();
}

RunStats SeededEngine::Stats() const {
  return {.silent = enabled_.empty(),
          .moves = move_count_,
          .moves_by_rule = moves_by_rule_,
          .steps = steps_,
          .rounds = rounds_};
}

absl::Status SeededEngine::Step() {
  if (awaited_count_ == 0) {
    ++rounds_;
    for (const Slot slot : enabled_) nodes_[slot].awaited = true;
    awaited_count_ = enabled_.size();
  }
  ++steps_;
  Choose();
  moves_.clear();
  for (const Slot slot : chosen_) {
    moves_.push_back({machine_.layout().node_at(slot), nodes_[slot].rule});
    StopAwaiting(slot);
  }
  move_count_ += chosen_.size();
  if (options_.daemon != Daemon::kCentral) {
    MoveTogether();
  } else if (absl::Status status = MoveAndAudit(chosen_.front()); !status.ok()) {
    return status;
  }
  return options_.observer ? options_.observer(moves_) : absl::OkStatus();
}

void SeededEngine::Choose() {
  if (options_.daemon == Daemon::kSynchronous) {
    chosen_ = enabled_;
    return;
  }
  const auto enabled_count = static_cast<std::uint32_t>(enabled_.size());
  chosen_.clear();
  if (options_.daemon == Daemon::kDistributed) {
    // The share varies, so that some steps are nearly central and some nearly synchronous.
    const double share = random_.Fraction();
    for (const Slot slot : enabled_) {
      if (random_.Fraction() < share) chosen_.push_back(slot);
    }
  }
  if (chosen_.empty()) chosen_.push_back(enabled_[random_.Below(enabled_count)]);
}

void SeededEngine::MoveTogether() {
  const std::size_t size = machine_.schema().register_size;
  for (std::size_t i = 0; i < chosen_.size(); ++i) {
    ++moves_by_rule_[static_cast<std::size_t>(
        machine_.Fire(chosen_[i], &next_registers_[i * size]))];
  }
  for (std::size_t i = 0; i < chosen_.size(); ++i) {
    std::memcpy(machine_.register_at(chosen_[i]), &next_registers_[i * size], size);
  }
  const auto reevaluate_once = [&](Slot slot) {
    if (std::exchange(nodes_[slot].evaluated_in_step, steps_) != steps_) Reevaluate(slot);
  };
  for (const Slot slot : chosen_) {
    reevaluate_once(slot);
    for (const Link link : machine_.layout().links(slot)) reevaluate_once(link.slot);
  }
}

// Moves as the concurrent engine does, and checks the claims that it relies on.
absl::Status SeededEngine::MoveAndAudit(Slot slot) {
  woken_.outbox.clear();
  const int rule = machine_.Activate(slot, Depth::kAllLayers, 1, woken_, moves_by_rule_.data());
  const auto in_lower_layer = [&](int r) {
    return r != kNoRule && r < machine_.lower_rule_count();
  };
  const auto broken_claim = [&](const char* claim, Slot enabled) {
    const std::vector<std::string>& names = machine_.rule_names();
    return absl::FailedPreconditionError(
        absl::StrCat("rule ", names[static_cast<std::size_t>(rule)], " at node ",
                     machine_.layout().node_at(slot), " enabled ",
                     names[static_cast<std::size_t>(nodes_[enabled].rule)], " at node ",
                     machine_.layout().node_at(enabled), ", which ", claim));
  };
  constexpr const char* kLayerClaim = "lies in a lower layer";

  // Activate wakes neighbours in the order of the links, and then the node itself.
  auto woken = woken_.outbox.begin();
  for (const Link link : machine_.layout().links(slot)) {
    const bool was_woken = woken->slot == link.slot;
    if (was_woken) ++woken;
    const int before = nodes_[link.slot].rule;
    Reevaluate(link.slot);
    const int after = nodes_[link.slot].rule;
    if (before == kNoRule && after != kNoRule && !was_woken) {
      return broken_claim("it does not wake", link.slot);
    }
    if (!in_lower_layer(rule) && !in_lower_layer(before) && in_lower_layer(after)) {
      return broken_claim(kLayerClaim, link.slot);
    }
  }
  Reevaluate(slot);
  if (!in_lower_layer(rule) && in_lower_layer(nodes_[slot].rule)) {
    return broken_claim(kLayerClaim, slot);
  }
  return absl::OkStatus();
}

void SeededEngine::Reevaluate(Slot slot) {
  NodeState& node = nodes_[slot];
  node.rule = machine_.EnabledRule(slot);
  if (node.rule != kNoRule && node.position == kDisabled) {
    node.position = static_cast<std::uint32_t>(enabled_.size());
    enabled_.push_back(slot);
  } else if (node.rule == kNoRule && node.position != kDisabled) {
    enabled_[node.position] = enabled_.back();
    nodes_[enabled_.back()].position = node.position;
    enabled_.pop_back();
    node.position = kDisabled;
    StopAwaiting(slot);
  }
}

void SeededEngine::StopAwaiting(Slot slot) {
  if (std::exchange(nodes_[slot].awaited, false)) --awaited_count_;
}

}  // namespace stillwood::internal
