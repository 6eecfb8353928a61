// A register's fields as a table, so that code which is no template can work on any register.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <vector>

#include "absl/numeric/int128.h"
#include "stillwood/fields.h"

namespace stillwood::internal {

enum class FieldKind : std::uint8_t { kFlag, kByte, kEnum, kId, kCount, kBitString };

struct Field {
  // The path from the register, such as "backbone.parent".
  std::string name;
  FieldKind kind = FieldKind::kFlag;
  std::size_t offset = 0;
  std::size_t size = 0;
  std::vector<std::string> enumerators = {};
  int bits_per_log = 0;
  int extra_bits = 0;

  absl::uint128 Read(const std::byte* reg) const;
  void Write(std::byte* reg, absl::uint128 value) const;
  // The width that a network of `node_count` nodes needs.
  int Bits(Node node_count) const;
  std::string Format(const std::byte* reg) const;
  // Undoes Format. Empty if the text is no value of this field.
  std::optional<absl::uint128> Parse(std::string_view text) const;
};

struct Schema {
  std::vector<Field> fields;
  std::size_t register_size = 0;
  // A randomized protocol's registers end with the seed of the node's next coins. That is no field,
  // and no rule sees it, but so whatever copies a register carries its coins along.
  bool has_coins = false;

  std::uint64_t CoinsOf(const std::byte* reg) const;
  // Each move that tosses adds one to the seed.
  std::uint64_t LastCoinsOf(const std::byte* reg) const { return CoinsOf(reg) - 1; }
  void SetCoins(std::byte* reg, std::uint64_t seed) const;

  // Null if there is none of that name.
  const Field* Find(std::string_view name) const;
  int Bits(Node node_count) const;
  // Compares fields, so padding does not count.
  bool Equal(const std::byte* a, const std::byte* b) const;
  // "root=1 parent=- distance=0". With `before`, only the fields that differ from it.
  std::string Format(const std::byte* reg, const std::byte* before = nullptr) const;
};

// By convention, the identity named `parent` or `tree.parent`. Null if there is none.
const Field* ParentField(const Schema& schema);

// Splits the text of a macro's argument list.
std::vector<std::string> SplitNames(std::string_view list);

template <class T>
concept HasFields = requires { T::kFieldNames; };

template <class T>
void SetKind(const T& /*value*/, Field& field) {
  if constexpr (std::is_same_v<T, bool>) {
    field.kind = FieldKind::kFlag;
  } else if constexpr (std::is_same_v<T, std::uint8_t>) {
    field.kind = FieldKind::kByte;
  } else if constexpr (std::is_same_v<T, Id>) {
    field.kind = FieldKind::kId;
  } else if constexpr (std::is_same_v<T, Count>) {
    field.kind = FieldKind::kCount;
  } else if constexpr (requires { EnumNames(T{}); }) {
    field.kind = FieldKind::kEnum;
    field.enumerators = SplitNames(EnumNames(T{}));
  } else {
    static_assert(
        requires { EnumNames(T{}); },
        "a field must be a bool, Id, Count, std::uint8_t, STILLWOOD_ENUM, BitString, or a struct "
        "with STILLWOOD_FIELDS");
  }
}

template <int PerLog, int Extra>
void SetKind(const BitString<PerLog, Extra>& /*value*/, Field& field) {
  field.kind = FieldKind::kBitString;
  field.bits_per_log = PerLog;
  field.extra_bits = Extra;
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
