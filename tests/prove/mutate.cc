#include "tests/prove/mutate.h"

namespace stillwood::prove {
namespace {

using internal::Field;
using internal::FieldKind;

// Guards mostly ask whether a number is small, none, an identity, or the same as a neighbour's.
absl::uint128 DrawValue(const Field& field, const World& world, Random& random) {
  if (field.kind == FieldKind::kFlag) return random.Below(2);
  if (field.kind == FieldKind::kEnum) {
    return random.Below(static_cast<std::uint32_t>(field.enumerators.size()));
  }
  const Node other = random.Below(world.node_count);
  const std::byte* const reg = world.registers[other].bytes.data();
  switch (random.Below(5)) {
    case 0:
      return random.Below(5);
    case 1:
      return ~absl::uint128(random.Below(2));
    case 2:
      return static_cast<std::uint32_t>(world.ids[other]);
    case 3:
      return field.IsLive(reg) ? field.Read(reg) : 0;
    default:
      return absl::MakeUint128(random.Next(), random.Next());
  }
}

}  // namespace

World Mutated(World world, const Task& task, std::uint32_t odds, Random& random) {
  for (Node v = 0; v < world.node_count; ++v) {
    world.moves[v] = random.OneIn(2);
    std::byte* const reg = world.registers[v].bytes.data();
    for (const Field& field : SchemaOf(task.subject).fields) {
      const bool is_pinned = task.pin && task.pin->field == field.name;
      if (is_pinned || !field.IsLive(reg) || !random.OneIn(odds)) continue;
      field.Write(reg, DrawValue(field, world, random));
    }
  }
  return world;
}

}  // namespace stillwood::prove
