// A register's fields as a table, so that code which is no template can work on any register.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <vector>

#include "stillwood/fields.h"
#include "stillwood/internal/field.h"
#include "stillwood/list_fields.h"
#include "stillwood/one_of.h"

namespace stillwood::internal {

struct Schema {
  std::vector<Field> fields;
  std::size_t register_size = 0;
  // Where rules toss coins or leave a choice, registers end with the seed of the node's next ones.
  // That is no field, and no rule sees it, but so whatever copies a register carries it along.
  bool has_coins = false;

  std::uint64_t CoinsOf(const std::byte* reg) const;
  // Each move that uses it adds one to the seed.
  std::uint64_t LastCoinsOf(const std::byte* reg) const { return CoinsOf(reg) - 1; }
  void SetCoins(std::byte* reg, std::uint64_t seed) const;

  // Null if there is none of that name.
  const Field* Find(std::string_view name) const;
  // The first field with a value for each neighbour, or null.
  const Field* PerNeighborField() const;
  // A OneOf takes those of its tag and of its widest alternative.
  int Bits(Node node_count, Node max_degree = 0) const;
  // The part of those that is in the certificate. Nothing if no field is.
  std::optional<int> CertificateBits(Node node_count, Node max_degree) const;
  // Throws std::invalid_argument if there is no field of that name.
  void AddToCertificate(std::string_view name);
  // Compares live fields, so padding does not count.
  bool Equal(const std::byte* a, const std::byte* b) const;
  // "root=1 parent=- distance=0": the live fields. With `before`, only those that changed.
  std::string Format(const std::byte* reg, const std::byte* before = nullptr,
                     std::size_t degree = 0) const;
};

// By convention, the identity or pointer named `parent` or `tree.parent`. Null if there is none.
const Field* ParentField(const Schema& schema);

// Splits the text of a macro's argument list.
std::vector<std::string> SplitNames(std::string_view list);

template <class T>
concept HasFields = requires { T::kFieldNames; };

template <class T>
void SetKind(const T& /*value*/, Field& field) {
  field.item_size = sizeof(T);
  if constexpr (std::is_same_v<T, bool>) {
    field.kind = FieldKind::kFlag;
  } else if constexpr (std::is_same_v<T, std::uint8_t>) {
    field.kind = FieldKind::kByte;
  } else if constexpr (std::is_same_v<T, Id>) {
    field.kind = FieldKind::kId;
  } else if constexpr (std::is_same_v<T, Count>) {
    field.kind = FieldKind::kCount;
  } else if constexpr (std::is_same_v<T, NeighborPointer>) {
    field.kind = FieldKind::kPointer;
  } else if constexpr (std::is_integral_v<T> && sizeof(T) <= 8) {
    field.kind = FieldKind::kInteger;
    field.is_signed = std::is_signed_v<T>;
    field.range = field.Limits();
  } else if constexpr (requires { EnumNames(T{}); }) {
    field.kind = FieldKind::kEnum;
    field.enumerators = SplitNames(EnumNames(T{}));
  } else {
    static_assert(
        requires { EnumNames(T{}); },
        "a field must be a bool, Id, Count or other integer, STILLWOOD_ENUM, BitString, "
        "NeighborPointer, BoundedSequence, PerNeighbor, a struct with STILLWOOD_FIELDS, or a "
        "OneOf with STILLWOOD_ALTERNATIVES");
  }
}

template <int PerLog, int Extra>
void SetKind(const BitString<PerLog, Extra>& /*value*/, Field& field) {
  field.kind = FieldKind::kBitString;
  field.item_size = sizeof(absl::uint128);
  field.bits_per_log = PerLog;
  field.extra_bits = Extra;
}

template <class T>
void SetListKind(FieldShape shape, std::size_t capacity, Field& field) {
  static_assert(std::is_integral_v<T> || std::is_enum_v<T>,
                "a list holds bools, Ids, integers or STILLWOOD_ENUMs");
  SetKind(T{}, field);
  field.shape = shape;
  field.most_items = capacity;
}

template <class T, std::size_t Capacity>
void SetKind(const BoundedSequence<T, Capacity>& /*value*/, Field& field) {
  SetListKind<T>(FieldShape::kSequence, Capacity, field);
}

template <class T, std::size_t Capacity>
void SetKind(const PerNeighbor<T, Capacity>& /*value*/, Field& field) {
  SetListKind<T>(FieldShape::kPerNeighbor, Capacity, field);
}

inline std::size_t OffsetIn(const void* whole, const void* member) {
  return static_cast<std::size_t>(static_cast<const std::byte*>(member) -
                                  static_cast<const std::byte*>(whole));
}

template <class State, class... Ts>
void AppendOneOf(const OneOf<Ts...>& /*value*/, const std::string& name, std::size_t offset,
                 Schema& schema);

// `value` lies at `offset` in the register.
template <bool IsInOneOf = false, class T>
void AppendFields(const T& value, const std::string& name, std::size_t offset, Schema& schema) {
  if constexpr (requires { T::kAlternativeNames; }) {
    static_assert(!IsInOneOf, "an alternative of a OneOf cannot have a OneOf of its own");
    AppendOneOf<T>(value, name, offset, schema);
  } else if constexpr (HasFields<T>) {
    T::ListsEveryField(value);
    const std::string prefix = name.empty() ? name : name + ".";
    const std::vector<std::string> names = SplitNames(T::kFieldNames);
    std::size_t i = 0;
    std::apply(
        [&](const auto&... member) {
          (AppendFields<IsInOneOf>(member, prefix + names[i++], offset + OffsetIn(&value, &member),
                                   schema),
           ...);
        },
        value.TiedFields());
  } else {
    schema.fields.push_back({.name = name, .offset = offset, .size = sizeof(T)});
    SetKind(value, schema.fields.back());
  }
}

// Adds an alternative to the OneOf whose tag is the field of index `tag`.
template <class T>
void AppendAlternative(const T& value, std::size_t room, std::size_t tag, Schema& schema) {
  static_assert(HasFields<T> || std::is_empty_v<T>,
                "an alternative of a OneOf is a struct with STILLWOOD_FIELDS, or an empty one");
  Field& tag_field = schema.fields[tag];
  const Alternative alternative = {tag_field.offset,
                                   static_cast<std::uint8_t>(tag_field.default_rooms.size())};
  tag_field.default_rooms.emplace_back(room);
  if constexpr (!std::is_empty_v<T>) {
    std::memcpy(tag_field.default_rooms.back().data(), &value, sizeof(T));
    const std::size_t first = schema.fields.size();
    AppendFields<true>(value, tag_field.name + "." + tag_field.enumerators[alternative.tag],
                       alternative.tag_offset - room, schema);
    for (std::size_t i = first; i < schema.fields.size(); ++i)
      schema.fields[i].within = alternative;
  }
}

template <class State, class... Ts>
void AppendOneOf(const OneOf<Ts...>& /*value*/, const std::string& name, std::size_t offset,
                 Schema& schema) {
  static_assert(std::ranges::count(State::kAlternativeNames, ',') + 1 == sizeof...(Ts),
                "STILLWOOD_ALTERNATIVES needs one name for each alternative");
  static_assert(std::is_standard_layout_v<State>,
                "a struct that derives from a OneOf cannot add data members");
  const std::size_t tag = schema.fields.size();
  schema.fields.push_back({.name = name,
                           .kind = FieldKind::kEnum,
                           .offset = offset + State::kRoom,
                           .size = 1,
                           .item_size = 1,
                           .enumerators = SplitNames(State::kAlternativeNames)});
  (AppendAlternative(Ts{}, State::kRoom, tag, schema), ...);
}

template <class Register, bool HasCoins>
inline constexpr std::size_t kStoredSize =
    sizeof(Register) + (HasCoins ? std::max(sizeof(std::uint64_t), alignof(Register)) : 0);

// Before any domain is declared.
template <class Register, bool HasCoins = false>
const Schema& SchemaOf() {
  static const Schema schema = [] {
    const Register sample{};
    Schema built{
        .fields = {}, .register_size = kStoredSize<Register, HasCoins>, .has_coins = HasCoins};
    AppendFields(sample, "", 0, built);
    return built;
  }();
  return schema;
}

}  // namespace stillwood::internal
