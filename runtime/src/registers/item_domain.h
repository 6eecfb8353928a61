// The values that a field, or each item of a list, may have at one node.
#pragma once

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
  ItemDomain(const Field& field, const Layout& layout, Slot slot, Count most = 0);

  absl::uint128 size() const { return range_.size(); }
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
};

// True of a dead field.
bool IsInDomain(const Field& field, const Layout& layout, Slot slot, const std::byte* reg);

// If `reg`, as the register of `slot`, has a field outside its exact domain, says which and how:
// "clock=16, outside its domain". With `before`, only the fields that differ from it count.
std::optional<std::string> OutsideDomain(const Machine& machine, Slot slot, const std::byte* reg,
                                         const std::byte* before = nullptr);

// Whether that can ever be so.
bool HasNarrowDomains(const Schema& schema);

}  // namespace stillwood::internal
