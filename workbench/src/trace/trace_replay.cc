#include "workbench/src/trace/trace_replay.h"

#include <algorithm>
#include <set>

#include "io/src/text/words.h"
#include "workbench/src/run_protocol.h"
#include "workbench/src/settings.h"
#include "workbench/src/trace/trace_recorder.h"

namespace stillwood::internal {

void TraceReplay::Open(const GraphFile& file, const TraceHeader& header) {
  file_ = &file;
  header_ = header;
  if (const absl::Status ready = SetUp(); !ready.ok()) {
    verdict_ = Verdict::kNotTried;
    reason_ = std::string(ready.message());
  }
}

absl::Status TraceReplay::SetUp() {
  const auto named = std::ranges::find(protocols_, header_.protocol, &AnyProtocol::name);
  if (named == protocols_.end() && protocols_.size() != 1) {
    return absl::NotFoundError("this program has no protocol " + Quoted(header_.protocol));
  }
  protocol_ = named == protocols_.end() ? protocols_.data() : &*named;
  if (absl::Status known = CheckSettingNames(*protocol_, header_.parameters.settings);
      !known.ok()) {
    return known;
  }
  const absl::StatusOr<Constants> constants = ConstantsFor(
      *protocol_, file_->graph, /*seed=*/1,
      header_.goal.empty() ? std::nullopt : std::optional(Tree{header_.goal}), header_.parameters);
  if (!constants.ok()) return constants.status();
  absl::StatusOr<std::shared_ptr<AnyNetwork>> made = protocol_->make(file_->graph, *constants);
  if (!made.ok()) return made.status();
  network_ = *std::move(made);
  const Schema& schema = MachineOf(*network_).schema();
  if (!std::ranges::equal(schema.fields, header_.fields, {}, &Field::name)) {
    return absl::NotFoundError("in this program " + protocol_->name + " has other fields");
  }
  next_registers_ = LargeArray<std::byte>(network_->node_count() * schema.register_size);
  topology_.emplace(file_->graph);
  if (!header_.absent) return absl::OkStatus();
  ChangeGraph(*header_.absent);
  return CheckGraphMayChange(*protocol_);
}

// The trace's reader has seen that they are possible.
void TraceReplay::ChangeGraph(const Burst& events) {
  if (!topology_) return;
  std::set<Node> touched;
  for (const Event& event : events) {
    for (const Node v : topology_->OtherEnds(event)) touched.insert(v);
    touched.insert(event.u);
    topology_->Apply(event).IgnoreError();
  }
  for (const Node v : touched)
    MachineOf(*network_).layout().SetNeighbors(v, topology_->Neighbors(v));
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
    ChangeGraph(events);
    return;
  }
  ++steps_;
  moves_ += moves.size();
  if (verdict_ != Verdict::kExact) return;
  const std::size_t size = MachineOf(*network_).schema().register_size;
  for (std::size_t i = 0; i < moves.size(); ++i) Compare(moves[i], &next_registers_[i * size]);
  for (std::size_t i = 0; i < moves.size(); ++i) {
    std::copy_n(&next_registers_[i * size], size, RegisterOf(moves[i].node));
  }
}

// A counterexample may end where a rule breaks, and such a state is neither.
bool TraceReplay::EndsLegal() const try {
  return protocol_->IsLegal(*network_);
} catch (const BrokenRule&) {
  return false;
}

bool TraceReplay::EndsSilent() const try {
  for (Node v = 0; v < network_->node_count(); ++v) {
    if (network_->IsEnabled(v)) return false;
  }
  return true;
} catch (const BrokenRule&) {
  return false;
}

std::byte* TraceReplay::RegisterOf(Node v) {
  Machine& machine = MachineOf(*network_);
  return machine.register_at(machine.layout().slot_of(v));
}

void TraceReplay::Set(Node v, std::uint32_t field, const std::string& value) {
  if (verdict_ != Verdict::kExact) return;
  const Field& target = MachineOf(*network_).schema().fields[field];
  if (!target.Parse(value, RegisterOf(v))) {
    Differ(v, Concat("has ", Quoted(value), ", which ", target.name, " cannot hold"));
  }
}

void TraceReplay::Compare(const TraceMove& move, std::byte* next) try {
  const Machine& machine = MachineOf(*network_);
  const Schema& schema = machine.schema();
  if (schema.has_coins) schema.SetCoins(RegisterOf(move.node), move.coins.value_or(0));
  const int fired = machine.Fire(machine.layout().slot_of(move.node), next);
  const std::string& recorded = header_.rules[static_cast<std::size_t>(move.rule)];
  const std::string due =
      fired == kNoRule ? "no rule" : machine.rule_names()[static_cast<std::size_t>(fired)];
  if (fired == kNoRule || due != recorded) {
    return Differ(move.node, Concat("fired ", Printable(recorded), ", where ", due, " is due"));
  }
  const TraceMove made =
      ChangesBetween(RegisterOf(move.node), next, machine, machine.layout().slot_of(move.node));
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
