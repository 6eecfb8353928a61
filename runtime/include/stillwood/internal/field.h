// One field of a register, described so that code which is no template can work on it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/numeric/int128.h"
#include "stillwood/graph.h"

namespace stillwood::internal {

// Of the field's value or, in a list, of each item.
enum class FieldKind : std::uint8_t {
  kFlag,
  kByte,
  kEnum,
  kId,
  kCount,
  kBitString,
  kInteger,
  kPointer
};

enum class FieldShape : std::uint8_t { kSingle, kSequence, kPerNeighbor };

struct ValueRange {
  absl::int128 least;
  absl::int128 most;
  bool or_none = false;

  absl::uint128 size() const { return absl::uint128(most - least) + (or_none ? 2 : 1); }
};

// One of the alternatives of a OneOf in a register.
struct Alternative {
  std::size_t tag_offset = 0;
  std::uint8_t tag = 0;

  friend bool operator==(Alternative, Alternative) = default;
};

struct Field {
  // The path from the register, such as "backbone.parent".
  std::string name;
  FieldKind kind = FieldKind::kFlag;
  FieldShape shape = FieldShape::kSingle;
  std::size_t offset = 0;
  std::size_t size = 0;
  std::size_t item_size = 0;
  // The most items: its capacity, or a sequence's declared length.
  std::size_t most_items = 1;
  bool is_signed = false;
  // As declared. A kInteger always has one.
  std::optional<ValueRange> range = {};
  std::vector<std::string> enumerators = {};
  int bits_per_log = 0;
  int extra_bits = 0;
  bool in_certificate = false;
  // For a field of a OneOf. Such fields follow their tag in the schema, and overlap in memory.
  std::optional<Alternative> within = {};
  // For the tag of a OneOf, which is a kEnum: the room before it, with each alternative's default.
  std::vector<std::vector<std::byte>> default_rooms = {};

  bool is_tag() const { return !default_rooms.empty(); }
  bool IsUnder(const Field& tag) const { return within && within->tag_offset == tag.offset; }
  // A field is dead while its OneOf holds another alternative. Its bytes then mean nothing.
  bool IsLive(const std::byte* reg) const {
    return !within || reg[within->tag_offset] == std::byte{within->tag};
  }

  // These two deal in an item's bytes, so a negative number comes without its leading ones. The
  // field must be live. Writing another tag gives that alternative's fields their defaults.
  absl::uint128 Read(const std::byte* reg, std::size_t item = 0) const;
  void Write(std::byte* reg, absl::uint128 value, std::size_t item = 0) const;
  absl::int128 NumberOf(absl::uint128 value) const;
  // All that an item's type holds.
  ValueRange Limits() const;

  // How many items the register has, at a node of this degree.
  std::size_t Length(const std::byte* reg, std::size_t degree) const;
  // Zeroes the items past the new length.
  void SetLength(std::byte* reg, std::size_t length) const;

  // Whether it is live in `after`, and was dead or had another value in `before`.
  bool Changed(const std::byte* before, const std::byte* after) const;
  // Whether it holds one identity.
  bool names_node() const {
    return shape == FieldShape::kSingle && (kind == FieldKind::kId || kind == FieldKind::kPointer);
  }
  // Whether all of its values are known. Those of a Count, say, go on past any n.
  bool has_exact_domain() const {
    return range || kind == FieldKind::kFlag || kind == FieldKind::kEnum ||
           kind == FieldKind::kPointer;
  }

  // The width that a network of `node_count` nodes needs.
  int Bits(Node node_count, Node max_degree = 0) const;

  // A list is written as [1,2,3], and a dead field as "-".
  std::string Format(const std::byte* reg, std::size_t degree = 0) const;
  // Undoes Format. False, with the field in any state, if its type cannot hold that. A tag must
  // be parsed before its fields.
  bool Parse(std::string_view text, std::byte* reg) const;
};

}  // namespace stillwood::internal
