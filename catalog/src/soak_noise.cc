#include "catalog/src/soak_noise.h"

#include <array>
#include <utility>

#include "stillwood/corrupt.h"

namespace stillwood::internal {

fr::Register NoiseLike(Network<MinDegree>& network, Node v, Random& random) {
  const Field& tag = *MachineOf(network).schema().Find("state");
  fr::Register before = network[v];
  do {
    Scramble(network, v, random);
  } while (tag.Changed(BytesOf(before), BytesOf(network[v])));
  return std::exchange(network[v], before);
}

void ScrambleSomeFields(Network<MinDegree>& network, Node v, std::uint32_t odds, Random& random) {
  fr::Register noise = NoiseLike(network, v, random);
  for (const Field& field : MachineOf(network).schema().fields) {
    if (!field.IsLive(BytesOf(noise)) || !random.OneIn(odds)) continue;
    field.Write(BytesOf(network[v]), field.Read(BytesOf(noise)));
  }
}

absl::uint128 BoundaryValue(const Field& field, Node node_count, Random& random) {
  if (field.kind == FieldKind::kFlag) return random.Below(2);
  if (field.kind == FieldKind::kEnum) return random.OneIn(2) ? 0 : field.enumerators.size() - 1;
  const absl::uint128 most = absl::Uint128Max() >> static_cast<int>(128 - 8 * field.item_size);
  const std::array<absl::uint128, 7> values = {
      0, 1, most, most - 1, node_count - 1, node_count, node_count + 1};
  return most & values[random.Below(field.kind == FieldKind::kByte ? 4 : 7)];
}

}  // namespace stillwood::internal
