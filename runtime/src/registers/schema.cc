#include "stillwood/internal/schema.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cstring>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"

namespace stillwood::internal {
namespace {

static_assert(std::endian::native == std::endian::little, "fields are copied as low bytes");

// "kSurvey" reads better as "Survey".
std::string_view WithoutPrefix(std::string_view name) {
  const bool prefixed =
      name.size() > 1 && name[0] == 'k' && absl::ascii_isupper(static_cast<unsigned char>(name[1]));
  return name.substr(prefixed ? 1 : 0);
}

// Trailing zeros are left out.
std::string FormatBits(absl::uint128 bits) {
  std::string text;
  do {
    text += (bits >> 127) != 0 ? '1' : '0';
    bits <<= 1;
  } while (bits != 0);
  return text;
}

std::optional<absl::uint128> ParseBits(std::string_view text) {
  if (text.empty() || text.size() > 128 || text.find_first_not_of("01") != text.npos) {
    return std::nullopt;
  }
  absl::uint128 bits = 0;
  for (const char bit : text) bits = bits << 1 | (bit == '1' ? 1 : 0);
  return bits << static_cast<int>(128 - text.size());
}

template <class Number>
std::optional<absl::uint128> ParseNumber(std::string_view text) {
  Number number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return number;
}

}  // namespace

absl::uint128 Field::Read(const std::byte* reg) const {
  absl::uint128 value = 0;
  std::memcpy(static_cast<void*>(&value), reg + offset, size);
  return value;
}

void Field::Write(std::byte* reg, absl::uint128 value) const {
  std::memcpy(reg + offset, &value, size);
}

int Field::Bits(Node node_count) const {
  switch (kind) {
    case FieldKind::kFlag:
      return 1;
    case FieldKind::kByte:
      return 8;
    case FieldKind::kEnum:
      return static_cast<int>(std::bit_width(enumerators.size() - 1));
    case FieldKind::kId:
    case FieldKind::kCount:
      return static_cast<int>(std::bit_width(node_count + 1));  // 0 to n, and none.
    case FieldKind::kBitString:
      break;
  }
  const int log = static_cast<int>(std::bit_width(std::max(node_count, Node{1}) - 1));
  return std::min(128, bits_per_log * log + extra_bits);
}

std::string Field::Format(const std::byte* reg) const {
  const absl::uint128 value = Read(reg);
  const std::uint64_t number = absl::Uint128Low64(value);
  switch (kind) {
    case FieldKind::kFlag:
      return number != 0 ? "true" : "false";
    case FieldKind::kEnum:
      if (number < enumerators.size()) return std::string(WithoutPrefix(enumerators[number]));
      break;
    case FieldKind::kBitString:
      return FormatBits(value);
    case FieldKind::kId:
    case FieldKind::kCount:
      if (number == kNoCount) return "-";
      break;
    case FieldKind::kByte:
      break;
  }
  return absl::StrCat(number);
}

std::optional<absl::uint128> Field::Parse(std::string_view text) const {
  switch (kind) {
    case FieldKind::kFlag:
      if (text != "true" && text != "false") return std::nullopt;
      return text == "true" ? 1 : 0;
    case FieldKind::kEnum: {
      const auto named = std::ranges::find(enumerators, text, WithoutPrefix);
      if (named == enumerators.end()) return std::nullopt;
      return named - enumerators.begin();
    }
    case FieldKind::kBitString:
      return ParseBits(text);
    case FieldKind::kId:
    case FieldKind::kCount:
      return text == "-" ? kNoCount : ParseNumber<Count>(text);
    case FieldKind::kByte:
      break;
  }
  return ParseNumber<std::uint8_t>(text);
}

std::uint64_t Schema::CoinsOf(const std::byte* reg) const {
  std::uint64_t seed = 0;
  std::memcpy(&seed, reg + register_size - sizeof(seed), sizeof(seed));
  return seed;
}

void Schema::SetCoins(std::byte* reg, std::uint64_t seed) const {
  std::memcpy(reg + register_size - sizeof(seed), &seed, sizeof(seed));
}

const Field* Schema::Find(std::string_view name) const {
  const auto field = std::ranges::find(fields, name, &Field::name);
  return field == fields.end() ? nullptr : &*field;
}

int Schema::Bits(Node node_count) const {
  int bits = 0;
  for (const Field& field : fields) bits += field.Bits(node_count);
  return bits;
}

bool Schema::Equal(const std::byte* a, const std::byte* b) const {
  return std::ranges::all_of(fields, [&](const Field& f) { return f.Read(a) == f.Read(b); });
}

std::string Schema::Format(const std::byte* reg, const std::byte* before) const {
  std::string text;
  for (const Field& field : fields) {
    if (before != nullptr && field.Read(before) == field.Read(reg)) continue;
    absl::StrAppend(&text, text.empty() ? "" : " ", field.name, "=", field.Format(reg));
  }
  return text;
}

std::vector<std::string> SplitNames(std::string_view list) {
  return absl::StrSplit(std::string(list), absl::ByAnyChar(", "), absl::SkipEmpty());
}

const Field* ParentField(const Schema& schema) {
  for (const char* name : {"parent", "tree.parent"}) {
    const Field* const field = schema.Find(name);
    if (field != nullptr && field->kind == FieldKind::kId) return field;
  }
  return nullptr;
}

}  // namespace stillwood::internal
