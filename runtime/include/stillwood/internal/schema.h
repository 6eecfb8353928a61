// A register's fields as a table, so that code which is no template can work on any register.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <vector>

#include "stillwood/fields.h"
#include "stillwood/internal/field.h"
#include "stillwood/list_fields.h"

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
  int Bits(Node node_count, Node max_degree = 0) const;
  // Compares fields, so padding does not count.
  bool Equal(const std::byte* a, const std::byte* b) const;
  // "root=1 parent=- distance=0". With `before`, only the fields that differ from it.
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
        "NeighborPointer, BoundedSequence, PerNeighbor, or a struct with STILLWOOD_FIELDS");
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

template <class T>
void AppendFields(const T& value, const std::string& name, const std::byte* reg, Schema& schema) {
  if constexpr (HasFields<T>) {
    T::ListsEveryField(value);
    const std::string prefix = name.empty() ? name : name + ".";
    const std::vector<std::string> names = SplitNames(T::kFieldNames);
    std::size_t i = 0;
    std::apply(
        [&](const auto&... member) {
          (AppendFields(member, prefix + names[i++], reg, schema), ...);
        },
        value.TiedFields());
  } else {
    const auto offset = static_cast<std::size_t>(reinterpret_cast<const std::byte*>(&value) - reg);
    schema.fields.push_back({.name = name, .offset = offset, .size = sizeof(T)});
    SetKind(value, schema.fields.back());
  }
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
    AppendFields(sample, "", reinterpret_cast<const std::byte*>(&sample), built);
    return built;
  }();
  return schema;
}

}  // namespace stillwood::internal
