// All that a rule can see: its node's identity and register, and those of the node's neighbours.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "stillwood/fields.h"

namespace stillwood {

namespace internal {

// Where a node's register is stored. Nearby nodes have nearby slots.
using Slot = std::uint32_t;

struct Link {
  Slot slot;
  Id id;
};

// One part of every register of a network.
template <class Register>
struct Column {
  const std::byte* first;
  std::size_t stride;

  const Register* at(Slot slot) const {
    return reinterpret_cast<const Register*>(first + slot * stride);
  }
};

}  // namespace internal

// A neighbour's identity and register. `u->field` reads the register.
template <class Register>
class Neighbor {
 public:
  // No neighbour.
  Neighbor() = default;
  Neighbor(Id id, const Register* reg) : id_(id), register_(reg) {}

  explicit operator bool() const { return id_ != kNoId; }
  Id id() const { return id_; }
  const Register* operator->() const { return register_; }
  const Register& operator*() const { return *register_; }

 private:
  Id id_ = kNoId;
  const Register* register_ = nullptr;
};

// Valid only while the guard or action that got it runs. `v->field` reads the node's register.
template <class Register>
class View {
 public:
  class Iterator {
   public:
    Iterator(const internal::Link* link, internal::Column<Register> column)
        : link_(link), column_(column) {}

    Neighbor<Register> operator*() const { return {link_->id, column_.at(link_->slot)}; }
    void operator++() { ++link_; }
    bool operator!=(const Iterator& other) const { return link_ != other.link_; }

   private:
    const internal::Link* link_;
    internal::Column<Register> column_;
  };

  struct Neighbors {
    Iterator first;
    Iterator last;

    Iterator begin() const { return first; }
    Iterator end() const { return last; }
  };

  // Engines make views; rules only use them.
  View(Id id, const Register* self, std::span<const internal::Link> links,
       internal::Column<Register> column)
      : self_(self), links_(links), column_(column), id_(id) {}

  Id id() const { return id_; }
  const Register* operator->() const { return self_; }
  const Register& operator*() const { return *self_; }

  Count degree() const { return static_cast<Count>(links_.size()); }

  // In order of identity.
  Neighbors neighbors() const {
    return {{links_.data(), column_}, {links_.data() + links_.size(), column_}};
  }

  // The neighbour with this identity; false if there is none.
  Neighbor<Register> Find(Id id) const {
    constexpr std::size_t kShortRow = 16;
    const auto link = links_.size() <= kShortRow
                          ? std::ranges::find(links_, id, &internal::Link::id)
                          : std::ranges::lower_bound(links_, id, {}, &internal::Link::id);
    if (link == links_.end() || link->id != id) return {};
    return {id, column_.at(link->slot)};
  }

  bool Any(const auto& holds) const {
    for (const Neighbor<Register> u : neighbors()) {
      if (holds(u)) return true;
    }
    return false;
  }

  bool All(const auto& holds) const {
    return !Any([&](Neighbor<Register> u) { return !holds(u); });
  }

  // The same neighbourhood, as one layer of the register sees it.
  template <class Layer>
  View<Layer> Part(Layer Register::* member) const {
    const Layer* part = &(self_->*member);
    const auto offset =
        reinterpret_cast<const std::byte*>(part) - reinterpret_cast<const std::byte*>(self_);
    return {id_, part, links_, {column_.first + offset, column_.stride}};
  }

 private:
  const Register* self_;
  std::span<const internal::Link> links_;
  internal::Column<Register> column_;
  Id id_;
};

}  // namespace stillwood
