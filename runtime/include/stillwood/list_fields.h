// Fields that hold several values. A value is a bool, Id, integer or STILLWOOD_ENUM. `Capacity` is
// the room in memory, and counts for no bits. An index out of range is an error that ends the run.
#pragma once

#include <algorithm>
#include <array>
#include <compare>
#include <cstddef>
#include <cstdint>

#include "stillwood/internal/broken_rule.h"

namespace stillwood {

// Up to `Capacity` values, or as many as FieldDomains::Length allows. Ordered like words.
template <class T, std::size_t Capacity>
class BoundedSequence {
 public:
  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  const T* begin() const { return items_.data(); }
  const T* end() const { return items_.data() + size_; }
  const T& operator[](std::size_t i) const { return items_[Checked(i)]; }
  T& operator[](std::size_t i) { return items_[Checked(i)]; }

  void push_back(T item) {
    if (size_ == Capacity) internal::BreakRule("added to a sequence that is full");
    items_[size_++] = item;
  }
  void pop_back() {
    items_[Checked(size_ - 1)] = T{};
    --size_;
  }
  void pop_front() {
    std::shift_left(items_.data(), items_.data() + size_, 1);
    pop_back();
  }

  friend bool operator==(const BoundedSequence& a, const BoundedSequence& b) {
    return std::ranges::equal(a, b);
  }
  friend auto operator<=>(const BoundedSequence& a, const BoundedSequence& b) {
    return std::lexicographical_compare_three_way(a.begin(), a.end(), b.begin(), b.end());
  }

 private:
  std::size_t Checked(std::size_t i) const {
    if (i >= size_) internal::BreakRule("went past the end of a sequence");
    return i;
  }

  // Equal sequences have equal bytes: what is unused is zero, and there is no padding.
  std::uint64_t size_ = 0;
  std::array<T, (Capacity + 7) / 8 * 8> items_ = {};
};

// A value for each port. A graph with a node of more than `Capacity` neighbours is refused.
template <class T, std::size_t Capacity>
class PerNeighbor {
 public:
  const T& operator[](std::size_t port) const { return items_[Checked(port)]; }
  T& operator[](std::size_t port) { return items_[Checked(port)]; }

  friend bool operator==(const PerNeighbor&, const PerNeighbor&) = default;

 private:
  static std::size_t Checked(std::size_t port) {
    if (port >= Capacity) internal::BreakRule("used a port that does not exist");
    return port;
  }

  std::array<T, Capacity> items_ = {};
};

}  // namespace stillwood
