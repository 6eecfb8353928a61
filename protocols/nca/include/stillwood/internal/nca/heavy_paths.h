// How a node derives its NCA label from its neighbours, and how the labels are certified. It serves
// any register that has a `tree`, a constant kCodesByIdentity, and these methods: subtree_size(),
// labelling() for its NcaFields, and place(), which may outlast the rest of those.
#pragma once

#include <algorithm>
#include <bit>
#include <optional>

#include "stillwood/internal/tree/family.h"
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

// Calls `visit(child, sum)` for each child. The sum is that of the light siblings before it, if its
// code needs one.
template <class R>
void ForEachSum(View<R> v, auto visit) {
  const Neighbor<R> heavy = HeavyChild(v);
  Count sum = 0;
  ForEachChild(v, [&](Neighbor<R> u) {
    const Count light_total = v->subtree_size() - heavy->subtree_size() - 1;
    const bool needs_sum =
        u.id() != heavy.id() && !CodeByIdentity<R>(u.id(), u->subtree_size(), light_total);
    visit(u, needs_sum ? std::optional(sum) : std::nullopt);
    sum += needs_sum ? u->subtree_size() : 0;
  });
}

// For the first light child that holds a wrong sum; empty if there is none.
template <class R>
Handout DueHandout(View<R> v) {
  Handout due;
  ForEachSum(v, [&](Neighbor<R> u, std::optional<Count> sum) {
    if (due.child == kNoId && sum && u->labelling().siblings_before != *sum) due = {u.id(), *sum};
  });
  return due;
}

// Fills in the label and path size of a node's `place`, below its parent's or, if null, as a root.
template <class R>
HeavyPathPlace Labelled(HeavyPathPlace place, Id id, Count size, Count siblings_before,
                        const HeavyPathPlace* above) {
  place.label = {};
  place.path_size = size;
  if (above != nullptr && above->heavy_child == id) {
    place.path_size = above->path_size;
    place.label = WithoutLastCode(above->label);
  } else if (above != nullptr) {
    const Count light_total = above->light_size - 1;
    const Code by_share = AlphabeticCode(siblings_before, size, light_total);
    place.label = Append(above->label, CodeByIdentity<R>(id, size, light_total).value_or(by_share));
  }
  place.label = Append(place.label,
                       AlphabeticCode(place.path_size - size, place.light_size, place.path_size));
  return place;
}

template <class R>
HeavyPathPlace WithHeavyChild(HeavyPathPlace place, View<R> v) {
  const Neighbor<R> heavy = HeavyChild(v);
  place.heavy_child = heavy.id();
  place.light_size = v->subtree_size() - (heavy ? heavy->subtree_size() : 0);
  return place;
}

template <class R>
HeavyPathPlace DuePlace(View<R> v) {
  const Neighbor<R> parent = Parent(v);
  return Labelled<R>(WithHeavyChild({}, v), v.id(), v->subtree_size(),
                     v->labelling().siblings_before, parent ? &parent->place() : nullptr);
}

template <class R>
std::uint64_t SizeFromChildren(View<R> v) {
  std::uint64_t size = 1;
  ForEachChild(v, [&](Neighbor<R> u) { size += u->subtree_size(); });
  return size;
}

// The paper's verifier, in which a parent checks its children's labels. If every node of a tree
// accepts, the labels are right.
template <class R>
bool CertifiesLabels(View<R> v) {
  const HeavyPathPlace& own = v->place();
  bool holds = v->subtree_size() == SizeFromChildren(v) && own == WithHeavyChild(own, v) &&
               (Parent(v) || own == Labelled<R>(own, v.id(), v->subtree_size(), 0, nullptr));
  ForEachSum(v, [&](Neighbor<R> u, std::optional<Count> sum) {
    holds &=
        u->place() == Labelled<R>(u->place(), u.id(), u->subtree_size(), sum.value_or(0), &own);
  });
  return holds;
}

// A label waits until the children have their sums, or each of them would be labelled twice.
template <class R>
bool CanLabel(View<R> v) {
  const Neighbor<R> parent = Parent(v);
  return v->labelling().handout.child == kNoId &&
         (!parent || (parent->subtree_size() != kNoCount && parent->place().path_size != 0));
}

// On a tree with true sizes they fall silent from any state, and then every node accepts.
template <class R>
constexpr auto LabelRules() {
  const auto handed = [](View<R> v) { return Parent(v)->labelling().handout; };
  return InOrder(
      Rule(
          "TakeSum",
          [=](View<R> v) {
            return Parent(v) && handed(v).child == v.id() &&
                   handed(v).siblings_before != v->labelling().siblings_before;
          },
          [=](View<R> v, R& next) { next.labelling().siblings_before = handed(v).siblings_before; })
          .WakesOnly(kParent),
      Rule(
          "HandOutSum", [](View<R> v) { return v->labelling().handout != DueHandout(v); },
          [](View<R> v, R& next) { next.labelling().handout = DueHandout(v); })
          .WakesOnly([](View<R> v) { return v->labelling().handout.child; }),
      Rule(
          "Label", [](View<R> v) { return CanLabel(v) && v->labelling().place != DuePlace(v); },
          [](View<R> v, R& next) { next.labelling().place = DuePlace(v); })
          .Wakes(kChildren));
}

}  // namespace stillwood::internal
