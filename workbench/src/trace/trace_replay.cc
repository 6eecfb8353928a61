#include "workbench/src/trace/trace_replay.h"

#include <algorithm>

#include "io/src/text/words.h"
#include "workbench/src/trace/trace_recorder.h"

namespace stillwood::internal {

void TraceReplay::Open(const GraphFile& file, const TraceHeader& header) {
  file_ = &file;
  header_ = header;
  absl::StatusOr<TraceNetwork> network = TraceNetwork::For(protocols_, file.graph, header);
  if (header.on_copies) {
    network =
        absl::NotFoundError("the moves read copies from messages, which a trace does not hold");
  }
  if (!network.ok()) {
    verdict_ = Verdict::kNotTried;
    reason_ = std::string(network.status().message());
    return;
  }
  network_ = *std::move(network);
  next_registers_ =
      LargeArray<std::byte>(file.graph.node_count() * network_->machine().schema().register_size);
}

void TraceReplay::Start(Node v, std::span<const std::string> values) {
  for (std::uint32_t field = 0; field < values.size(); ++field) Set(v, field, values[field]);
}

void TraceReplay::Step(std::span<const TraceMove> moves) {
  if (moves.front().rule == TraceMove::kFault) {
    ++bursts_;
    Burst events;
    for (const TraceMove& fault : moves) {
      if (fault.event) events.push_back(*fault.event);
      for (const auto& [field, value] : fault.changes) Set(fault.node, field, value);
    }
    if (network_) network_->ChangeGraph(events);
    return;
  }
  ++steps_;
  moves_ += moves.size();
  if (verdict_ != Verdict::kExact) return;
  const std::size_t size = network_->machine().schema().register_size;
  for (std::size_t i = 0; i < moves.size(); ++i) Compare(moves[i], &next_registers_[i * size]);
  for (std::size_t i = 0; i < moves.size(); ++i) {
    std::copy_n(&next_registers_[i * size], size, network_->RegisterOf(moves[i].node));
  }
}

// A counterexample may end where a rule breaks, and such a state is neither.
bool TraceReplay::EndsLegal() const try {
  return network_->protocol().IsLegal(network_->network());
} catch (const BrokenRule&) {
  return false;
}

bool TraceReplay::EndsSilent() const try {
  for (Node v = 0; v < file_->graph.node_count(); ++v) {
    if (network_->network().IsEnabled(v)) return false;
  }
  return true;
} catch (const BrokenRule&) {
  return false;
}

void TraceReplay::Set(Node v, std::uint32_t field, const std::string& value) {
  if (verdict_ != Verdict::kExact || network_->Set(v, field, value)) return;
  Differ(v, Concat("has ", Quoted(value), ", which ", header_.fields[field], " cannot hold"));
}

void TraceReplay::Compare(const TraceMove& move, std::byte* next) try {
  const Machine& machine = network_->machine();
  const Schema& schema = machine.schema();
  if (schema.has_coins) schema.SetCoins(network_->RegisterOf(move.node), move.coins.value_or(0));
  const int fired = machine.Fire(machine.layout().slot_of(move.node), next);
  const std::string& recorded = header_.rules[static_cast<std::size_t>(move.rule)];
  const std::string due =
      fired == kNoRule ? "no rule" : machine.rule_names()[static_cast<std::size_t>(fired)];
  if (fired == kNoRule || due != recorded) {
    return Differ(move.node, Concat("fired ", Printable(recorded), ", where ", due, " is due"));
  }
  const TraceMove made = ChangesBetween(network_->RegisterOf(move.node), next, machine,
                                        machine.layout().slot_of(move.node));
  if (made.changes == move.changes) return;
  Differ(move.node, Concat("set ", Describe(move), ", where ", due, " sets ", Describe(made)));
} catch (const BrokenRule& broken) {
  Differ(move.node, Concat("cannot move: ", broken.what()));
}

std::string TraceReplay::Describe(const TraceMove& move) const {
  std::string text;
  for (const auto& [field, value] : move.changes) {
    text += Concat(text.empty() ? "" : " ", header_.fields[field], "=", Printable(value));
  }
  return text.empty() ? "nothing" : text;
}

void TraceReplay::Differ(Node v, const std::string& how) {
  if (std::exchange(verdict_, Verdict::kDiffers) != Verdict::kExact) return;
  reason_ = Concat("in step ", steps_ + bursts_, ", node ", Quoted(file_->names[v]), " ", how);
}

}  // namespace stillwood::internal
