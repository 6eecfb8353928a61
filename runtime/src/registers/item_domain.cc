#include "runtime/src/registers/item_domain.h"

#include <algorithm>
#include <bit>

#include "absl/strings/str_cat.h"

namespace stillwood::internal {
namespace {

bool IsNarrow(const Field& field) {
  return field.range || field.kind == FieldKind::kPointer || field.shape != FieldShape::kSingle;
}

}  // namespace

ItemDomain::ItemDomain(const Field& field, const Layout& layout, Slot slot, Count most,
                       bool false_ids)
    : field_(field), links_(layout.links(slot)), range_{0, 1} {
  if (field.range) {
    range_ = *field.range;
  } else if (field.kind == FieldKind::kByte) {
    range_.most = std::min<Count>(most, 255);
  } else if (field.kind == FieldKind::kEnum) {
    range_.most = field.enumerators.size() - 1;
  } else if (field.kind == FieldKind::kPointer) {
    range_ = {0, std::ssize(links_) - 1, /*or_none=*/true};
  } else if (field.kind == FieldKind::kBitString) {
    const int bits =
        std::min(static_cast<int>(std::bit_width(most)), field.Bits(layout.network_size()));
    range_.most = (absl::int128{1} << bits) - 1;
    shift_ = 128 - std::max(bits, 1);
  } else if (field.kind != FieldKind::kFlag) {
    range_ = {0, field.kind == FieldKind::kId ? layout.network_size() : most, /*or_none=*/true};
  }
  if (field.kind != FieldKind::kId || !(field.range || false_ids)) return;
  for (const Node id : {Node{0}, layout.network_size() + 1}) {
    if (id < range_.least || id > range_.most) outer_[outer_count_++] = id;
  }
  half_count_ = std::clamp(layout.network_size(), Node{1}, kHalfIds) - 1;
}

absl::uint128 ItemDomain::At(absl::uint128 index) const {
  if (index >= range_.size()) {
    const auto extra = static_cast<Node>(index - range_.size());
    return extra < outer_count_ ? outer_[extra] : kFirstHalfId + 1 + extra - outer_count_;
  }
  if (range_.or_none && index + 1 == range_.size()) return absl::uint128(field_.Limits().most);
  if (field_.kind == FieldKind::kPointer) {
    return static_cast<Node>(links_[static_cast<std::size_t>(index)].id);
  }
  return (absl::uint128(range_.least) + index) << shift_;
}

std::optional<absl::uint128> ItemDomain::IndexOf(absl::uint128 value) const {
  absl::int128 number = field_.NumberOf(value >> shift_);
  if (range_.or_none && number == field_.Limits().most) return range_.size() - 1;
  if (field_.kind == FieldKind::kPointer) {
    number = FindLink(links_.data(), links_.size(), Id{static_cast<Node>(value)});
  }
  if (number >= range_.least && number <= range_.most) return absl::uint128(number - range_.least);
  for (Node extra = 0; extra < outer_count_; ++extra) {
    if (number == outer_[extra]) return range_.size() + extra;
  }
  const absl::int128 half = number - kFirstHalfId - 1;
  if (half < 0 || half >= half_count_) return std::nullopt;
  return range_.size() + outer_count_ + absl::uint128(half);
}

bool IsInDomain(const Field& field, const Layout& layout, Slot slot, const std::byte* reg) {
  if (!field.IsLive(reg)) return true;
  const std::size_t degree = layout.links(slot).size();
  const std::size_t length = field.Length(reg, degree);
  if (length > (field.shape == FieldShape::kPerNeighbor ? degree : field.most_items)) return false;
  const ItemDomain domain(field, layout, slot);
  for (std::size_t item = 0; item < length && field.has_exact_domain(); ++item) {
    if (!domain.IndexOf(field.Read(reg, item))) return false;
  }
  return true;
}

std::optional<std::string> OutsideDomain(const Machine& machine, Slot slot, const std::byte* reg,
                                         const std::byte* before, bool any_id) {
  for (const Field& field : machine.schema().fields) {
    if (!IsNarrow(field) || (any_id && field.kind == FieldKind::kId) ||
        (before != nullptr && !field.Changed(before, reg)) ||
        IsInDomain(field, machine.layout(), slot, reg)) {
      continue;
    }
    return absl::StrCat(field.name, "=", field.Format(reg, machine.layout().links(slot).size()),
                        ", outside its domain");
  }
  return std::nullopt;
}

bool HasNarrowDomains(const Schema& schema) { return std::ranges::any_of(schema.fields, IsNarrow); }

}  // namespace stillwood::internal
