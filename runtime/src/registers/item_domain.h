// The values that a field, or each item of a list, may have at one node.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>

#include "stillwood/internal/machine.h"

namespace stillwood::internal {

// Keeps references to the field and the layout.
class ItemDomain {
 public:
  // Where the field has no exact domain, this is a part of it: identities from 0 to n or none,
  // counts to `most` or none, bytes to `most`, and bit strings with as many bits as `most`.
  // An Id has the false identities too if its domain is exact, or with `false_ids`.
  ItemDomain(const Field& field, const Layout& layout, Slot slot, Count most = 0,
             bool false_ids = false);

  absl::uint128 size() const { return range_.size() + outer_count_ + half_count_; }
  // As Field::Write takes it.
  absl::uint128 At(absl::uint128 index) const;
  // Takes what Field::Read gives.
  std::optional<absl::uint128> IndexOf(absl::uint128 value) const;

 private:
  const Field& field_;
  std::span<const Link> links_;
  // For a pointer, of ports.
  ValueRange range_;
  int shift_ = 0;
  // The false identities that follow the range: those of 0 and n + 1 that it lacks, and then those
  // from 1.5 up.
  std::array<Node, 2> outer_ = {};
  Node outer_count_ = 0;
  Node half_count_ = 0;
};

// True of a dead field.
bool IsInDomain(const Field& field, const Layout& layout, Slot slot, const std::byte* reg);

// If `reg`, as the register of `slot`, has a field outside its exact domain, says which and how:
// "clock=16, outside its domain". With `before`, only the fields that differ from it count.
// With `any_id`, an identity may be any.
std::optional<std::string> OutsideDomain(const Machine& machine, Slot slot, const std::byte* reg,
                                         const std::byte* before = nullptr, bool any_id = false);

// Whether that can ever be so.
bool HasNarrowDomains(const Schema& schema);

}  // namespace stillwood::internal
