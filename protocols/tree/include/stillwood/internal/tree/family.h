// Parents and children in the tree that a register keeps in its member `tree`.
#pragma once

#include <concepts>

#include "stillwood/view.h"

namespace stillwood::internal {

// && and || that evaluate every operand. In a scan of neighbours the answers are too irregular to
// predict, and a wrong guess costs more than the few loads that a short cut saves.
constexpr bool And(std::same_as<bool> auto... terms) {
  return (static_cast<unsigned>(terms) & ...) != 0;
}
constexpr bool Or(std::same_as<bool> auto... terms) {
  return (static_cast<unsigned>(terms) | ...) != 0;
}

template <class R>
Neighbor<R> Parent(View<R> v) {
  return v.Find(v->tree.parent);
}

template <class R>
bool IsChild(Neighbor<R> u, View<R> v) {
  return u->tree.parent == v.id();
}

template <class R>
bool AllChildren(View<R> v, auto holds) {
  return v.All([=](Neighbor<R> u) { return !IsChild(u, v) || holds(u); });
}

template <class R>
void ForEachChild(View<R> v, auto visit) {
  for (const Neighbor<R> u : v.neighbors()) {
    if (IsChild(u, v)) visit(u);
  }
}

template <class R>
Count CountChildren(View<R> v) {
  Count children = 0;
  for (const Neighbor<R> u : v.neighbors()) children += static_cast<Count>(IsChild(u, v));
  return children;
}

template <class R>
Count TreeDegree(View<R> v) {
  return CountChildren(v) + (v->tree.parent == kNoId ? 0 : 1);
}

// For Wakes and WakesOnly.
inline constexpr auto kParent = [](auto v) { return v->tree.parent; };
inline constexpr auto kChildren = [](auto v, auto u) { return IsChild(u, v); };
inline constexpr auto kFamily = [](auto v, auto u) {
  return Or(IsChild(u, v), u.id() == v->tree.parent);
};

}  // namespace stillwood::internal
