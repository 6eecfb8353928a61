#include "workbench/src/trace/trace_recorder.h"

#include <algorithm>
#include <cstring>

namespace stillwood::internal {

TraceMove ChangesBetween(const std::byte* before, const std::byte* after, const Schema& schema) {
  TraceMove move;
  for (std::uint32_t i = 0; i < schema.fields.size(); ++i) {
    const Field& field = schema.fields[i];
    if (std::memcmp(before + field.offset, after + field.offset, field.size) == 0) continue;
    move.changes.emplace_back(i, field.Format(after));
  }
  return move;
}

void TraceRecorder::OnState(const Machine& machine) {
  if (seen_.empty()) return Open(machine);
  step_.clear();
  for (Node v = 0; v < file_.graph.node_count(); ++v) {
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
                        .goal = constants_.goal.parent};
  const Field* const parent = ParentField(schema);
  for (const Field& field : schema.fields) {
    const auto index = static_cast<std::uint32_t>(header.fields.size());
    header.fields.push_back(field.name);
    if (field.kind == FieldKind::kId) header.identity_fields.push_back(index);
    if (&field == parent) header.parent_field = index;
    if (protocol_.bad_when && protocol_.bad_when->first == field.name) {
      header.bad_when = {index, protocol_.bad_when->second};
    }
  }
  sink_.Open(file_, header);

  std::vector<std::string> values(schema.fields.size());
  for (Node v = 0; v < file_.graph.node_count(); ++v) {
    const std::byte* const reg = machine.register_at(machine.layout().slot_of(v));
    seen_.insert(seen_.end(), reg, reg + schema.register_size);
    std::ranges::transform(schema.fields, values.begin(),
                           [&](const Field& field) { return field.Format(reg); });
    sink_.Start(v, values);
  }
}

TraceMove TraceRecorder::CatchUp(Move move, const Machine& machine) {
  const Schema& schema = machine.schema();
  std::byte* const before = &seen_[move.node * schema.register_size];
  const std::byte* const after = machine.register_at(machine.layout().slot_of(move.node));
  TraceMove told = ChangesBetween(before, after, schema);
  told.node = move.node;
  told.rule = move.rule;
  if (schema.has_coins && move.rule != TraceMove::kFault) told.coins = schema.LastCoinsOf(after);
  std::copy_n(after, schema.register_size, before);
  return told;
}

}  // namespace stillwood::internal
