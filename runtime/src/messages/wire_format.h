// The bytes of a message, which follow from the protocol's fields. docs/messages.md lists them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "runtime/src/messages/bits.h"
#include "stillwood/internal/machine.h"

namespace stillwood::internal {

// Frames are at least half a period apart, so no delay lets their numbers go half way round.
inline constexpr int kFrameNumberBits = 10;

struct Frame {
  struct Listed {
    Id id;
    // Whether that node should answer.
    bool is_asked;

    friend bool operator==(const Listed&, const Listed&) = default;
  };

  // Whether the page would list this node if the sender heard it.
  bool Covers(Id id) const { return page.empty() || PlaceOf(id) <= PlaceOf(page.back().id); }
  std::uint32_t PlaceOf(Id id) const {
    return static_cast<std::uint32_t>(id) - static_cast<std::uint32_t>(after) - 1;
  }

  friend bool operator==(const Frame&, const Frame&) = default;

  Id sender = kNoId;
  // Counts the sender's frames. Only its lowest bits are sent.
  std::uint32_t number = 0;
  std::vector<std::byte> reg = {};
  // The nodes that the sender hears form a circle, in the order of their identities. A page is
  // the stretch of it that follows `after`, and is empty only if the circle is.
  Id after = kNoId;
  std::vector<Listed> page = {};
};

std::uint32_t Crc32(std::span<const std::byte> bytes);

class WireFormat {
 public:
  enum class Verdict : std::uint8_t { kSound, kMalformed, kForeign };

  explicit WireFormat(const Machine& machine);

  // Cuts the page to what fits in `room` bytes, but to no less than 12 bytes of its own. Throws
  // BrokenRule if a field is outside its domain.
  void Encode(Frame& frame, std::size_t room, std::vector<std::byte>& bytes) const;
  // Equal registers come out as equal bytes.
  Verdict Decode(std::span<const std::byte> bytes, Frame& frame) const;

 private:
  struct Coding {
    Field field;
    // For a field whose values are all known. A value is sent as its index, in this many bits.
    std::optional<ValueRange> range;
    int bits;
  };

  static void PutItem(const Coding& coding, absl::uint128 value, BitWriter& out);
  static absl::uint128 TakeItem(const Coding& coding, BitReader& in);

  std::vector<Coding> codings_;
  std::size_t register_size_;
  // The format's version, and above it the protocol's fingerprint.
  std::uint64_t head_;
};

}  // namespace stillwood::internal
