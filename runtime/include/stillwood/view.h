// All that a rule can see: its node's identity and register, and those of the node's neighbours.
#pragma once

#include <concepts>
#include <cstddef>
#include <span>

#include "stillwood/fields.h"
#include "stillwood/internal/broken_rule.h"
#include "stillwood/internal/neighbor_range.h"

namespace stillwood {

namespace internal {

// The library's own way to what anonymous rules may not read.
struct Unmask {
  static Id IdOf(const auto& node) { return node.id_; }
  static NeighborPointer PointerTo(Id id) { return NeighborPointer(id); }

  // The same view, with `self` for the node's own register.
  template <class View, class Register>
  static View WithOwn(View v, const Register* self) {
    v.self_ = self;
    return v;
  }
};

template <bool Anonymous>
constexpr void NeedIdentities() {
  static_assert(!Anonymous, "an anonymous protocol cannot use identities");
}

}  // namespace internal

// A neighbour's identity and register. `u->field` reads the register; if there is no neighbour,
// that is an error that ends the run.
template <class Register, bool Anonymous = false>
class Neighbor {
 public:
  // No neighbour.
  Neighbor() = default;
  Neighbor(Id id, const Register* reg) : id_(id), register_(reg) {}

  explicit operator bool() const { return register_ != nullptr; }
  // NOLINTNEXTLINE(google-explicit-constructor): so that `next.parent = u` reads as in a paper.
  operator NeighborPointer() const { return internal::Unmask::PointerTo(id_); }

  Id id() const {
    internal::NeedIdentities<Anonymous>();
    return id_;
  }
  const Register* operator->() const {
    if (register_ == nullptr)
      internal::BreakRule("read the register of a node that is no neighbour");
    return register_;
  }
  const Register& operator*() const { return *operator->(); }

 private:
  friend internal::Unmask;

  Id id_ = kNoId;
  const Register* register_ = nullptr;
};

// Valid only while the guard or action that got it runs. `v->field` reads the node's register.
template <class Register, bool Anonymous = false>
class View {
 public:
  using Neighbor = stillwood::Neighbor<Register, Anonymous>;
  using Iterator = internal::NeighborIterator<Register, Neighbor>;
  using Neighbors = internal::NeighborRange<Iterator>;

  // Engines make views; rules only use them.
  View(Id id, const Register* self, std::span<const internal::Link> links,
       internal::Column<Register> column)
      : self_(self),
        links_(links.data()),
        column_(column),
        id_(id),
        degree_(static_cast<Count>(links.size())) {}

  Id id() const {
    internal::NeedIdentities<Anonymous>();
    return id_;
  }
  const Register* operator->() const { return self_; }
  const Register& operator*() const { return *self_; }

  // Whether a neighbour's pointer leads here.
  bool operator==(NeighborPointer pointer) const { return internal::Unmask::IdOf(pointer) == id_; }

  Count degree() const { return degree_; }

  // A random-access range, in the order of the ports. That is the order of identity, but on an
  // OrientedRing the node before comes first, and the checker gives an anonymous protocol any
  // order.
  Neighbors neighbors() const { return {{links_, column_}, {links_ + degree_, column_}}; }

  // Ports run from 0 to degree() - 1. Any other gives no neighbour.
  Neighbor AtPort(std::size_t port) const {
    if (port >= degree_) return {};
    return {links_[port].id, column_.at(links_[port].slot)};
  }

  // The port to a neighbour, which must be one.
  Count PortOf(NeighborPointer u) const {
    const std::size_t port = internal::FindLink(links_, degree_, internal::Unmask::IdOf(u));
    if (port >= degree_) internal::BreakRule("asked for the port to a node that is no neighbour");
    return static_cast<Count>(port);
  }

  // The neighbour with this identity, or that this points to; false if there is none.
  Neighbor Find(Id id) const {
    internal::NeedIdentities<Anonymous>();
    return Find(internal::Unmask::PointerTo(id));
  }
  Neighbor Find(std::same_as<NeighborPointer> auto pointer) const {
    const Id id = internal::Unmask::IdOf(pointer);
    const std::size_t port = internal::FindLink(links_, degree_, id);
    if (port >= degree_) return {};
    return {id, column_.at(links_[port].slot)};
  }

  bool Any(auto holds) const {
    for (const Neighbor u : neighbors()) {
      if (holds(u)) return true;
    }
    return false;
  }

  bool All(auto holds) const {
    for (const Neighbor u : neighbors()) {
      if (!holds(u)) return false;
    }
    return true;
  }

  // The same neighbourhood, as one layer of the register sees it.
  template <class Layer>
  View<Layer, Anonymous> Part(Layer Register::* member) const {
    const Layer* part = &(self_->*member);
    const auto offset =
        reinterpret_cast<const std::byte*>(part) - reinterpret_cast<const std::byte*>(self_);
    return {id_, part, {links_, degree_}, {column_.first + offset, column_.stride}};
  }

 private:
  friend internal::Unmask;

  const Register* self_;
  const internal::Link* links_;
  internal::Column<Register> column_;
  Id id_;
  Count degree_;
};

// A protocol that says `using View = AnonymousView<Register>` gets no identities: reading one does
// not compile.
template <class Register>
using AnonymousView = View<Register, true>;

}  // namespace stillwood
