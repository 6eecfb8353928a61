// The difference between two registers, as it goes over the wire: for each word of four bytes that
// differs, its number from 1 and its new bytes; then a zero. Numbers take seven bits to a byte.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>

namespace stillwood::internal::mpi {

inline constexpr std::size_t kPatchWord = 4;
inline constexpr std::size_t kLongestNumber = 5;

inline std::size_t LongestPatch(std::size_t register_size) {
  return (register_size / kPatchWord + 1) * (kLongestNumber + kPatchWord) + 1;
}

// Each of these moves its first argument past what it writes or reads.

inline void PutNumber(std::byte*& out, std::size_t number) {
  for (; number >= 0x80; number >>= 7) *out++ = static_cast<std::byte>(number | 0x80);
  *out++ = static_cast<std::byte>(number);
}

inline std::size_t TakeNumber(const std::byte*& in) {
  std::size_t number = 0;
  for (int shift = 0;; shift += 7) {
    const auto byte = static_cast<std::size_t>(*in++);
    number |= (byte & 0x7f) << shift;
    if (byte < 0x80) return number;
  }
}

// If `before` is null, every word differs.
inline void PutPatch(std::byte*& out, const std::byte* before, const std::byte* after,
                     std::size_t size) {
  for (std::size_t offset = 0; offset < size; offset += kPatchWord) {
    const std::size_t length = std::min(kPatchWord, size - offset);
    // A constant length makes the comparison one instruction.
    if (before != nullptr && length == kPatchWord &&
        std::memcmp(before + offset, after + offset, kPatchWord) == 0) {
      continue;
    }
    PutNumber(out, offset / kPatchWord + 1);
    out = std::copy_n(after + offset, length, out);
  }
  PutNumber(out, 0);
}

inline void TakePatch(const std::byte*& in, std::byte* reg, std::size_t size) {
  while (const std::size_t word = TakeNumber(in)) {
    const std::size_t offset = (word - 1) * kPatchWord;
    const std::size_t length = std::min(kPatchWord, size - offset);
    std::memcpy(reg + offset, in, length);
    in += length;
  }
}

}  // namespace stillwood::internal::mpi
