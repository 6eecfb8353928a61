// Parents and children in the tree that a register keeps in its member `tree`.
#pragma once

#include "stillwood/internal/branchless.h"
#include "stillwood/view.h"

namespace stillwood::internal {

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
  return v.All([=](Neighbor<R> u) { return Or(!IsChild(u, v), holds(u)); });
}

template <class R>
void ForEachChild(View<R> v, auto visit) {
  for (const Neighbor<R> u : v.neighbors()) {
    if (IsChild(u, v)) visit(u);
  }
}

template <class R>
Count TreeDegree(View<R> v) {
  Count degree = v->tree.parent == kNoId ? 0 : 1;
  for (const Neighbor<R> u : v.neighbors()) degree += static_cast<Count>(IsChild(u, v));
  return degree;
}

}  // namespace stillwood::internal
