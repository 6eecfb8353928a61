// The register of the minimum-degree protocol. What a scan of neighbours reads fills the first
// cache line, and the wide labels come last.
#pragma once

#include <cstddef>
#include <cstdint>

#include "stillwood/internal/fr/summaries.h"
#include "stillwood/internal/fr/threshold.h"
#include "stillwood/internal/heavy_paths.h"
#include "stillwood/internal/waves/diffusion.h"
#include "stillwood/internal/waves/rehang.h"
#include "stillwood/internal/waves/wave.h"
#include "stillwood/switching.h"

namespace stillwood::internal::fr {

STILLWOOD_ENUM(Phase, kSurvey, kGraft, kMark, kLabel, kSearch, kRemark, kAsk, kPermute, kCertify,
               kGrow, kAdopt, kShed, kGuide, kStraighten, kRest)

constexpr bool AwaitsNeighbors(Phase phase) {
  using enum Phase;
  return phase == kSurvey || phase >= kPermute;
}

// The phases of `batch` that work where the excess is, rather than stage by stage.
constexpr bool IsLocal(Phase phase) { return phase >= Phase::kGrow; }

// Rest does not come down the backbone.
constexpr bool IsWave(Phase phase) { return phase != Phase::kRest; }

// The order in which the backbone elects its leader. Where identities rise along a path, electing
// the least would flood it once for each node. Identity 1 stays first, which saves a survey.
constexpr std::uint32_t Scattered(Id id) {
  const std::uint32_t product = (static_cast<std::uint32_t>(id) - 1) * 0x9e3779b1;
  return (product ^ product >> 15) * 0x85ebca6b;
}

// The arguments of a phase.
struct Order {
  // The least identity, and the size of the component.
  Id root = kNoId;
  Count nodes = 0;
  // While growing or shedding, the cap; elsewhere the tree's degree, k.
  Count degree = 0;
  // The budget of a probe, the round of a search, or a signature (see repair/rest.h).
  Count number = 0;
  STILLWOOD_FIELDS(root, nodes, degree, number)
};

// The first three belong to grow.h; probe.h and swap.h explain the rest.
STILLWOOD_ENUM(Role, kIdle, kLoose, kInviting, kAsking, kReleasing, kGranting, kProbing, kOffering,
               kChosen, kClaiming)

// See probe.h.
struct Rank {
  Count cuts = 0;
  Count depth = 0;
  STILLWOOD_FIELDS(cuts, depth)

  Rank next() const { return {cuts, depth + 1}; }
  std::uint64_t key() const { return std::uint64_t{cuts} << 32 | depth; }
  friend auto operator<=>(const Rank& a, const Rank& b) { return a.key() <=> b.key(); }
};

struct Probe {
  // How many levels below this node it goes.
  Count reach = 0;
  // The least rank among the descendants that it left out.
  Rank rim = {};
  // The degree that no node of the swap may exceed.
  Count limit = 0;
  // The rank of the offer's target.
  Rank target_rank = {};
  // How many nodes a probe for the excess that is here may cover. It moves with the excess.
  Count budget = 0;
  STILLWOOD_FIELDS(reach, rim, limit, target_rank, budget)
};

STILLWOOD_ENUM(ChainState, kUnused, kWanted, kAsked, kSpent)

struct Mark {
  // The round of the search in which it turned good: 0 if it began so, kNoCount if it is bad.
  Count good_since = kNoCount;
  // The top of a good node's fragment.
  Id fragment = kNoId;
  STILLWOOD_FIELDS(good_since, fragment)

  bool bad() const { return good_since == kNoCount; }
};

// kStalled: the last survey found no progress. kGuided: a search has found work for a guide.
STILLWOOD_ENUM(Course, kProgressing, kStalled, kGuided, kInChain)

// What the leader remembers between waves.
struct Plan {
  // At the last survey: the tree's degree, and how many nodes had it.
  Count degree = 0;
  Count at_degree = 0;
  // The bits of the last budget at this degree, and how many guides at it made no progress.
  std::uint8_t budget_bits = 0;
  std::uint8_t failures = 0;
  // Set once the tree is new, or known to be no FR-tree. Until then no edge may change.
  bool improving = false;
  Course course = Course::kProgressing;
  STILLWOOD_FIELDS(degree, at_degree, budget_bits, failures, improving, course)
};

// See repair/border.h.
struct Handshake {
  bool asking = false;
  bool insisting = false;
  // While it insists: a child no longer points at it.
  bool lost_child = false;
  STILLWOOD_FIELDS(asking, insisting, lost_child)
};

// See repair/rehang.h.
STILLWOOD_ENUM(Query, kNone, kOpen, kConfirmed)

// Some members start in the padding of the one before, or it would not fit in five cache lines.
struct alignas(64) Register {
  using Election = TreeAndLeadBy<Scattered>;
  static constexpr bool kCodesByIdentity = true;

  Election::Register backbone;
  [[no_unique_address]] Wave<Phase> wave = {};
  Handshake handshake = {};
  Count degree = 0;
  Role role = Role::kIdle;
  // How many more times it takes part in this wave's work. So that work ends.
  std::uint8_t tries = 0;
  // Its degree in the graph, up to 255.
  std::uint8_t links = 0;
  bool engaged = false;
  Zone zone = {};
  Mark mark = {};
  // The working tree, which is the output. Between surveys, `distance` is a rank (see probe.h).
  Switching::Register tree = {};
  Order order = {};
  Threshold threshold = {};
  Sponsor sponsor = {};
  // The best edge at or below this node, in graft, shed and search alike.
  [[no_unique_address]] Offer offer = {};
  // The probe met a node that was only busy for a while; or, at an owner, its swap was aborted.
  bool blocked = false;
  // With the offer's cost, in a search: the apex of its cycle.
  CodeSpan apex_span = {};
  Probe probe = {};
  ChainState chain = ChainState::kUnused;
  Crossings crossings = {};
  Query query = Query::kNone;
  // The greatest degree in this node's subtree: the paper's ℓ.
  Count max_degree = 0;
  Census census = {};
  // The edge that turned it good.
  Bypass bypass = {};
  // Goes up in search and ask. Ask and permute carry the leader's down: whom to relieve, and how.
  Finding finding = {};
  Plan plan = {};
  [[no_unique_address]] NcaFields nca = {};
  // For repair: the level of its fragment's top, and the level that its parent had.
  Count fragment_level = 0;
  Count parent_level = 0;
  STILLWOOD_FIELDS(backbone, wave, handshake, degree, role, tries, links, engaged, zone, mark, tree,
                   order, threshold, sponsor, offer, blocked, apex_span, probe, chain, crossings,
                   query, max_degree, census, bypass, finding, plan, nca, fragment_level,
                   parent_level)

  Count subtree_size() const { return tree.size; }
  Ancestor apex() const { return {apex_span, offer.cost}; }
};

static_assert(offsetof(Register, tree.distance) < 64 && sizeof(Register) <= 320);

using View = stillwood::View<Register>;
using Neighbor = stillwood::Neighbor<Register>;

inline Count Cap(View v) { return v->order.degree; }

inline bool Has(Role role, Neighbor u, View v) { return And(u->role == role, InSameWave(u, v)); }

}  // namespace stillwood::internal::fr
