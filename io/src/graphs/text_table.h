// Numbers distinct texts in the order in which they first come.
//
// A large table misses the cache twice for each text: at its slot, and at the copy that it is
// compared with. A general hash map cannot fetch the second ahead of time, so this one is our own.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "stillwood/internal/large_array.h"

namespace stillwood::internal {

class TextTable {
 public:
  static constexpr std::size_t kBatch = 32;

  // Takes up to kBatch texts, whose misses overlap, and gives the number of each.
  void Number(std::span<const std::string> texts, std::span<std::uint32_t> numbers);

  std::uint32_t size() const { return size_; }
  // By number.
  std::vector<std::string> Texts() const;

 private:
  // Comes before each text in `records_`.
  struct Header {
    std::uint32_t number;
    std::uint32_t length;
  };
  struct Entry {
    // The highest bits of the hash.
    std::uint64_t tag : 20;
    // Where the text begins, which is never 0.
    std::uint64_t start : 44;

    static Entry Of(std::uint64_t hash, std::uint64_t start) {
      return {static_cast<std::uint32_t>(hash >> 44) & 0xfffff, start & 0xfffffffffff};
    }
  };

  Header HeaderBefore(std::size_t start) const;
  // From `position` on, the first entry that is free or has the hash's tag.
  Entry& NextCandidate(std::uint64_t hash, std::size_t& position);
  std::uint32_t FindOrAdd(std::string_view text, std::uint64_t hash);
  void Grow();

  // A power of two of them, at most half in use.
  std::size_t capacity_ = 0;
  LargeArray<Entry> entries_;
  std::string records_;
  std::uint32_t size_ = 0;
};

}  // namespace stillwood::internal
