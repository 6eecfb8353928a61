// How a node derives its NCA label from its neighbours. It serves any register that has a tree, a
// member `nca`, subtree_size(), and a constant kCodesByIdentity.
#pragma once

#include <algorithm>
#include <bit>
#include <optional>

#include "stillwood/internal/family.h"
#include "stillwood/nca_label.h"
#include "stillwood/rules.h"

namespace stillwood::internal {

// A label and its proof.
struct HeavyPathPlace {
  NcaLabel label;
  Id heavy_child = kNoId;
  // The nodes of this subtree that are not under the heavy child.
  Count light_size = 0;
  // The subtree size at the top of this node's heavy path.
  Count path_size = 0;
  STILLWOOD_FIELDS(label, heavy_child, light_size, path_size)

  friend bool operator==(const HeavyPathPlace&, const HeavyPathPlace&) = default;
};

// A light child's code depends on the sizes of the light siblings before it. It cannot see them,
// and the parent has room for one answer at a time.
struct Handout {
  Id child = kNoId;
  Count siblings_before = 0;
  STILLWOOD_FIELDS(child, siblings_before)

  friend bool operator==(const Handout&, const Handout&) = default;
};

struct NcaFields {
  [[no_unique_address]] HeavyPathPlace place;
  Count siblings_before = 0;
  Handout handout;
  STILLWOOD_FIELDS(place, siblings_before, handout)
};

template <class R>
Neighbor<R> HeavyChild(View<R> v) {
  Neighbor<R> heavy;
  ForEachChild(v, [&](Neighbor<R> u) {
    if (!heavy || u->subtree_size() > heavy->subtree_size()) heavy = u;
  });
  return heavy;
}

// Handing sums to d children reads d² registers. But the codes of light children need only differ,
// so a child may use its identity, at a length that no share's code has. A label has three bits for
// each halving of the subtree (see NcaLabel), so there is room if the child is small enough.
template <class R>
std::optional<Code> CodeByIdentity(Id child, Count size, Count light_total) {
  const auto number = static_cast<Count>(child);
  const auto width = [](Count value) { return static_cast<int>(std::bit_width(value)); };
  const int length = width(std::max(number, light_total)) + 1;
  const int halvings = width(light_total) - 1 - width(size);
  if (!R::kCodesByIdentity || length + 2 > 3 * halvings) return std::nullopt;
  return Code{number, length};
}

// For the first light child that holds a wrong sum; empty if there is none.
template <class R>
Handout DueHandout(View<R> v) {
  const Neighbor<R> heavy = HeavyChild(v);
  Count sum = 0;
  for (const Neighbor<R> u : v.neighbors()) {
    if (!IsChild(u, v) || u.id() == heavy.id()) continue;
    const Count light_total = v->subtree_size() - heavy->subtree_size() - 1;
    if (CodeByIdentity<R>(u.id(), u->subtree_size(), light_total)) continue;
    if (u->nca.siblings_before != sum) return {u.id(), sum};
    sum += u->subtree_size();
  }
  return {};
}

template <class R>
HeavyPathPlace DuePlace(View<R> v) {
  const Count size = v->subtree_size();
  const Neighbor<R> heavy = HeavyChild(v);
  HeavyPathPlace place = {.label = {},
                          .heavy_child = heavy.id(),
                          .light_size = heavy ? size - heavy->subtree_size() : size,
                          .path_size = size};
  if (const Neighbor<R> parent = Parent(v)) {
    const HeavyPathPlace& above = parent->nca.place;
    if (above.heavy_child == v.id()) {
      place.path_size = above.path_size;
      place.label = WithoutLastCode(above.label);
    } else {
      const Count light_total = above.light_size - 1;
      const Code by_share = AlphabeticCode(v->nca.siblings_before, size, light_total);
      place.label =
          Append(above.label, CodeByIdentity<R>(v.id(), size, light_total).value_or(by_share));
    }
  }
  place.label = Append(place.label,
                       AlphabeticCode(place.path_size - size, place.light_size, place.path_size));
  return place;
}

template <class R>
constexpr auto HandoutRules() {
  return InOrder(Rule(
                     "TakeSum",
                     [](View<R> v) {
                       const Neighbor<R> parent = Parent(v);
                       return parent && parent->nca.handout.child == v.id() &&
                              parent->nca.handout.siblings_before != v->nca.siblings_before;
                     },
                     [](View<R> v, R& next) {
                       next.nca.siblings_before = Parent(v)->nca.handout.siblings_before;
                     })
                     .WakesOnly([](View<R> v) { return v->tree.parent; }),
                 Rule(
                     "HandOutSum", [](View<R> v) { return v->nca.handout != DueHandout(v); },
                     [](View<R> v, R& next) { next.nca.handout = DueHandout(v); })
                     .WakesOnly([](View<R> v) { return v->nca.handout.child; }));
}

}  // namespace stillwood::internal
