// What a register is made of. A register names its fields once, and printing, comparing, bit
// counts and corruption all follow from that list:
//
//   struct Register {
//     Id parent = kNoId;
//     Count distance = 0;
//     STILLWOOD_FIELDS(parent, distance)
//   };
//
// A field is a bool, Id, Count or other integer, STILLWOOD_ENUM, BitString, NeighborPointer, one of
// the lists of list_fields.h, a OneOf (one_of.h), or another such struct. domains.h narrows the
// values that it may have.
#pragma once

#include <compare>
#include <cstdint>
#include <limits>
#include <string_view>
#include <tuple>

#include "absl/numeric/int128.h"
#include "stillwood/graph.h"

namespace stillwood {

// An identity. Real ones run from 1 to n, and corruption can forge others below, between and above.
enum class Id : std::uint32_t {};
inline constexpr Id kNoId{std::numeric_limits<std::uint32_t>::max()};

constexpr Id IdOf(Node v) { return Id{v + 1}; }
constexpr Node NodeOf(Id id) { return id == kNoId ? kNoNode : static_cast<Node>(id) - 1; }

namespace internal {

// No whole number lies between two real identities, so a few values of an Id are set aside for the
// false ones there. This plus k is ordered, and printed, as k + 0.5.
inline constexpr std::uint32_t kFirstHalfId = 0xA5C30000;
inline constexpr std::uint32_t kHalfIds = 1 << 16;

// Twice the number that an identity stands for.
constexpr std::uint64_t Doubled(Id id) {
  const std::uint32_t whole = static_cast<std::uint32_t>(id) - kFirstHalfId;
  return whole < kHalfIds ? 2 * std::uint64_t{whole} + 1 : 2 * static_cast<std::uint64_t>(id);
}

}  // namespace internal

// An enum has built-in comparisons, which these must replace one by one.
constexpr std::strong_ordering operator<=>(Id a, Id b) {
  return internal::Doubled(a) <=> internal::Doubled(b);
}
constexpr bool operator<(Id a, Id b) { return internal::Doubled(a) < internal::Doubled(b); }
constexpr bool operator>(Id a, Id b) { return b < a; }
constexpr bool operator<=(Id a, Id b) { return !(b < a); }
constexpr bool operator>=(Id a, Id b) { return !(a < b); }

// A number from 0 to n, or kNoCount, which the paper writes as ⊥.
using Count = std::uint32_t;
inline constexpr Count kNoCount = std::numeric_limits<Count>::max();

// A string of at most `PerLog` * ⌈log2 n⌉ + `Extra` bits, which starts at the highest bit.
template <int PerLog, int Extra>
struct BitString {
  absl::uint128 bits = 0;

  friend bool operator==(const BitString&, const BitString&) = default;
};

namespace internal {
struct Unmask;
}  // namespace internal

// One of the node's neighbours, or none, and never anything else: a fault cannot make it a
// stranger, and it becomes none if its link goes. Assign it a neighbour, compare it with a
// neighbour or a view, and follow it with `v.Find`. It does not tell an identity.
class NeighborPointer {
 public:
  NeighborPointer() = default;

  explicit operator bool() const { return id_ != kNoId; }
  friend bool operator==(NeighborPointer, NeighborPointer) = default;

 private:
  friend internal::Unmask;
  explicit NeighborPointer(Id id) : id_(id) {}

  Id id_ = kNoId;
};

}  // namespace stillwood

// Lists a struct's fields. Leaving one out is a compile error, so none escapes corruption.
#define STILLWOOD_FIELDS(...)                                    \
  static constexpr std::string_view kFieldNames = #__VA_ARGS__;  \
  auto TiedFields() const { return std::tie(__VA_ARGS__); }      \
  static void ListsEveryField(const auto& stillwood_self) {      \
    [[maybe_unused]] const auto& [__VA_ARGS__] = stillwood_self; \
  }

// Declares, at namespace scope, an enum that can be a field.
#define STILLWOOD_ENUM(Name, ...)                 \
  enum class Name : std::uint8_t { __VA_ARGS__ }; \
  [[maybe_unused]] constexpr std::string_view EnumNames(Name) { return #__VA_ARGS__; }
