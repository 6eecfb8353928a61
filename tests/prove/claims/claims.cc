// The claims. Each also claims that the rules which it runs read no missing neighbour.
#include <cstdint>
#include <new>

#include "tests/prove/claims/planted.h"
#include "tests/prove/claims/trees.h"
#include "tests/prove/claims/world.h"

namespace stillwood::prove {
namespace {

Verdict Unless(bool holds) { return holds ? Verdict::kHolds : Verdict::kViolated; }

template <class R>
const R& RegisterAt(const World& world, Node v) {
  return *ViewAt<R>(world, world.registers.data(), v);
}

// A silent state is a spanning tree, rooted at the least chosen node or else at the least of all.
// It is within the caps, or its marks certify an FR-tree.
Verdict JudgeSilence(const World& world) {
  bool is_silent = true;
  ForEachNode<Id> parents = {};
  ForEachNode<bool> is_bad = {};
  for (Node v = 0; v < world.node_count; ++v) {
    is_silent &= FireMinDegree(world, v, nullptr) == kNoRule;
    parents[v] = ParentOf(RegisterAt<Register>(world, v));
    is_bad[v] = IsBad(RegisterAt<Register>(world, v));
  }
  if (!is_silent) return Verdict::kPremiseFails;
  // The identities rise with the nodes' numbers.
  bool is_rooted = parents[0] == kNoId;
  for (Node v = world.node_count; v-- > 0;) {
    if (world.is_chosen[v]) is_rooted = parents[v] == kNoId;
  }
  return Unless(is_rooted && IsSpanningTree(world, parents) &&
                MarksCertify(world, parents, is_bad));
}

// The verifier accepts, and the node's request is one that the rules could have made. The verifier
// alone is no invariant: a root that is corrupted into being ready has its children's distances
// pruned under a pruned size.
bool IsInOrder(Switching::View v) {
  if (!Switching::Accepts(v)) return false;
  if (v->request.state == SwitchState::kIdle) return true;
  if (v->request.ticket == kNoId) return false;
  if (v->request.state != SwitchState::kReady) return true;
  const auto is_pruned = [&](Id id) {
    return v.Find(id) && v.Find(id)->size == Switching::kPruned;
  };
  return v->size != Switching::kPruned && is_pruned(v->parent) && is_pruned(v->request.target);
}

bool AllAreInOrder(const World& world, const RegisterBytes* registers) {
  bool all = true;
  for (Node v = 0; v < world.node_count; ++v) {
    all &= IsInOrder(ViewAt<Switching::Register>(world, registers, v));
  }
  return all;
}

// If every node is in order, then after a step of any of them every node is, and the parents are a
// spanning tree.
Verdict JudgeLoopFreedom(const World& world) {
  if (!AllAreInOrder(world, world.registers.data())) return Verdict::kPremiseFails;
  ForEachNode<RegisterBytes> after;
  ForEachNode<Id> parents = {};
  for (Node v = 0; v < world.node_count; ++v) {
    auto& next = *new (&after[v]) Switching::Register(RegisterAt<Switching::Register>(world, v));
    if (world.moves[v]) FireSwitching(world, v, next);
    parents[v] = next.parent;
  }
  return Unless(AllAreInOrder(world, after.data()) && IsSpanningTree(world, parents));
}

// One move of node 0. If it is not enabled, its register stays as it is.
struct Move {
  explicit Move(const World& world) : before(RegisterAt<Register>(world, 0)), after(before) {
    const int rule = FireMinDegree(world, 0, &after);
    happens = rule != kNoRule;
    is_exempt = happens && world.is_exempt[static_cast<std::size_t>(rule)];
  }

