#include "stillwood/internal/narrator.h"

#include <algorithm>
#include <cstring>

#include "stillwood/internal/run_trial.h"

namespace stillwood::internal {

StoryMove ChangesBetween(const std::byte* before, const std::byte* after, const Schema& schema) {
  StoryMove move;
  for (std::uint32_t i = 0; i < schema.fields.size(); ++i) {
    const Field& field = schema.fields[i];
    if (std::memcmp(before + field.offset, after + field.offset, field.size) == 0) continue;
    move.changes.emplace_back(i, field.Format(after));
  }
  return move;
}

void Narrator::SeeAll(const Machine& machine) {
  if (seen_.empty()) return Open(machine);
  step_.clear();
  for (Node v = 0; v < file_.graph.node_count(); ++v) {
    StoryMove fault = CatchUp({v, StoryMove::kFault}, machine);
    if (!fault.changes.empty()) step_.push_back(std::move(fault));
  }
  if (!step_.empty()) listener_.Step(step_);
}

void Narrator::SeeStep(std::span<const Move> moves, const Machine& after) {
  step_.clear();
  for (const Move move : moves) step_.push_back(CatchUp(move, after));
  listener_.Step(step_);
}

void Narrator::Open(const Machine& machine) {
  const Schema& schema = machine.schema();
  StoryOpening opening = {.protocol = subject_.name,
                          .rules = machine.rule_names(),
                          .fields = {},
                          .goal = setting_.goal.parent};
  const Field* const parent = ParentField(schema);
  for (const Field& field : schema.fields) {
    const auto index = static_cast<std::uint32_t>(opening.fields.size());
    opening.fields.push_back(field.name);
    if (field.kind == FieldKind::kId) opening.identity_fields.push_back(index);
    if (&field == parent) opening.parent_field = index;
    if (subject_.bad_when && subject_.bad_when->first == field.name) {
      opening.bad_when = {index, subject_.bad_when->second};
    }
  }
  listener_.Open(file_, opening);

  std::vector<std::string> values(schema.fields.size());
  for (Node v = 0; v < file_.graph.node_count(); ++v) {
    const std::byte* const reg = machine.register_at(machine.layout().slot_of(v));
    seen_.insert(seen_.end(), reg, reg + schema.register_size);
    std::ranges::transform(schema.fields, values.begin(),
                           [&](const Field& field) { return field.Format(reg); });
    listener_.Start(v, values);
  }
}

StoryMove Narrator::CatchUp(Move move, const Machine& machine) {
  const Schema& schema = machine.schema();
  std::byte* const before = &seen_[move.node * schema.register_size];
  const std::byte* const after = machine.register_at(machine.layout().slot_of(move.node));
  StoryMove told = ChangesBetween(before, after, schema);
  told.node = move.node;
  told.rule = move.rule;
  if (schema.has_coins && move.rule != StoryMove::kFault) told.coins = schema.LastCoinsOf(after);
  std::copy_n(after, schema.register_size, before);
  return told;
}

}  // namespace stillwood::internal
