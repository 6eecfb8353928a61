#include "runtime/src/seeded/seeded_engine.h"

#include <algorithm>
#include <cstring>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/str_cat.h"
#include "runtime/src/registers/clustering.h"
#include "runtime/src/registers/item_domain.h"

namespace stillwood::internal {
namespace {

// A user's own daemon is promised every enabled node, and a step of many moves pays for its looks.
std::size_t HubDegreeUnder(const RunOptions& options, const Layout& layout) {
  const bool moves_one = options.daemon == Daemon::kCentral || options.daemon == Daemon::kStarving;
  if (options.custom_daemon || !moves_one) return Graph::kMaxNodes;
  std::size_t links = 0;
  for (Slot slot = 0; slot < layout.node_count(); ++slot) links += layout.links(slot).size();
  return HubDegree(layout.node_count(), links / 2);
}

}  // namespace

SeededEngine::SeededEngine(Machine& machine, const RunOptions& options, TouchedNodes* touched)
    : machine_(machine),
      options_(options),
      touched_(touched),
      daemon_(options.custom_daemon ? options.custom_daemon
                                    : BuiltInDaemon(options.daemon, machine.layout())),
      random_(options.seed),
      lower_rule_count_(machine.lower_rule_count()),
      nodes_(machine.layout().slot_count()),
      hub_degree_(HubDegreeUnder(options, machine.layout())),
      next_registers_(nodes_.size() * machine.schema().register_size),
      moves_by_rule_(machine.rule_names().size()),
      audits_domains_(HasNarrowDomains(machine.schema())) {
  // By node, since the order of slots depends on the threads that laid them out.
  for (Node v = 0; v < machine.layout().node_count(); ++v) Reevaluate(slot_of(v));
}

absl::Status SeededEngine::Run(absl::FunctionRef<bool(std::uint64_t)> should_pause) {
  // An event may have disabled the last waiting node.
  RecallHubsIfRoundIsOver();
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

void SeededEngine::Preview(Node v, const std::function<void()>& look) {
  if (!MayMove(v)) return;
  const std::size_t size = machine_.schema().register_size;
  std::byte* const reg = machine_.register_at(slot_of(v));
  const std::vector<std::byte> before(reg, reg + size);
  const absl::Cleanup restore = [&] { std::ranges::copy(before, reg); };
  machine_.Fire(slot_of(v), next_registers_.data());
  std::memcpy(reg, next_registers_.data(), size);
  look();
}

void SeededEngine::Choose(Node v) {
  if (!MayMove(v)) return;
  NodeState& node = nodes_[slot_of(v)];
  if (!std::exchange(node.chosen, true)) chosen_.push_back(enabled_[node.position]);
}

absl::Status SeededEngine::Step() {
  if (waiting_count_ == 0) {
    ++rounds_;
    waiting_count_ = enabled_.size();
  }
  if (absl::Status status = AskDaemon(); !status.ok()) return status;
  ++steps_;
  ++stalled_steps_;
  move_count_ += chosen_.size();
  for (const Move move : chosen_) {
    nodes_[slot_of(move.node)].chosen = false;
    StopWaiting(slot_of(move.node));
    if (touched_ != nullptr) touched_->Add(move.node);
  }
  if (options_.custom_daemon || options_.daemon != Daemon::kCentral) {
    MoveTogether();
  } else if (absl::Status status = MoveAndAudit(slot_of(chosen_.front().node)); !status.ok()) {
    return status;
  }
  RecallHubsIfRoundIsOver();
  return options_.observer ? options_.observer(chosen_) : absl::OkStatus();
}

absl::Status SeededEngine::AskDaemon() {
  chosen_.clear();
  while (!overdue_hubs_.empty() && !IsWaiting(overdue_hubs_.back())) overdue_hubs_.pop_back();
  if (overdue_hubs_.empty()) {
    daemon_(*this);
  } else {
    Choose(machine_.layout().node_at(overdue_hubs_.back()));
  }
  if (chosen_.empty()) {
    daemon_mistake_.Update(absl::InvalidArgumentError("the daemon chose no node"));
  }
  return daemon_mistake_;
}

bool SeededEngine::MayMove(Node v) {
  if (v < machine_.layout().node_count() && nodes_[slot_of(v)].position != kDisabled) return true;
  daemon_mistake_.Update(absl::InvalidArgumentError(
      absl::StrCat("the daemon named node ", v, ", which is not enabled in step ", steps_ + 1)));
  return false;
}

void SeededEngine::MoveTogether() {
  const std::size_t size = machine_.schema().register_size;
  const Layout& layout = machine_.layout();
  for (std::size_t i = 0; i < chosen_.size(); ++i) {
    const Slot slot = slot_of(chosen_[i].node);
    const Depth depth = IsInLowerLayer(chosen_[i].rule) ? Depth::kAllLayers : Depth::kUpperLayer;
    const Depth wakes = machine_.Evaluate(slot, depth, &next_registers_[i * size], nullptr).wakes;
    ++moves_by_rule_[static_cast<std::size_t>(chosen_[i].rule)];
    const auto note_stale = [&](Slot near) {
      Depth& stale = nodes_[near].stale;
      if (stale == Depth::kAsleep) stale_.push_back(near);
      stale = std::max(stale, wakes);
    };
    note_stale(slot);
    for (const Link link : layout.links(slot)) note_stale(link.slot);
  }
  for (std::size_t i = 0; i < chosen_.size(); ++i) {
    std::memcpy(machine_.register_at(slot_of(chosen_[i].node)), &next_registers_[i * size], size);
  }
  for (const Slot slot : stale_) {
    const Depth depth = std::exchange(nodes_[slot].stale, Depth::kAsleep);
    // No move of the upper layer disables a rule of the lower one.
    if (depth != Depth::kAllLayers && IsInLowerLayer(rule_at(slot))) continue;
    if (TakeLook(slot)) Reevaluate(slot, depth);
  }
  stale_.clear();
}

// Moves as the concurrent engine does, and checks the claims that it relies on.
absl::Status SeededEngine::MoveAndAudit(Slot slot) {
  woken_.outbox.clear();
  const std::byte* const reg = machine_.register_at(slot);
  if (audits_domains_) std::copy_n(reg, machine_.schema().register_size, next_registers_.data());
  const int rule = machine_.Activate(slot, Depth::kAllLayers, 1, woken_, moves_by_rule_.data());
  if (const std::optional<std::string> outside =
          audits_domains_ ? OutsideDomain(machine_, slot, reg, next_registers_.data())
                          : std::nullopt) {
    return absl::FailedPreconditionError(
        absl::StrCat("rule ", machine_.rule_names()[static_cast<std::size_t>(rule)], " at node ",
                     machine_.layout().node_at(slot), " set ", *outside));
  }
  const bool wakes_all_layers = woken_.outbox.back().depth() == Depth::kAllLayers;
  const auto broken_claim = [&](const char* claim, Slot enabled) {
    const std::vector<std::string>& names = machine_.rule_names();
    return absl::FailedPreconditionError(
        absl::StrCat("rule ", names[static_cast<std::size_t>(rule)], " at node ",
                     machine_.layout().node_at(slot), " enabled ",
                     names[static_cast<std::size_t>(rule_at(enabled))], " at node ",
                     machine_.layout().node_at(enabled), ", which ", claim));
  };
  constexpr const char* kLayerClaim = "lies in a lower layer";

  // Activate wakes neighbours in the order of the links, and then the node itself.
  auto woken = woken_.outbox.begin();
  for (const Link link : machine_.layout().links(slot)) {
    const bool was_woken = woken->slot == link.slot;
    if (was_woken) ++woken;
    if (!TakeLook(link.slot)) continue;
    const int before = rule_at(link.slot);
    Reevaluate(link.slot);
    const int after = rule_at(link.slot);
    if (before == kNoRule && after != kNoRule && !was_woken) {
      return broken_claim("it does not wake", link.slot);
    }
    if (!wakes_all_layers && !IsInLowerLayer(before) && IsInLowerLayer(after)) {
      return broken_claim(kLayerClaim, link.slot);
    }
  }
  if (TakeLook(slot)) Reevaluate(slot);
  if (!wakes_all_layers && IsInLowerLayer(rule_at(slot))) {
    return broken_claim(kLayerClaim, slot);
  }
  return absl::OkStatus();
}

bool SeededEngine::TakeLook(Slot slot) {
  if (machine_.layout().links(slot).size() <= hub_degree_) return true;
  std::uint8_t& looks = nodes_[slot].looks;
  if (looks == 0) seen_hubs_.push_back(slot);
  if (looks < kLooksAtAHub) {
    ++looks;
  } else if (IsWaiting(slot)) {
    overdue_hubs_.push_back(slot);
  } else {
    Disable(slot);
    return false;
  }
  return true;
}

void SeededEngine::RecallHubsIfRoundIsOver() {
  if (waiting_count_ != 0) return;
  for (const Slot slot : seen_hubs_) {
    if (std::exchange(nodes_[slot].looks, 0) == kLooksAtAHub) Reevaluate(slot);
  }
  seen_hubs_.clear();
  overdue_hubs_.clear();
}

int SeededEngine::rule_at(Slot slot) const {
  const std::uint32_t position = nodes_[slot].position;
  return position == kDisabled ? kNoRule : enabled_[position].rule;
}

void SeededEngine::Reevaluate(Slot slot, Depth depth) {
  NodeState& node = nodes_[slot];
  const int rule = machine_.Evaluate(slot, depth, nullptr, nullptr).rule;
  if (rule == kNoRule) {
    Disable(slot);
  } else if (node.position == kDisabled) {
    node.position = static_cast<std::uint32_t>(enabled_.size());
    enabled_.push_back({machine_.layout().node_at(slot), rule});
  } else {
    enabled_[node.position].rule = rule;
  }
}

void SeededEngine::Disable(Slot slot) {
  NodeState& node = nodes_[slot];
  if (node.position == kDisabled) return;
  StopWaiting(slot);
  SwapPositions(node.position, enabled_.size() - 1);
  enabled_.pop_back();
  node.position = kDisabled;
}

void SeededEngine::StopWaiting(Slot slot) {
  if (!IsWaiting(slot)) return;
  SwapPositions(nodes_[slot].position, --waiting_count_);
  stalled_steps_ = 0;
}

void SeededEngine::SwapPositions(std::size_t a, std::size_t b) {
  std::swap(enabled_[a], enabled_[b]);
  std::swap(nodes_[slot_of(enabled_[a].node)].position, nodes_[slot_of(enabled_[b].node)].position);
}

}  // namespace stillwood::internal
