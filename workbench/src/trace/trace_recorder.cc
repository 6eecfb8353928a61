#include "workbench/src/trace/trace_recorder.h"

#include <algorithm>
#include <iterator>
#include <memory>

#include "io/src/text/coordinates.h"
#include "runtime/src/trial/run_trial.h"
#include "workbench/src/raise.h"

namespace stillwood::internal {
namespace {

void CheckDisplay(const Display& display, const Machine& machine) {
  const auto require = [](bool holds, const std::string& name, const std::string& what) {
    if (holds) return;
    Raise(absl::InvalidArgumentError("the protocol shows '" + name + "', which is no " + what));
  };
  const Schema& schema = machine.schema();
  for (const std::string& name : display.fields)
    require(schema.Find(name) != nullptr, name, "field");
  require(display.phase.empty() || schema.Find(display.phase) != nullptr, display.phase, "field");
  for (const std::string& name : display.edges) {
    const Field* const field = schema.Find(name);
    require(field != nullptr && field->names_node(), name, "field that holds a node");
  }
  for (const std::string& name : display.token)
    require(std::ranges::count(machine.rule_names(), name) != 0, name, "rule");
}

}  // namespace

TraceMove ChangesBetween(const std::byte* before, const std::byte* after, const Machine& machine,
                         Slot slot) {
  const Schema& schema = machine.schema();
  TraceMove move;
  for (std::uint32_t i = 0; i < schema.fields.size(); ++i) {
    const Field& field = schema.fields[i];
    if (!field.Changed(before, after)) continue;
    move.changes.emplace_back(i, field.Format(after, machine.layout().links(slot).size()));
  }
  return move;
}

void TraceRecorder::Expect(const std::vector<Burst>& events,
                           const std::vector<std::string>& new_names) {
  if (!ChangesGraph(events)) return;
  const Graph& start = file_.graph;
  const auto node_count = static_cast<Node>(start.node_count() + new_names.size());
  std::vector<Edge> edges = start.Edges();
  for (const Burst& burst : events) {
    for (const Event& event : burst) {
      if (event.kind == Event::Kind::kAddLink) edges.push_back({event.u, event.v});
    }
  }
  std::vector<std::string> names;
  std::vector<std::string> labels;
  for (Node v = 0; v < start.node_count(); ++v) {
    names.push_back(file_.names[v]);
    if (file_.names.has_labels()) labels.push_back(file_.names.label(v));
  }
  names.insert(names.end(), new_names.begin(), new_names.end());
  if (!labels.empty()) labels.resize(node_count);
  GraphFile& all = everything_.emplace(
      GraphFile{*Graph::FromEdges(node_count, edges),
                NodeNames(std::move(names)).WithLabels(std::move(labels)), file_.positions});
  if (!all.positions.empty()) all.positions.resize(node_count, kNowhere);

  Burst& absent = absent_.emplace();
  for (const auto [u, v] : all.graph.Edges()) {
    if (v < start.node_count() && !start.HasEdge(u, v))
      absent.push_back({Event::Kind::kRemoveLink, u, v});
  }
  for (Node v = start.node_count(); v < node_count; ++v)
    absent.push_back({Event::Kind::kRemoveNode, v});
}

void TraceRecorder::OnEvents(const Burst& events) {
  std::ranges::copy_if(events, std::back_inserter(events_),
                       [](const Event& event) { return event.kind != Event::Kind::kCorrupt; });
}

void TraceRecorder::OnState(const Machine& machine) {
  if (seen_.empty()) return Open(machine);
  step_.clear();
  for (const Event& event : std::exchange(events_, {})) {
    step_.push_back({.node = event.u, .event = event});
  }
  for (Node v = 0; v < machine.layout().node_count(); ++v) {
    TraceMove fault = CatchUp({v, TraceMove::kFault}, machine);
    if (!fault.changes.empty()) step_.push_back(std::move(fault));
  }
  if (!step_.empty()) sink_.Step(step_);
}

void TraceRecorder::OnStep(std::span<const Move> moves, const Machine& after) {
  step_.clear();
  for (const Move move : moves) step_.push_back(CatchUp(move, after));
  sink_.Step(step_);
}

void TraceRecorder::Open(const Machine& machine) {
  const Schema& schema = machine.schema();
  TraceHeader header = {.protocol = protocol_.name,
                        .rules = machine.rule_names(),
                        .fields = {},
                        .goal = constants_.goal.parent,
                        .absent = absent_,
                        .parameters = constants_.parameters,
                        .display = protocol_.display,
                        .loop_start = loop_start_,
                        .on_copies = on_copies_};
  CheckDisplay(protocol_.display, machine);
  if (protocol_.settings) header.parameters.settings = protocol_.settings(file_.graph, constants_);
  const Field* const parent = ParentField(schema);
  for (const Field& field : schema.fields) {
    const auto index = static_cast<std::uint32_t>(header.fields.size());
    header.fields.push_back(field.name);
    if (field.names_node()) header.identity_fields.push_back(index);
    if (&field == parent) header.parent_field = index;
    if (index == protocol_.mark_field) header.bad_when = {index, "-"};
  }
  const GraphFile& file = everything_ ? *everything_ : file_;
  sink_.Open(file, header);

  // A node that comes later waits with the register that it will start with.
  const std::unique_ptr<Machine> clean = everything_ ? machine.On(file.graph) : nullptr;
  std::vector<std::string> values(schema.fields.size());
  for (Node v = 0; v < file.graph.node_count(); ++v) {
    const Machine& holder = v < machine.layout().node_count() ? machine : *clean;
    const std::byte* const reg = holder.register_at(holder.layout().slot_of(v));
    seen_.insert(seen_.end(), reg, reg + schema.register_size);
    std::ranges::transform(schema.fields, values.begin(), [&](const Field& field) {
      return field.Format(reg, file.graph.degree(v));
    });
    sink_.Start(v, values);
  }
}

TraceMove TraceRecorder::CatchUp(Move move, const Machine& machine) {
  const Schema& schema = machine.schema();
  std::byte* const before = &seen_[move.node * schema.register_size];
  const Slot slot = machine.layout().slot_of(move.node);
  const std::byte* const after = machine.register_at(slot);
  TraceMove told = ChangesBetween(before, after, machine, slot);
  told.node = move.node;
  told.rule = move.rule;
  if (schema.has_coins && move.rule != TraceMove::kFault) told.coins = schema.LastCoinsOf(after);
  std::copy_n(after, schema.register_size, before);
  return told;
}

}  // namespace stillwood::internal
