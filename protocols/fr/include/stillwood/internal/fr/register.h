// The register of the minimum-degree protocol: what outlasts a wave, and the state of one phase.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "stillwood/internal/fr/batch/state.h"
#include "stillwood/internal/fr/paper/state.h"
#include "stillwood/internal/fr/repair/state.h"
#include "stillwood/internal/waves/graft.h"
#include "stillwood/switching.h"

namespace stillwood::internal::fr {

STILLWOOD_ENUM(Phase, kSurvey, kLabel, kPermute, kCertify, kMark, kSearch, kRemark, kAsk, kGraft,
               kRegraft, kGrow, kAdopt, kShed, kGuide, kStraighten, kFlood, kShorten)

constexpr bool AwaitsNeighbors(Phase phase) { return phase <= Phase::kCertify; }
constexpr bool IsLocal(Phase phase) { return phase >= Phase::kGraft; }

// The order in which the backbone elects its leader. Where identities rise along a path, electing
// the least would flood it once for each node. Identity 1 stays first, which saves a survey. Each
// step is one to one, so no two identities tie.
constexpr std::uint32_t Scattered(Id id) {
  const std::uint32_t product = (static_cast<std::uint32_t>(id) - 1) * 0x9e3779b1;
  return (product ^ product >> 15) * 0x85ebca6b;
}

// What the leader tells every node.
struct Order {
  // The chosen root or else the least identity, and the size of the component.
  Id root = kNoId;
  Count nodes = 0;
  // The tree's degree at the last survey, k, and the degree to grow within or to shed down to.
  Count degree = 0;
  Count cap = 0;
  STILLWOOD_FIELDS(root, nodes, degree, cap)
};

struct Mark {
  // The round of the search in which it turned good: 0 if it began so, kNoCount if it is bad.
  Count good_since = kNoCount;
  // The top of a good node's fragment.
  Id fragment = kNoId;
  STILLWOOD_FIELDS(good_since, fragment)

  bool bad() const { return good_since == kNoCount; }
};

// Where the leader stands. Before kImproving the tree may be an FR-tree, and no edge may change.
// kCapTooLow: a flood has found that a node of degree k cannot get below it at this cap.
STILLWOOD_ENUM(Course, kChecking, kGrafted, kRegrafted, kImproving, kGuided, kGrown, kCapTooLow,
               kInChain, kShortening, kDone)

// What the leader remembers between waves.
struct Plan {
  // By how much the degrees exceeded the cap at the last survey, in all.
  Count excess = kNoCount;
  // Logarithms: of the last shed's budget at this cap, and of the next step down from it.
  std::uint8_t budget_bits = 0;
  std::uint8_t step_bits = 0;
  // How many guides at this cap have not lowered the excess.
  std::uint8_t failures = 0;
  Course course = Course::kChecking;
  STILLWOOD_FIELDS(excess, budget_bits, step_bits, failures, course)
};

struct State : OneOf<Survey, Graft, Marking, NcaFields, Search, Chain, Growth, Shed, Straightening,
                     Rest, Flood> {
  STILLWOOD_ALTERNATIVES(survey, graft, mark, label, search, chain, grow, shed, straighten, rest,
                         flood)
};

// What most scans of neighbours read fills the first cache line.
struct alignas(64) Register {
  using Election = TreeAndLeadBy<Scattered>;
  static constexpr bool kCodesByIdentity = true;

  [[no_unique_address]] Election::Register backbone;
  // Copies of what it is given (see given.h).
  std::uint16_t given_cap = 0;
  [[no_unique_address]] Wave<Phase> wave = {};
  bool is_chosen = false;
  // Whether the root that `order` and `tree` name was chosen.
  bool root_is_chosen = false;
  // Its part in a chain of swaps; `bypass` is the edge that turned it good.
  LinkState link = LinkState::kUnused;
  // With caps, degrees count from the node's own cap (see RelativeDegree).
  Count degree = 0;
  // With `tree.distance`, its rank. A survey sets that to 0 and the depth.
  Count level = 0;
  Mark mark = {};
  // The working tree, which is the output.
  Switching::Register tree = {};
  Order order = {};
  Bypass bypass = {};
  Plan plan = {};
  [[no_unique_address]] State state = {};
  // The greatest degree in this node's subtree: the paper's ℓ.
  Count max_degree = 0;
  STILLWOOD_FIELDS(backbone, given_cap, wave, is_chosen, root_is_chosen, link, degree, level, mark,
                   tree, order, bypass, plan, state, max_degree)

  // For the NCA library.
  Count subtree_size() const { return tree.size; }
  const NcaFields& labelling() const { return state.get<NcaFields>(); }
  NcaFields& labelling() { return state.edit<NcaFields>(); }
  const HeavyPathPlace& place() const {
    return state.holds<Search>() ? state.get<Search>().place : labelling().place;
  }
};

static_assert(sizeof(Register) == 192);

using View = stillwood::View<Register>;
using Neighbor = stillwood::Neighbor<Register>;

// A node's state in a phase. In any other it reads as the default.
template <class PhaseState>
const PhaseState& In(const auto& node) {
  return node->state.template get<PhaseState>();
}

bool Rests(const auto& node) { return node->state.template holds<Rest>(); }
Count K(const auto& node) { return node->order.degree; }
inline Count Cap(View v) { return v->order.cap; }
inline Count ExcessOf(Count degree, View v) { return degree - std::min(degree, Cap(v)); }

}  // namespace stillwood::internal::fr
