#include "stillwood/corrupt.h"

#include <algorithm>

namespace stillwood {
namespace {

using internal::Field;
using internal::FieldKind;

// Draws values for the fields of one node.
class Noise {
 public:
  Noise(AnyNetwork& network, Node v, Random& random)
      : machine_(internal::MachineOf(network)),
        slot_(machine_.layout().slot_of(v)),
        random_(random) {}

  void Scramble() {
    for (const Field& field : machine_.schema().fields) Set(field, Arbitrary(field));
  }

  void Nudge() {
    const std::vector<Field>& fields = machine_.schema().fields;
    do {
      const Field& field = fields[Below(fields.size())];
      Set(field, Plausible(field));
    } while (random_.OneIn(2));
  }

 private:
  std::uint32_t Below(std::size_t bound) {
    return random_.Below(static_cast<std::uint32_t>(bound));
  }
  Node node_count() const { return machine_.layout().network_size(); }

  void Set(const Field& field, absl::uint128 value) {
    field.Write(machine_.register_at(slot_), value);
  }

  // A neighbour, or now and then the node itself.
  internal::Link Nearby() {
    const auto links = machine_.layout().links(slot_);
    const std::uint32_t pick = Below(links.size() + 1);
    if (pick < links.size()) return links[pick];
    return {slot_, IdOf(machine_.layout().node_at(slot_))};
  }

  std::uint32_t ArbitraryNumber(FieldKind kind) {
    switch (Below(8)) {
      case 0:
        return kNoCount;
      case 1:
        return random_.OneIn(2) ? kNoCount - 1 : static_cast<std::uint32_t>(random_.Next());
      case 2:
      case 3:
      case 4:
        return kind == FieldKind::kId ? static_cast<std::uint32_t>(Nearby().id) : Below(4);
      default:
        return Below(node_count() + 2);
    }
  }

  absl::uint128 Arbitrary(const Field& field) {
    switch (field.kind) {
      case FieldKind::kFlag:
        return Below(2);
      case FieldKind::kByte:
        // Small values often, or neighbours would never agree on one.
        return Below(random_.OneIn(2) ? 3 : 256);
      case FieldKind::kEnum:
        return Below(field.enumerators.size());
      case FieldKind::kId:
      case FieldKind::kCount:
        return ArbitraryNumber(field.kind);
      case FieldKind::kBitString:
        break;
    }
    const std::uint64_t high = random_.Next();
    const absl::uint128 bits = absl::MakeUint128(high, random_.Next());
    const int unused = random_.OneIn(4) ? 0 : std::min(127, 128 - field.Bits(node_count()));
    return (random_.OneIn(8) ? ~absl::uint128{0} : bits) << unused;
  }

  absl::uint128 Plausible(const Field& field) {
    if (random_.OneIn(3)) return field.Read(machine_.register_at(Nearby().slot));
    const absl::uint128 value = field.Read(machine_.register_at(slot_));
    switch (field.kind) {
      case FieldKind::kFlag:
        return value ^ 1;
      case FieldKind::kByte:
      case FieldKind::kCount:
        return random_.OneIn(2) ? value + 1 : value - 1;
      case FieldKind::kBitString:
        return value ^ (absl::uint128{1} << 127 >> static_cast<int>(Below(static_cast<std::size_t>(
                                                       std::max(1, field.Bits(node_count()))))));
      case FieldKind::kEnum:
      case FieldKind::kId:
        break;
    }
    return Arbitrary(field);
  }

  internal::Machine& machine_;
  internal::Slot slot_;
  Random& random_;
};

}  // namespace

void Scramble(AnyNetwork& network, Node v, Random& random) { Noise(network, v, random).Scramble(); }

void ScrambleAll(AnyNetwork& network, Random& random) {
  for (Node v = 0; v < network.node_count(); ++v) Scramble(network, v, random);
}

void Nudge(AnyNetwork& network, Node v, Random& random) { Noise(network, v, random).Nudge(); }

}  // namespace stillwood