  const Register& before;
  Register after;
  bool happens;
  bool is_exempt;
};

// Only the backbone's rules change the backbone.
Verdict JudgeBackbone(const Move& move) {
  if (!move.happens || move.is_exempt) return Verdict::kPremiseFails;
  return Unless(Backbone(move.after).TiedFields() == Backbone(move.before).TiedFields());
}

// A node that stays at rest gains no tries, except by Enrol. That leaves it none, or fewer than it
// or some neighbour had.
Verdict JudgeTries(const World& world, const Move& move) {
  if (!move.happens || !Rests(move.before) || !Rests(move.after)) return Verdict::kPremiseFails;
  const std::uint8_t left = Tries(move.after);
  if (!move.is_exempt) return Unless(left <= Tries(move.before));
  const auto v = ViewAt<Register>(world, world.registers.data(), 0);
  return Unless(left == 0 || left < Tries(move.before) ||
                v.Any([=](auto u) { return Rests(*u) && left < Tries(*u); }));
}

// A node that comes to rest by any rule but Rest has failed its wave.
Verdict JudgeComingToRest(const Move& move) {
  if (Rests(move.before) || !Rests(move.after) || move.is_exempt) return Verdict::kPremiseFails;
  return Unless(Failed(move.after));
}

// A node that wakes has failed its wave.
Verdict JudgeWaking(const Move& move) {
  if (!Rests(move.before) || Rests(move.after)) return Verdict::kPremiseFails;
  return Unless(Failed(move.after));
}

// A node at rest is enabled.
Verdict JudgeRefusal(const World& world) {
  if (!Rests(RegisterAt<Register>(world, 0))) return Verdict::kPremiseFails;
  return Unless(FireMinDegree(world, 0, nullptr) != kNoRule);
}

int FireFirstNode(const World& world, RegisterBytes& next) {
  if (world.subject == Subject::kSwitching) {
    using R = Switching::Register;
    return FireSwitching(world, 0, *new (&next) R(RegisterAt<R>(world, 0)));
  }
  return FireMinDegree(world, 0, new (&next) Register(RegisterAt<Register>(world, 0)));
}

Verdict VerdictOf(const World& world, Outcome& outcome) {
  switch (world.claim) {
    case Claim::kSilence:
      return JudgeSilence(world);
    case Claim::kLoopFreedom:
      return JudgeLoopFreedom(world);
    case Claim::kGuards:
      outcome.rule = FireMinDegree(world, 0, nullptr);
      return Verdict::kHolds;
    case Claim::kActions:
      outcome.rule = FireFirstNode(world, outcome.next);
      return outcome.rule == kNoRule ? Verdict::kPremiseFails : Verdict::kHolds;
    case Claim::kRefusal:
      return JudgeRefusal(world);
    case Claim::kBackbone:
      return JudgeBackbone(Move(world));
    case Claim::kTries:
      return JudgeTries(world, Move(world));
    case Claim::kComingToRest:
      return JudgeComingToRest(Move(world));
    case Claim::kWaking:
      return JudgeWaking(Move(world));
  }
  return Verdict::kViolated;
}

}  // namespace

void Judge(const World* world, Outcome* outcome) { outcome->verdict = VerdictOf(*world, *outcome); }

void RunToSilence(World& world) {
  for (Node v = 0; v < world.node_count; ++v) {
    new (&world.registers[v]) Register(MinDegree::Clean(world.ids[v]));
  }
  for (bool moved = true; moved;) {
    moved = false;
    for (Node v = 0; v < world.node_count; ++v) {
      Register next = RegisterAt<Register>(world, v);
      moved |= FireMinDegree(world, v, &next) != kNoRule;
      new (&world.registers[v]) Register(next);
    }
  }
}

const internal::Schema& SchemaOf(Subject subject) {
  return subject == Subject::kSwitching ? internal::SchemaOf<Switching::Register>()
                                        : internal::SchemaOf<Register>();
}

std::vector<std::string> RuleNames(Subject subject) {
  std::vector<std::string> names;
  if (subject == Subject::kSwitching) {
    Switching::Rules().AppendNames("", names);
  } else {
    MinDegreeRules(subject).AppendNames("", names);
  }
  return names;
}

}  // namespace stillwood::prove
