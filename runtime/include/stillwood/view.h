// All that a rule can see: its node's identity and register, and those of the node's neighbours.
#pragma once

#include <cstddef>
#include <span>

#include "stillwood/fields.h"
#include "stillwood/internal/links.h"

namespace stillwood {

namespace internal {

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

  explicit operator bool() const { return register_ != nullptr; }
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
      : self_(self),
        links_(links.data()),
        column_(column),
        id_(id),
        degree_(static_cast<Count>(links.size())) {}

  Id id() const { return id_; }
  const Register* operator->() const { return self_; }
  const Register& operator*() const { return *self_; }

  Count degree() const { return degree_; }

  // In order of identity.
  Neighbors neighbors() const { return {{links_, column_}, {links_ + degree_, column_}}; }

  // The neighbour with this identity; false if there is none.
  Neighbor<Register> Find(Id id) const {
    const std::size_t position = internal::FindLink(links_, degree_, id);
    if (position >= degree_) return {};
    return {id, column_.at(links_[position].slot)};
  }

  bool Any(auto holds) const {
    for (const Neighbor<Register> u : neighbors()) {
      if (holds(u)) return true;
    }
    return false;
  }

  bool All(auto holds) const {
    for (const Neighbor<Register> u : neighbors()) {
      if (!holds(u)) return false;
    }
    return true;
  }

  // The same neighbourhood, as one layer of the register sees it.
  template <class Layer>
  View<Layer> Part(Layer Register::* member) const {
    const Layer* part = &(self_->*member);
    const auto offset =
        reinterpret_cast<const std::byte*>(part) - reinterpret_cast<const std::byte*>(self_);
    return {id_, part, {links_, degree_}, {column_.first + offset, column_.stride}};
  }

 private:
  const Register* self_;
  const internal::Link* links_;
  internal::Column<Register> column_;
  Id id_;
  Count degree_;
};

}  // namespace stillwood
