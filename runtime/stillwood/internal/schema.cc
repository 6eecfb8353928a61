#include "stillwood/internal/schema.h"

#include <algorithm>
#include <bit>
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

}  // namespace stillwood::internal
