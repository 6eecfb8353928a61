// Numbers packed into bytes, lowest bit first.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace stillwood::internal {

constexpr int WidthOf(std::uint64_t value) { return static_cast<int>(std::bit_width(value)); }

// What BitWriter::PutNumber takes: 1 bit for 0, 4 for 1 and 2, 16 below 1,023, and at most 43.
constexpr int BitsOfNumber(std::uint32_t number) {
  const int width = WidthOf(std::uint64_t{number} + 1);
  return width + 2 * WidthOf(static_cast<std::uint64_t>(width)) - 2;
}

// Appends to `bytes`, and leaves the unused bits of the last one zero.
class BitWriter {
 public:
  explicit BitWriter(std::vector<std::byte>& bytes) : bytes_(bytes) {}

  std::size_t bit_count() const { return 8 * bytes_.size() - static_cast<std::size_t>(unused_); }

  // The lowest `bits` of the value, up to 64.
  void Put(std::uint64_t value, int bits) {
    while (bits > 0) {
      if (unused_ == 0) {
        bytes_.emplace_back();
        unused_ = 8;
      }
      const int part = std::min(bits, unused_);
      bytes_.back() |= static_cast<std::byte>((value & ((1U << part) - 1)) << (8 - unused_));
      value >>= part;
      bits -= part;
      unused_ -= part;
    }
  }

  // Elias's delta code of the number plus one.
  void PutNumber(std::uint32_t number) {
    const std::uint64_t value = std::uint64_t{number} + 1;
    const int width = WidthOf(value);
    const int zeros = WidthOf(static_cast<std::uint64_t>(width)) - 1;
    Put((2 * static_cast<std::uint64_t>(width) + 1) << zeros, 2 * zeros + 1);
    Put(value, width - 1);
  }

 private:
  std::vector<std::byte>& bytes_;
  int unused_ = 0;
};

// Once a read has failed, all give 0.
class BitReader {
 public:
  explicit BitReader(std::span<const std::byte> bytes) : bytes_(bytes) {}

  // Whether nothing has failed, and only the zeros that fill the last byte are left.
  bool TakeEnd() { return left() < 8 && Take(static_cast<int>(left())) == 0 && !failed_; }

  std::uint64_t Take(int bits) {
    failed_ |= static_cast<std::size_t>(bits) > left();
    std::uint64_t value = 0;
    for (int done = 0; done < bits && !failed_;) {
      const auto used = static_cast<int>(position_ % 8);
      const int part = std::min(bits - done, 8 - used);
      value |= (std::to_integer<std::uint64_t>(bytes_[position_ / 8] >> used) & ((1U << part) - 1))
               << done;
      done += part;
      position_ += static_cast<std::size_t>(part);
    }
    return value;
  }

  std::uint32_t TakeNumber(std::uint64_t most = UINT32_MAX) {
    int zeros = 0;
    while (zeros < 6 && Take(1) == 0) ++zeros;
    const auto low_bits = static_cast<int>(AtMost(32, (Take(zeros) | 1U << zeros) - 1));
    return static_cast<std::uint32_t>(
        AtMost(most, (Take(low_bits) | std::uint64_t{1} << low_bits) - 1));
  }

  // Fails if the value is greater.
  std::uint64_t AtMost(std::uint64_t most, std::uint64_t value) {
    failed_ |= value > most;
    return failed_ ? 0 : value;
  }

 private:
  std::size_t left() const { return 8 * bytes_.size() - position_; }

  std::span<const std::byte> bytes_;
  std::size_t position_ = 0;
  bool failed_ = false;
};

}  // namespace stillwood::internal
