// Numbers records of one size in the order of their first appearance, and keeps each once.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace stillwood::internal::check {

class Interner {
 public:
  explicit Interner(std::size_t record_size) : record_size_(record_size) {}

  std::uint32_t size() const { return size_; }
  std::uint32_t Intern(const void* record) { return Intern(record, Prefetch(record)); }

  // The same in two halves, so that the cache misses of several records overlap.
  std::uint32_t Prefetch(const void* record) const;
  std::uint32_t Intern(const void* record, std::uint32_t hash);

  // Thread-safe.
  std::optional<std::uint32_t> Find(const void* record) const;

  // Valid until the next Intern.
  const std::byte* at(std::uint32_t index) const { return &records_[index * record_size_]; }

 private:
  static constexpr std::uint32_t kVacant = ~std::uint32_t{0};

  // With its hash at hand, neither a probe that misses nor growing has to read a record.
  struct Bucket {
    std::uint32_t hash = 0;
    std::uint32_t index = kVacant;
  };

  // The record's bucket, or the vacant one that it would take.
  std::size_t PlaceOf(const void* record, std::uint32_t hash) const;
  void Grow();

  std::size_t record_size_;
  std::uint32_t size_ = 0;
  std::vector<std::byte> records_;
  // A power of two of them, probed linearly.
  std::vector<Bucket> buckets_ = std::vector<Bucket>(64);
};

}  // namespace stillwood::internal::check
