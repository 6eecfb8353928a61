#include "stillwood/corrupt.h"

#include <algorithm>

#include "runtime/src/registers/item_domain.h"

namespace stillwood {
namespace {

using internal::Field;
using internal::FieldKind;
using internal::FieldShape;

// Draws values for the fields of one node.
class Noise {
 public:
  Noise(AnyNetwork& network, Node v, Random& random)
      : machine_(internal::MachineOf(network)),
        slot_(machine_.layout().slot_of(v)),
        random_(random) {}

  void Scramble() {
    for (const Field& field : machine_.schema().fields) {
      if (field.IsLive(reg())) Scramble(field);
    }
  }

  void Nudge() {
    do {
      const Field& field = AnyLiveField();
      if (field.is_tag()) {
        NudgeTag(field);
      } else if (field.shape == FieldShape::kSingle) {
        field.Write(reg(), Plausible(field));
      } else {
        NudgeList(field);
      }
    } while (random_.OneIn(2));
  }

 private:
  std::uint32_t Below(std::size_t bound) {
    return random_.Below(static_cast<std::uint32_t>(bound));
  }
  Node node_count() const { return machine_.layout().network_size(); }
  std::size_t degree() const { return machine_.layout().links(slot_).size(); }
  std::byte* reg() { return machine_.register_at(slot_); }

  void Scramble(const Field& field) {
    std::size_t length = 1;
    if (field.shape != FieldShape::kSingle) {
      length = field.shape == FieldShape::kSequence ? Below(field.most_items + 1) : degree();
      field.SetLength(reg(), length);
    }
    for (std::size_t item = 0; item < length; ++item) field.Write(reg(), Arbitrary(field), item);
  }

  const Field& AnyLiveField() {
    const std::vector<Field>& fields = machine_.schema().fields;
    while (true) {
      const Field& field = fields[Below(fields.size())];
      if (field.IsLive(reg())) return field;
    }
  }

  // Takes another alternative from a neighbour, with its values, or else any with its defaults.
  void NudgeTag(const Field& tag) {
    const std::byte* const near = machine_.register_at(Nearby().slot);
    const bool copies = tag.Changed(reg(), near);
    tag.Write(reg(), copies ? tag.Read(near) : Arbitrary(tag));
    for (const Field& field : machine_.schema().fields) {
      if (!field.IsUnder(tag) || !field.IsLive(reg())) continue;
      if (copies) std::copy_n(near + field.offset, field.size, reg() + field.offset);
      if (!IsInDomain(field, machine_.layout(), slot_, reg())) Scramble(field);
    }
  }

  // Changes one item, or a sequence's length by one.
  void NudgeList(const Field& field) {
    const std::size_t length = field.Length(reg(), degree());
    const bool is_sequence = field.shape == FieldShape::kSequence;
    if (is_sequence && length < field.most_items && random_.OneIn(3)) {
      field.SetLength(reg(), length + 1);
      field.Write(reg(), Arbitrary(field), length);
    } else if (is_sequence && length > 0 && random_.OneIn(2)) {
      field.SetLength(reg(), length - 1);
    } else if (length > 0) {
      const std::size_t item = Below(length);
      field.Write(reg(), Arbitrary(field), item);
    }
  }

  // A neighbour, or now and then the node itself.
  internal::Link Nearby() {
    const auto links = machine_.layout().links(slot_);
    const std::uint32_t pick = Below(links.size() + 1);
    if (pick < links.size()) return links[pick];
    return {slot_, IdOf(machine_.layout().node_at(slot_))};
  }

  // The node's own value stands in for that of a neighbour at which the field is dead.
  absl::uint128 NearbyValue(const Field& field) {
    const std::byte* const near = machine_.register_at(Nearby().slot);
    return field.Read(field.IsLive(near) ? near : reg());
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
    if (field.range || field.kind == FieldKind::kPointer) {
      const internal::ItemDomain domain(field, machine_.layout(), slot_);
      return domain.At(random_.Next() % domain.size());
    }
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
      default:
        break;
    }
    const std::uint64_t high = random_.Next();
    const absl::uint128 bits = absl::MakeUint128(high, random_.Next());
    const int unused = random_.OneIn(4) ? 0 : std::min(127, 128 - field.Bits(node_count()));
    return (random_.OneIn(8) ? ~absl::uint128{0} : bits) << unused;
  }

  absl::uint128 Plausible(const Field& field) {
    if (field.kind == FieldKind::kPointer) return Arbitrary(field);
    if (field.range) {
      const internal::ItemDomain domain(field, machine_.layout(), slot_);
      const auto near = domain.IndexOf(NearbyValue(field));
      return domain.At((near.value_or(0) + domain.size() - 1 + Below(3)) % domain.size());
    }
    if (random_.OneIn(3)) return NearbyValue(field);
    const absl::uint128 value = field.Read(reg());
    switch (field.kind) {
      case FieldKind::kFlag:
        return value ^ 1;
      case FieldKind::kByte:
      case FieldKind::kCount:
        return random_.OneIn(2) ? value + 1 : value - 1;
      case FieldKind::kBitString:
        return value ^ (absl::uint128{1} << 127 >> static_cast<int>(Below(static_cast<std::size_t>(
                                                       std::max(1, field.Bits(node_count()))))));
      default:
        return Arbitrary(field);
    }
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
