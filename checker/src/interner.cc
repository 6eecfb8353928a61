#include "checker/src/interner.h"

#include <cstring>
#include <new>
#include <string_view>
#include <utility>

namespace stillwood::internal::check {

std::uint32_t Interner::Prefetch(const void* record) const {
  const auto hash = static_cast<std::uint32_t>(
      std::hash<std::string_view>()({static_cast<const char*>(record), record_size_}));
  __builtin_prefetch(&buckets_[hash & (buckets_.size() - 1)]);
  return hash;
}

std::size_t Interner::PlaceOf(const void* record, std::uint32_t hash) const {
  const std::size_t mask = buckets_.size() - 1;
  for (std::size_t place = hash & mask;; place = (place + 1) & mask) {
    const Bucket bucket = buckets_[place];
    if (bucket.index == kVacant ||
        (bucket.hash == hash && std::memcmp(at(bucket.index), record, record_size_) == 0)) {
      return place;
    }
  }
}

std::optional<std::uint32_t> Interner::Find(const void* record) const {
  const std::uint32_t index = buckets_[PlaceOf(record, Prefetch(record))].index;
  return index == kVacant ? std::nullopt : std::optional(index);
}

std::uint32_t Interner::Intern(const void* record, std::uint32_t hash) {
  const std::size_t place = PlaceOf(record, hash);
  if (buckets_[place].index != kVacant) return buckets_[place].index;
  // Out of numbers is as good as out of memory.
  if (size_ == kVacant) throw std::bad_alloc();
  const auto* const bytes = static_cast<const std::byte*>(record);
  records_.insert(records_.end(), bytes, bytes + record_size_);
  buckets_[place] = {hash, size_++};
  if (size_ > buckets_.size() / 3 * 2) Grow();
  return size_ - 1;
}

void Interner::Grow() {
  const std::vector<Bucket> old = std::exchange(buckets_, std::vector<Bucket>(2 * buckets_.size()));
  const std::size_t mask = buckets_.size() - 1;
  for (const Bucket bucket : old) {
    if (bucket.index == kVacant) continue;
    std::size_t place = bucket.hash & mask;
    while (buckets_[place].index != kVacant) place = (place + 1) & mask;
    buckets_[place] = bucket;
  }
}

}  // namespace stillwood::internal::check
