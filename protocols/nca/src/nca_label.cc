#include "stillwood/nca_label.h"

#include <algorithm>
#include <bit>

namespace stillwood {
namespace {

using absl::uint128;
using absl::Uint128High64;
using absl::Uint128Low64;

constexpr int kCapacity = 128;

int LeadingZeros(uint128 bits) {
  return Uint128High64(bits) != 0 ? std::countl_zero(Uint128High64(bits))
                                  : 64 + std::countl_zero(Uint128Low64(bits));
}

// Up to the last 1.
int Length(uint128 bits) {
  return Uint128Low64(bits) != 0 ? kCapacity - std::countr_zero(Uint128Low64(bits))
                                 : 64 - std::countr_zero(Uint128High64(bits));
}

bool HasOddOnes(uint128 bits) {
  return std::popcount(Uint128High64(bits) ^ Uint128Low64(bits)) % 2 == 1;
}

uint128 FirstBits(int count) { return count >= kCapacity ? ~uint128{0} : ~(~uint128{0} >> count); }

NcaLabel Prefix(const NcaLabel& label, int length) {
  return {{label.codes.bits & FirstBits(length)}, {label.ends.bits & FirstBits(length)}};
}

NcaLabel PrefixWithCodeAt(const NcaLabel& label, int position) {
  return Prefix(label, LeadingZeros(label.ends.bits & ~FirstBits(position)) + 1);
}

}  // namespace

int NcaLabel::length() const { return Length(ends.bits); }

NcaLabel NearestCommonAncestor(const NcaLabel& u, const NcaLabel& v) {
  const int agreed = LeadingZeros((u.codes.bits ^ v.codes.bits) | (u.ends.bits ^ v.ends.bits));
  const uint128 shared_ends = u.ends.bits & FirstBits(agreed);
  // After an odd number of codes, both ways leave one heavy path at the same node.
  if (HasOddOnes(shared_ends)) return Prefix(u, Length(shared_ends));
  // Otherwise they part on one heavy path, where the smaller code lies higher.
  const NcaLabel u_exit = PrefixWithCodeAt(u, agreed);
  const NcaLabel v_exit = PrefixWithCodeAt(v, agreed);
  return u_exit.codes.bits < v_exit.codes.bits ? u_exit : v_exit;
}

namespace internal {

Code AlphabeticCode(Count before, Count weight, Count total) {
  const int dropped = static_cast<int>(std::bit_width(weight | 1)) - 1;
  const int width = static_cast<int>(std::bit_width(std::max(total, Count{1}) - 1));
  // The least multiple of 2^dropped from `before` on, without its low zeros.
  const std::uint64_t value = (before + (std::uint64_t{1} << dropped) - 1) >> dropped;
  // An empty code would have no bit to mark as its end.
  const int length = std::max(1, width - dropped);
  return {value & ((std::uint64_t{1} << length) - 1), length};
}

NcaLabel Append(NcaLabel label, Code code) {
  const int room_after = kCapacity - label.length() - code.length;
  if (room_after < 0) return label;
  label.codes.bits |= uint128{code.value} << room_after;
  label.ends.bits |= uint128{1} << room_after;
  return label;
}

NcaLabel WithoutLastCode(const NcaLabel& label) {
  return Prefix(label, Length(label.ends.bits & (label.ends.bits - 1)));
}

Ancestor AsAncestor(const NcaLabel& label) {
  const int end = label.length();
  const int start = Length(label.ends.bits & (label.ends.bits - 1));
  if (end == 0) return {};
  return {static_cast<Count>(label.codes.bits << start >> (kCapacity - (end - start))),
          static_cast<std::uint8_t>(start), static_cast<std::uint8_t>(end - start)};
}

}  // namespace internal
}  // namespace stillwood
