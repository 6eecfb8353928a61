// Certified NCA labels (Blin and Fraigniaud, section 4.3) on the tree of tree&lead, in O(n) rounds.
//
// Sizes flow up, parents hand each light child the sum that its code needs, and labels flow down.
// Each rule mends one clause of the proof, so the network is silent exactly when all nodes accept.
#pragma once

#include <cstdint>

#include "stillwood/internal/nca/heavy_paths.h"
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
    const internal::HeavyPathPlace& place() const { return nca.place; }
    const internal::NcaFields& labelling() const { return nca; }
    internal::NcaFields& labelling() { return nca; }
  };
  using View = stillwood::View<Register>;
  using Neighbor = stillwood::Neighbor<Register>;

  static Register Clean(Id id) { return {.tree = TreeAndLead::Clean(id)}; }

  // The local verifier. If every node accepts, the tree and its labels are right.
  static bool Accepts(View v) {
    return TreeAndLead::Accepts(v.Part(&Register::tree)) && internal::CertifiesLabels(v) &&
           internal::DueHandout(v) == internal::Handout{} && v->nca.handout == internal::Handout{};
  }

 private:
  // Unknown while the tree may still grow here, so that no sum travels before it is final.
  static Count DueSize(View v) {
    if (v.Any([&](Neighbor u) { return u->tree.root != v->tree.root; })) return kNoCount;
    const std::uint64_t size = internal::SizeFromChildren(v);
    return size <= Graph::kMaxNodes ? static_cast<Count>(size) : kNoCount;
  }

 public:
  static constexpr auto Rules() {
    return Layered(Named("tree", Lift<&Register::tree>(TreeAndLead::Rules())),
                   InOrder(Rule(
                               "Size", [](View v) { return v->size != DueSize(v); },
                               [](View v, Register& next) { next.size = DueSize(v); }),
                           When([](View v) { return v->size != kNoCount; },
                                internal::LabelRules<Register>())));
  }
};

}  // namespace stillwood
