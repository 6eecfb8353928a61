// A node's neighbours as a standard range.
#pragma once

#include <compare>
#include <cstddef>
#include <iterator>
#include <ranges>

#include "stillwood/internal/links.h"

namespace stillwood::internal {

// One part of every register of a network.
template <class Register>
struct Column {
  const std::byte* first;
  std::size_t stride;

  const Register* at(Slot slot) const {
    const std::byte* const reg = first + slot * stride;
    // So that a neighbour that is known to be there is not tested.
    if (reg == nullptr) __builtin_unreachable();
    return reinterpret_cast<const Register*>(reg);
  }
};

template <class Register, class Neighbor>
class NeighborIterator {
 public:
  using iterator_category = std::random_access_iterator_tag;
  using value_type = Neighbor;
  using reference = value_type;
  using difference_type = std::ptrdiff_t;

  NeighborIterator() = default;
  NeighborIterator(const Link* link, Column<Register> column) : link_(link), column_(column) {}

  value_type operator*() const { return {link_->id, column_.at(link_->slot)}; }
  value_type operator[](difference_type i) const { return *(*this + i); }

  NeighborIterator& operator+=(difference_type i) {
    link_ += i;
    return *this;
  }
  NeighborIterator& operator-=(difference_type i) { return *this += -i; }
  NeighborIterator& operator++() { return *this += 1; }
  NeighborIterator& operator--() { return *this -= 1; }
  NeighborIterator operator++(int) { return {link_++, column_}; }
  NeighborIterator operator--(int) { return {link_--, column_}; }
  friend NeighborIterator operator+(NeighborIterator it, difference_type i) { return it += i; }
  friend NeighborIterator operator+(difference_type i, NeighborIterator it) { return it += i; }
  friend NeighborIterator operator-(NeighborIterator it, difference_type i) { return it -= i; }
  difference_type operator-(const NeighborIterator& other) const { return link_ - other.link_; }

  bool operator==(const NeighborIterator& other) const { return link_ == other.link_; }
  auto operator<=>(const NeighborIterator& other) const { return link_ <=> other.link_; }

 private:
  const Link* link_ = nullptr;
  Column<Register> column_ = {};
};

template <class Iterator>
struct NeighborRange {
  Iterator first;
  Iterator last;

  Iterator begin() const { return first; }
  Iterator end() const { return last; }
  std::size_t size() const { return static_cast<std::size_t>(last - first); }
  bool empty() const { return first == last; }
};

}  // namespace stillwood::internal

// NOLINTBEGIN(readability-identifier-naming): the standard names these.
template <class Iterator>
inline constexpr bool
    std::ranges::enable_borrowed_range<stillwood::internal::NeighborRange<Iterator>> = true;
template <class Iterator>
inline constexpr bool std::ranges::enable_view<stillwood::internal::NeighborRange<Iterator>> = true;
// NOLINTEND(readability-identifier-naming)
