// Turns whatever tree the registers hold into a given spanning tree, by switches alone. From any
// state it falls silent on that tree; from a labelled one it is loop-free all the way.
//
// A node is settled once its whole path to the root is final. A node asks for its final parent when
// that parent is settled, and so is no descendant.
#pragma once

#include <utility>
#include <vector>

#include "stillwood/internal/switching/in_wave.h"
#include "stillwood/internal/waves/graft.h"
#include "stillwood/internal/waves/survey.h"
#include "stillwood/network.h"
#include "stillwood/switching.h"
#include "stillwood/tree.h"

namespace stillwood {
namespace internal::retarget {

STILLWOOD_ENUM(Phase, kSurvey, kGraft, kSteer)

constexpr bool AwaitsNeighbors(Phase /*phase*/) { return true; }
constexpr bool IsLocal(Phase phase) { return phase != Phase::kSurvey; }

struct Order {
  Id root = kNoId;
  Count nodes = 0;
  STILLWOOD_FIELDS(root, nodes)
};

struct Census {
  Count nodes = 1;
  STILLWOOD_FIELDS(nodes)

  void Absorb(const Census& other) { nodes += other.nodes; }
};

struct Survey {
  Census census = {};
  STILLWOOD_FIELDS(census)
};

struct Steer {
  bool settled = false;
  STILLWOOD_FIELDS(settled)
};

struct State : OneOf<Survey, Graft, Steer> {
  STILLWOOD_ALTERNATIVES(survey, graft, steer)
};

struct Register {
  using Election = TreeAndLead;

  TreeAndLead::Register backbone;
  Wave<Phase> wave = {};
  Order order = {};
  Switching::Register tree = {};
  Count level = 0;
  Count degree = 0;
  State state = {};
  STILLWOOD_FIELDS(backbone, wave, order, tree, level, degree, state)
};

}  // namespace internal::retarget

class Retarget {
 public:
  // Its member `tree` is a Switching::Register. The other members are internal.
  using Register = internal::retarget::Register;
  using View = stillwood::View<Register>;

  // `goal` must be a spanning forest, rooted at each component's least node. Each node's constant
  // is its own parent there.
  explicit Retarget(Tree goal) : goal_(std::move(goal.parent)) {}

  static Register Clean(Id id) { return {.backbone = TreeAndLead::Clean(id)}; }

  // The local verifier: the labels are right, and the parent is the final one.
  bool Accepts(View v) const {
    return Switching::Accepts(v.Part(&Register::tree)) && v->tree.parent == FinalParent(v);
  }

 private:
  using Phase = internal::retarget::Phase;

  using Survey = internal::retarget::Survey;
  using Steer = internal::retarget::Steer;

  static Phase NextPhase(View v, Register& next) {
    next.order = {.root = v.id(), .nodes = v->state.get<Survey>().census.nodes};
    if (v->wave.failed || v->wave.phase != Phase::kSurvey) return Phase::kSurvey;
    const bool spans = v->tree.parent == kNoId && v->tree.size == v->order.nodes;
    return spans ? Phase::kSteer : Phase::kGraft;
  }

  static void Enter(View v, Register& next, const Register& /*from*/, internal::Stage last) {
    if (v->wave.phase != Phase::kGraft) return void(next.state = {});
    internal::Grafting<Register>::Enter(v, next, last == internal::Stage::kFinished, true);
  }

  static bool IsSettled(const auto& node) { return node->state.template get<Steer>().settled; }

  static auto SteerRules(auto final_parent) {
    const auto final_parent_is_settled = [=](View v) {
      const auto parent = v.Find(final_parent(v));
      return parent && IsSettled(parent);
    };
    const auto is_settled = [=](View v) {
      return v->tree.parent == kNoId ||
             (v->tree.parent == final_parent(v) && final_parent_is_settled(v));
    };
    const auto settle = Rule(
        "Settle", [=](View v) { return IsSettled(v) != is_settled(v); },
        [](View v, Register& next) { next.state.set(Steer{!IsSettled(v)}); });
    const auto ask = Rule(
        "Ask",
        [=](View v) {
          return !IsSettled(v) && v->tree.request.state == SwitchState::kIdle &&
                 final_parent_is_settled(v);
        },
        [=](View v, Register& next) {
          next.tree.request = Switching::Ask(v.id(), final_parent(v));
        });
    // Settle comes before switching. Otherwise a node that is wrongly settled could be kept busy
    // for ever by the demands of an ancestor that asks for it, is refused, and asks again.
    return InOrder(settle, internal::SwitchingInWave<Register>(ask));
  }

  Id FinalParent(View v) const {
    const Node self = NodeOf(v.id());
    return self < goal_.size() && goal_[self] != kNoNode ? IdOf(goal_[self]) : kNoId;
  }

  std::vector<Node> goal_;

 public:
  auto Rules() const {
    using internal::During;
    const auto survey = internal::SurveyRules<Register>(
        &Survey::census, [](View) { return internal::retarget::Census{}; }, [](View, Register&) {});
    return internal::OverWaves<Register>(
        NextPhase, Enter, During<Phase::kSurvey>("survey", survey),
        During<Phase::kGraft>("graft", internal::Grafting<Register>::Rules()),
        During<Phase::kSteer>("steer", SteerRules([this](View v) { return FinalParent(v); })));
  }
};

// Compiled once, in the library.
extern template class internal::ProtocolMachine<Retarget>;

}  // namespace stillwood
