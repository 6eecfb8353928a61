#include "stillwood/internal/field.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cstring>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "stillwood/fields.h"

namespace stillwood::internal {
namespace {

static_assert(std::endian::native == std::endian::little, "fields are copied as low bytes");

// "kSurvey" reads better as "Survey". A tag keeps the name that is in the names of its fields.
std::string_view NameOfEnumerator(const Field& field, std::string_view name) {
  const bool prefixed = !field.is_tag() && name.size() > 1 && name[0] == 'k' &&
                        absl::ascii_isupper(static_cast<unsigned char>(name[1]));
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
std::optional<absl::int128> ParseNumber(std::string_view text) {
  Number number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return number;
}

// A sequence begins with its length.
std::size_t OffsetOfItem(const Field& field, std::size_t item) {
  const std::size_t first = field.shape == FieldShape::kSequence ? sizeof(std::uint64_t) : 0;
  return field.offset + first + item * field.item_size;
}

int BitsForValues(absl::uint128 count) {
  int bits = 0;
  while ((absl::uint128{1} << bits) < count) ++bits;
  return bits;
}

int BitsOfItem(const Field& field, Node node_count, Node max_degree) {
  if (field.range) return BitsForValues(field.range->size());
  switch (field.kind) {
    case FieldKind::kFlag:
      return 1;
    case FieldKind::kEnum:
      return BitsForValues(field.enumerators.size());
    case FieldKind::kId:
    case FieldKind::kCount:
      return BitsForValues(node_count + 2);  // 0 to n, and none.
    case FieldKind::kPointer:
      return BitsForValues(max_degree + 1);
    case FieldKind::kBitString:
      return std::min(128, field.bits_per_log * BitsForValues(node_count) + field.extra_bits);
    default:
      return 8;
  }
}

// Whether the largest value of the type stands for none.
bool HasNone(const Field& field) {
  return field.kind == FieldKind::kId || field.kind == FieldKind::kCount ||
         field.kind == FieldKind::kPointer || (field.range && field.range->or_none);
}

std::string FormatItem(const Field& field, absl::uint128 value) {
  if (field.kind == FieldKind::kFlag) return value != 0 ? "true" : "false";
  if (field.kind == FieldKind::kBitString) return FormatBits(value);
  if (field.kind == FieldKind::kEnum && value < field.enumerators.size()) {
    return std::string(NameOfEnumerator(field, field.enumerators[absl::Uint128Low64(value)]));
  }
  const absl::int128 number = field.NumberOf(value);
  if (HasNone(field) && number == field.Limits().most) return "-";
  if (field.kind == FieldKind::kId && value - kFirstHalfId < kHalfIds) {
    return absl::StrCat(absl::Uint128Low64(value - kFirstHalfId), ".5");
  }
  return number < 0 ? absl::StrCat(static_cast<std::int64_t>(number))
                    : absl::StrCat(absl::Uint128Low64(value));
}

std::optional<absl::uint128> ParseItem(const Field& field, std::string_view text) {
  if (field.kind == FieldKind::kBitString) return ParseBits(text);
  if (field.kind == FieldKind::kFlag) {
    if (text != "true" && text != "false") return std::nullopt;
    return text == "true" ? 1 : 0;
  }
  if (field.kind == FieldKind::kEnum) {
    const auto named = std::ranges::find(field.enumerators, text, [&](std::string_view name) {
      return NameOfEnumerator(field, name);
    });
    if (named == field.enumerators.end()) return std::nullopt;
    return named - field.enumerators.begin();
  }
  if (field.kind == FieldKind::kId && text.ends_with(".5")) {
    const auto whole = ParseNumber<std::uint16_t>(text.substr(0, text.size() - 2));
    return whole ? std::optional(absl::uint128(*whole) + kFirstHalfId) : std::nullopt;
  }
  const ValueRange limits = field.Limits();
  if (text == "-" && HasNone(field)) return absl::uint128(limits.most);
  const std::optional<absl::int128> number =
      field.is_signed ? ParseNumber<std::int64_t>(text) : ParseNumber<std::uint64_t>(text);
  if (!number || *number < limits.least || *number > limits.most) return std::nullopt;
  return absl::uint128(*number);
}

}  // namespace

absl::uint128 Field::Read(const std::byte* reg, std::size_t item) const {
  absl::uint128 value = 0;
  std::memcpy(static_cast<void*>(&value), reg + OffsetOfItem(*this, item), item_size);
  return value;
}

void Field::Write(std::byte* reg, absl::uint128 value, std::size_t item) const {
  if (is_tag() && value != Read(reg)) {
    const std::vector<std::byte>& room = default_rooms[absl::Uint128Low64(value)];
    std::ranges::copy(room, reg + offset - room.size());
  }
  std::memcpy(reg + OffsetOfItem(*this, item), &value, item_size);
}

absl::int128 Field::NumberOf(absl::uint128 value) const {
  const absl::int128 number(value);
  return is_signed && number > Limits().most ? number + 2 * Limits().least : number;
}

ValueRange Field::Limits() const {
  const absl::int128 values = absl::int128{1}
                              << static_cast<int>(8 * std::min<std::size_t>(item_size, 8));
  return is_signed ? ValueRange{-values / 2, values / 2 - 1} : ValueRange{0, values - 1};
}

std::size_t Field::Length(const std::byte* reg, std::size_t degree) const {
  if (shape == FieldShape::kSingle) return 1;
  std::uint64_t length = degree;
  if (shape == FieldShape::kSequence) {
    std::memcpy(&length, reg + offset, sizeof(length));
    return length;
  }
  // A value that a rule has put past the last port counts too.
  for (std::size_t item = degree; item < most_items; ++item) {
    if (Read(reg, item) != 0) length = item + 1;
  }
  return length;
}

void Field::SetLength(std::byte* reg, std::size_t length) const {
  const std::uint64_t stored = length;
  if (shape == FieldShape::kSequence) std::memcpy(reg + offset, &stored, sizeof(stored));
  std::fill(reg + OffsetOfItem(*this, length), reg + offset + size, std::byte{0});
}

bool Field::Changed(const std::byte* before, const std::byte* after) const {
  return IsLive(after) &&
         (!IsLive(before) || std::memcmp(before + offset, after + offset, size) != 0);
}

int Field::Bits(Node node_count, Node max_degree) const {
  const int item = BitsOfItem(*this, node_count, max_degree);
  if (shape == FieldShape::kPerNeighbor) return item * static_cast<int>(max_degree);
  return item * static_cast<int>(most_items) +
         (shape == FieldShape::kSequence ? BitsForValues(most_items + 1) : 0);
}

std::string Field::Format(const std::byte* reg, std::size_t degree) const {
  if (!IsLive(reg)) return "-";
  if (shape == FieldShape::kSingle) return FormatItem(*this, Read(reg));
  std::string text = "[";
  for (std::size_t item = 0, length = Length(reg, degree); item < length; ++item) {
    absl::StrAppend(&text, item == 0 ? "" : ",", FormatItem(*this, Read(reg, item)));
  }
  return text + "]";
}

bool Field::Parse(std::string_view text, std::byte* reg) const {
  if (!IsLive(reg)) return text == "-";
  std::vector<std::string> items = {std::string(text)};
  if (shape != FieldShape::kSingle) {
    if (!text.starts_with('[') || !text.ends_with(']')) return false;
    items = absl::StrSplit(std::string(text.substr(1, text.size() - 2)), ',');
    if (text == "[]") items.clear();
    if (items.size() > most_items) return false;
    SetLength(reg, items.size());
  }
  for (std::size_t item = 0; item < items.size(); ++item) {
    const std::optional<absl::uint128> value = ParseItem(*this, items[item]);
    if (!value) return false;
    Write(reg, *value, item);
  }
  return true;
}

}  // namespace stillwood::internal
