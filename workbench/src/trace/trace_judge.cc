#include "workbench/src/trace/trace_judge.h"

#include <algorithm>
#include <utility>

namespace stillwood::internal {

void TraceJudge::Open(const GraphFile& file, const TraceHeader& header) {
  const Node count = file.graph.node_count();
  if (count > limits_.nodes || file.graph.edge_count() > limits_.edges) return;
  absl::StatusOr<TraceNetwork> network = TraceNetwork::For(protocols_, file.graph, header);
  if (!network.ok()) return;
  network_ = *std::move(network);
  judgement_ = {Recording(count, 1), {}, network_->protocol().display};
  enabled_.assign(count, kNoRule);
  is_doubted_.assign(count, false);
}

void TraceJudge::Start(Node v, std::span<const std::string> values) {
  for (std::uint32_t field = 0; field < values.size(); ++field) {
    if (network_ && !network_->Set(v, field, values[field])) network_.reset();
  }
  if (!network_) return;
  Touch(v);
  if (v + 1 < enabled_.size()) return;
  for (const TraceMove& change : Evaluate())
    judgement_->enabled.Start(change.node, {&change.changes[0].second, 1});
}

void TraceJudge::Step(std::span<const TraceMove> moves) {
  if (!network_) return;
  const Layout& layout = network_->machine().layout();
  Burst events;
  for (const TraceMove& move : moves) {
    if (move.event) events.push_back(*move.event);
    for (const auto& [field, value] : move.changes) {
      if (!network_->Set(move.node, field, value)) return network_.reset();
    }
    Touch(move.node);
    for (const Link link : layout.links(layout.slot_of(move.node))) Touch(NodeOf(link.id));
  }
  for (const Node v : network_->ChangeGraph(events)) Touch(v);
  ++step_;
  const std::vector<TraceMove> changes = Evaluate();
  Recording& enabled = judgement_->enabled;
  enabled.BeginStep(changes.size());
  for (const TraceMove& change : changes) enabled.Add(change);
  if (reads_ > limits_.judged_reads || enabled.change_count() > limits_.judged_changes)
    network_.reset();
}

void TraceJudge::Touch(Node v) {
  touched_.push_back(v);
  if (!is_doubted_[v]) doubted_.push_back(v);
  is_doubted_[v] = true;
}

std::vector<TraceMove> TraceJudge::Evaluate() {
  std::ranges::sort(touched_);
  touched_.erase(std::unique(touched_.begin(), touched_.end()), touched_.end());
  const std::vector<std::string>& names = network_->machine().rule_names();
  std::vector<TraceMove> changes;
  for (const Node v : touched_) {
    const int rule = EnabledRule(v);
    if (std::exchange(enabled_[v], rule) == rule) continue;
    const std::string name = rule == kNoRule ? "" : names[static_cast<std::size_t>(rule)];
    changes.push_back({.node = v, .changes = {{0, name}}});
  }
  touched_.clear();
  std::vector<std::uint64_t>& flips = judgement_->legality_flips;
  if (IsLegal() != (flips.size() % 2 == 1)) flips.push_back(step_);
  return changes;
}

// A counterexample may end where a rule breaks. Such a node cannot move, and is not legal.
int TraceJudge::EnabledRule(Node v) try {
  CountReads(v);
  const Machine& machine = network_->machine();
  return network_->IsPresent(v) ? machine.EnabledRule(machine.layout().slot_of(v)) : kNoRule;
} catch (const BrokenRule&) {
  return kNoRule;
}

bool TraceJudge::IsLegal() try {
  const AnyProtocol& protocol = network_->protocol();
  for (; protocol.accepts && !doubted_.empty(); doubted_.pop_back()) {
    const Node v = doubted_.back();
    CountReads(v);
    if (network_->IsPresent(v) && !protocol.accepts(network_->network(), v)) return false;
    is_doubted_[v] = false;
  }
  if (!protocol.whole_is_legal) return true;
  reads_ += enabled_.size();
  return protocol.whole_is_legal(network_->network());
} catch (const BrokenRule&) {
  return false;
}

void TraceJudge::CountReads(Node v) {
  const Layout& layout = network_->machine().layout();
  reads_ += 1 + layout.links(layout.slot_of(v)).size();
}

}  // namespace stillwood::internal
