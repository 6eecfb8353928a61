#include "runtime/src/messages/wire_format.h"

#include <array>
#include <sstream>

#include "absl/strings/str_join.h"

namespace stillwood::internal {
namespace {

constexpr std::uint64_t kFormatVersion = 1;
constexpr int kHeadBits = 40;
constexpr std::size_t kChecksumBytes = 4;
constexpr std::size_t kLeastPageBytes = 12;

std::optional<ValueRange> ValuesOf(const Field& field) {
  if (field.kind == FieldKind::kFlag) return ValueRange{0, 1};
  if (field.kind == FieldKind::kEnum) return ValueRange{0, field.enumerators.size() - 1};
  // An identity may be a false one, outside its range.
  return field.kind == FieldKind::kId ? std::nullopt : field.range;
}

std::uint64_t LastIndex(const ValueRange& range) { return absl::Uint128Low64(range.size() - 1); }

// A bit string goes from its highest bit to its last 1, which need not be sent.
void PutBitString(absl::uint128 bits, BitWriter& out) {
  std::uint32_t length = 0;
  for (absl::uint128 rest = bits; rest != 0; rest <<= 1) ++length;
  out.PutNumber(length);
  for (; length > 1; --length, bits <<= 1) out.Put(absl::Uint128High64(bits) >> 63, 1);
}

absl::uint128 TakeBitString(BitReader& in) {
  const auto length = static_cast<int>(in.TakeNumber(128));
  absl::uint128 bits = 0;
  for (int i = 1; i <= length; ++i) bits |= absl::uint128{i < length ? in.Take(1) : 1} << (128 - i);
  return bits;
}

}  // namespace

std::uint32_t Crc32(std::span<const std::byte> bytes) {
  static constexpr auto kOfByte = [] {
    std::array<std::uint32_t, 256> table = {};
    for (std::uint32_t byte = 0; byte < table.size(); ++byte) {
      std::uint32_t& crc = table[byte] = byte;
      for (int bit = 0; bit < 8; ++bit) crc = crc >> 1 ^ (crc & 1) * 0xedb88320;
    }
    return table;
  }();
  std::uint32_t crc = UINT32_MAX;
  for (const std::byte byte : bytes) {
    crc = crc >> 8 ^ kOfByte[(crc ^ std::to_integer<std::uint32_t>(byte)) & 0xff];
  }
  return ~crc;
}

WireFormat::WireFormat(const Machine& machine) : register_size_(machine.schema().register_size) {
  std::ostringstream text;
  text << absl::StrJoin(machine.rule_names(), ",");
  for (const Field& field : machine.schema().fields) {
    const std::optional<ValueRange> range = ValuesOf(field);
    codings_.push_back({field, range, range ? WidthOf(LastIndex(*range)) : 0});
    text << ';' << field.name << ' ' << static_cast<int>(field.kind) << ' '
         << static_cast<int>(field.shape) << ' ' << field.most_items << ' '
         << absl::StrJoin(field.enumerators, ",");
    if (range) text << ' ' << range->least << ' ' << range->most << ' ' << range->or_none;
  }
  head_ = std::uint64_t{Crc32(std::as_bytes(std::span(text.view())))} << 8 | kFormatVersion;
}

void WireFormat::PutItem(const Coding& coding, absl::uint128 value, BitWriter& out) {
  const auto& [field, range, bits] = coding;
  if (range) {
    const absl::int128 number = field.NumberOf(value);
    if (range->or_none && number == field.Limits().most) return out.Put(LastIndex(*range), bits);
    if (number < range->least || number > range->most) {
      throw BrokenRule("cannot send " + field.name + ", which is outside its domain");
    }
    return out.Put(absl::Int128Low64(number - range->least), bits);
  }
  if (field.kind == FieldKind::kBitString) return PutBitString(value, out);
  // So that none, which is the largest value, takes one bit.
  out.PutNumber(static_cast<std::uint32_t>(value) + (field.kind == FieldKind::kByte ? 0 : 1));
}

absl::uint128 WireFormat::TakeItem(const Coding& coding, BitReader& in) {
  const auto& [field, range, bits] = coding;
  if (range) {
    const std::uint64_t index = in.AtMost(LastIndex(*range), in.Take(bits));
    const bool is_none = range->or_none && index == LastIndex(*range);
    return absl::uint128(is_none ? field.Limits().most : range->least + index);
  }
  if (field.kind == FieldKind::kBitString) return TakeBitString(in);
  return field.kind == FieldKind::kByte ? in.TakeNumber(UINT8_MAX) : in.TakeNumber() - 1;
}

void WireFormat::Encode(Frame& frame, std::size_t room, std::vector<std::byte>& bytes) const {
  bytes.clear();
  BitWriter out(bytes);
  out.Put(head_, kHeadBits);
  out.PutNumber(static_cast<std::uint32_t>(frame.sender));
  out.Put(frame.number, kFrameNumberBits);
  const std::byte* const reg = frame.reg.data();
  for (const Coding& coding : codings_) {
    const Field& field = coding.field;
    if (!field.IsLive(reg)) continue;
    const std::size_t length = field.Length(reg, /*degree=*/0);
    if (field.shape != FieldShape::kSingle) out.PutNumber(static_cast<std::uint32_t>(length));
    for (std::size_t item = 0; item < length; ++item) PutItem(coding, field.Read(reg, item), out);
  }

  room = std::max(room, bytes.size() + kLeastPageBytes + kChecksumBytes);
  out.PutNumber(static_cast<std::uint32_t>(frame.after) + 1);
  std::uint32_t next_place = 0;
  for (std::size_t i = 0; i < frame.page.size(); ++i) {
    const Frame::Listed listed = frame.page[i];
    const std::uint32_t gap = frame.PlaceOf(listed.id) - next_place;
    // With its first and last bit, and the one that ends the page.
    const auto bits = static_cast<std::size_t>(BitsOfNumber(gap)) + 3;
    if ((out.bit_count() + bits + 7) / 8 + kChecksumBytes > room) {
      frame.page.resize(i);
      break;
    }
    out.Put(1, 1);
    out.PutNumber(gap);
    out.Put(listed.is_asked ? 1 : 0, 1);
    next_place += gap + 1;
  }
  out.Put(0, 1);
  BitWriter(bytes).Put(Crc32(bytes), 8 * kChecksumBytes);
}

WireFormat::Verdict WireFormat::Decode(std::span<const std::byte> bytes, Frame& frame) const {
  if (bytes.size() < kHeadBits / 8 + kChecksumBytes) return Verdict::kMalformed;
  const std::span<const std::byte> body = bytes.first(bytes.size() - kChecksumBytes);
  if (BitReader(bytes.last(kChecksumBytes)).Take(8 * kChecksumBytes) != Crc32(body)) {
    return Verdict::kMalformed;
  }
  BitReader in(body);
  if (in.Take(kHeadBits) != head_) return Verdict::kForeign;
  frame.sender = Id{in.TakeNumber(static_cast<std::uint32_t>(kNoId) - 1)};
  frame.number = static_cast<std::uint32_t>(in.Take(kFrameNumberBits));
  frame.reg.assign(register_size_, std::byte{0});
  std::byte* const reg = frame.reg.data();
  for (const Coding& coding : codings_) {
    const Field& field = coding.field;
    if (!field.IsLive(reg)) continue;
    std::size_t length = 1;
    if (field.shape != FieldShape::kSingle) {
      length = in.TakeNumber(field.most_items);
      field.SetLength(reg, length);
    }
    for (std::size_t item = 0; item < length; ++item) field.Write(reg, TakeItem(coding, in), item);
  }

  frame.after = Id{in.TakeNumber() - 1};
  frame.page.clear();
  for (std::uint64_t place = 0; in.Take(1) != 0; ++place) {
    place = in.AtMost(UINT32_MAX, place + in.TakeNumber());
    const Id id{static_cast<std::uint32_t>(static_cast<std::uint32_t>(frame.after) + 1 + place)};
    frame.page.push_back({id, in.Take(1) != 0});
  }
  return in.TakeEnd() ? Verdict::kSound : Verdict::kMalformed;
}

}  // namespace stillwood::internal
