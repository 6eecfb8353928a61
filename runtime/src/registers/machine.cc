#include "stillwood/internal/machine.h"

#include <stdexcept>

#include "absl/strings/str_cat.h"
#include "graph/src/threads.h"
#include "stillwood/random.h"

namespace stillwood::internal {

void BreakRule(const char* what) { throw BrokenRule(absl::StrCat("a rule ", what)); }

Machine::Machine(Layout layout, std::shared_ptr<const Schema> schema,
                 std::vector<std::string> rule_names)
    : layout_(std::move(layout)),
      schema_(std::move(schema)),
      register_size_(schema_->register_size),
      rule_names_(std::move(rule_names)),
      registers_(layout_.slot_count() * register_size_) {
  const Field* const list = schema_->PerNeighborField();
  if (list != nullptr && layout_.MaxDegree() > list->most_items) {
    throw std::invalid_argument(absl::StrCat(list->name, " has room for ", list->most_items,
                                             " neighbours, but a node has ", layout_.MaxDegree()));
  }
  // One thread writes the clean registers, but most of that time would go to page faults.
  ParallelFor(layout_.node_count(), layout_.node_count(),
              [&](Slot slot) { *register_at(slot) = std::byte{0}; });
}

void Machine::DropDanglingPointers(Slot slot) {
  const std::span<const Link> links = layout_.links(slot);
  for (const Field& field : schema_->fields) {
    if (field.kind != FieldKind::kPointer || !field.IsLive(register_at(slot))) continue;
    const Id id{static_cast<Node>(field.Read(register_at(slot)))};
    if (FindLink(links.data(), links.size(), id) < links.size()) continue;
    field.Write(register_at(slot), static_cast<Node>(kNoId));
  }
}

void Machine::Blame(Slot slot, const BrokenRule& broken) const {
  throw BrokenRule(absl::StrCat(broken.what(), ", at the node of identity ",
                                layout_.node_at(slot) + 1, ", which holds ", Describe(slot)));
}

void Machine::StirCoins(std::uint64_t seed) {
  if (!schema_->has_coins) return;
  for (Slot slot = 0; slot < layout_.node_count(); ++slot) StirCoins(slot, seed);
}

void Machine::StirCoins(Slot slot, std::uint64_t seed) {
  if (!schema_->has_coins) return;
  std::byte* const reg = register_at(slot);
  schema_->SetCoins(reg, Random::Mix(schema_->CoinsOf(reg) ^ Random::Mix(seed)));
}

}  // namespace stillwood::internal
