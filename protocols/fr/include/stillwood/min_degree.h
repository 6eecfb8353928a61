// FR improvement (Blin and Fraigniaud, section 4.4). From any state it falls silent on an FR-tree
// of each component, rooted at the least identity, whose degree is at most the optimum plus one.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "stillwood/internal/fr/given_table.h"
#include "stillwood/internal/fr/repair/repair.h"
#include "stillwood/network.h"
#include "stillwood/tree.h"

namespace stillwood {

struct MinDegree {
  enum class Pace : std::uint8_t {
    kBatch,     // Ours: many swaps at once, each found and made where the excess is.
    kStepwise,  // The paper's: one chain of swaps for each search.
  };

  // What a fault at silence leads to.
  enum class Repair : std::uint8_t {
    // Waves over the whole component. At silence `tree.distance` and `tree.size` are exact.
    kByWaves,
    // The nodes nearby mend the tree, and call for waves only if they fail. At silence, of all of
    // `tree` only `parent` and `root` mean anything.
    kLocal,
  };

  // Its member `tree`, a Switching::Register, is the output. The other members are internal.
  using Register = internal::fr::Register;
  using View = stillwood::View<Register>;

  // The fields that the verifier reads at silence.
  static constexpr std::array kCertificate = {"tree.parent",     "tree.root",     "tree.distance",
                                              "level",           "order.degree",  "max_degree",
                                              "mark.good_since", "mark.fragment", "given_cap",
                                              "is_chosen",       "root_is_chosen"};

  Pace pace = Pace::kBatch;
  Repair repair = Repair::kByWaves;

  // The root of its component, in place of the least identity.
  std::optional<Node> root = {};
  // The cap of every node, and of those that differ, in rising order of their nodes. A node that
  // neither names has no cap. With any cap, it falls silent on an FR-tree for each node's degree
  // less its cap, or on a tree within the caps, which kBatch shortens first. Then the marks mean
  // nothing.
  std::optional<Node> max_degree = {};
  std::vector<std::pair<Node, Node>> caps = {};

  // A larger cap counts as none.
  static constexpr Node kLargestCap = internal::fr::Given::kUnlimited - 1;

  static Register Clean(Id id) { return {.backbone = Register::Election::Clean(id)}; }

  static bool IsBad(const Register& reg) { return reg.mark.bad(); }

  // The paper's local verifier. If every node accepts, the tree and its marks are an FR-tree.
  // If all registers hold caps, it judges by those. They are the given ones unless a node is
  // enabled.
  static bool Accepts(View v) { return internal::fr::Accepts(v); }

  // They refer to `caps`. Throws std::invalid_argument if those are out of order, or a cap is 0.
  auto Rules() const {
    return internal::fr::repair::AllRules(pace == Pace::kBatch, repair == Repair::kLocal,
                                          internal::fr::GivenTable(root, max_degree, caps));
  }
};

// The parents and marks as they stand, which are a certified tree once the network is silent.
Tree TreeOf(const Network<MinDegree>& network);

// Compiled once, in the library.
extern template class internal::ProtocolMachine<MinDegree>;

}  // namespace stillwood
