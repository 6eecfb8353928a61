// Certified NCA labels (Blin and Fraigniaud, section 4.3) on the tree of tree&lead, in O(n) rounds.
//
// Sizes flow up, parents hand each light child the sum that its code needs, and labels flow down.
// Each rule mends one clause of the proof, so the network is silent exactly when all nodes accept.
#pragma once

#include <cstdint>

#include "stillwood/internal/heavy_paths.h"
#include "stillwood/nca_label.h"
#include "stillwood/rules.h"
#include "stillwood/tree_and_lead.h"

namespace stillwood {

struct Nca {
  struct Register {
    TreeAndLead::Register tree;
    // kNoCount until the children know theirs.
    Count size = kNoCount;
    internal::NcaFields nca = {};
    STILLWOOD_FIELDS(tree, size, nca)

    static constexpr bool kCodesByIdentity = false;

    Count subtree_size() const { return size; }
    const NcaLabel& label() const { return nca.place.label; }
  };
  using View = stillwood::View<Register>;
  using Neighbor = stillwood::Neighbor<Register>;

  static Register Clean(Id id) { return {.tree = TreeAndLead::Clean(id)}; }

  // The local verifier. If every node accepts, the tree and its labels are right.
  static bool Accepts(View v) {
    return TreeAndLead::Accepts(v.Part(&Register::tree)) && v->size != kNoCount &&
           v->size == DueSize(v) && internal::DueHandout(v) == internal::Handout{} &&
           v->nca.handout == internal::Handout{} && v->nca.place == internal::DuePlace(v);
  }

 private:
  // Unknown while the tree may still grow here, so that no sum travels before it is final.
  static Count DueSize(View v) {
    if (v.Any([&](Neighbor u) { return u->tree.root != v->tree.root; })) return kNoCount;
    std::uint64_t size = 1;
    internal::ForEachChild(v, [&](Neighbor u) { size += u->size; });
    return size <= Graph::kMaxNodes ? static_cast<Count>(size) : kNoCount;
  }

  static bool CanLabel(View v) {
    const Neighbor parent = internal::Parent(v);
    return !parent || (parent->size != kNoCount && parent->nca.place.path_size != 0);
  }

 public:
  static constexpr auto Rules() {
    return Layered(
        Named("tree", Lift<&Register::tree>(TreeAndLead::Rules())),
        InOrder(
            Rule(
                "Size", [](View v) { return v->size != DueSize(v); },
                [](View v, Register& next) { next.size = DueSize(v); }),
            When([](View v) { return v->size != kNoCount; }, internal::HandoutRules<Register>(),
                 Rule(
                     "Label",
                     [](View v) { return CanLabel(v) && v->nca.place != internal::DuePlace(v); },
                     [](View v, Register& next) { next.nca.place = internal::DuePlace(v); })
                     .Wakes([](View v, Neighbor u) { return internal::IsChild(u, v); }))));
  }
};

}  // namespace stillwood
