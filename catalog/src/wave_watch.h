// What must hold of the waves of MinDegree in every step, from any start. These invariants keep a
// survey from ending while a node is left out of it, and rest from renewing itself.
#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "absl/status/status.h"
#include "stillwood/daemon.h"
#include "stillwood/min_degree.h"

namespace stillwood::internal {

// An observer for RunOptions. It checks that
//
// - only the backbone's rules change the backbone, and each of them fails the node's wave;
// - a node that comes to rest by any rule but Rest has failed its wave;
// - a node leaves a failed wave only if no neighbour held that wave unfailed;
// - a survey that began under a name that no other node of the component held, and that its leader
//   reports without failure, has the component's size and root, and no node there rests;
// - a node gains tries only by Rest, or by Enrol, which leaves it with none or with fewer than it
//   or a neighbour had.
//
// It must see every step, so make a new one after a fault or an event, and pass it by std::ref if
// it is to outlast a run. Making one reads the whole network. A step reads only the nodes that
// moved and their neighbours.
class WaveWatch {
 public:
  // Keeps a reference.
  explicit WaveWatch(const Network<MinDegree>& network);

  absl::Status operator()(std::span<const Move> moves);

 private:
  enum class RuleKind : std::uint8_t { kOther, kBackbone, kLead, kRest, kEnrol };

  // What the checks need of a register.
  struct Seen {
    fr::Register::Election::Register backbone;
    Wave<fr::Phase> wave;
    bool rests;
    std::uint8_t tries;
  };

  struct Component {
    Id root;
    Count nodes = 0;
    Count resting = 0;
  };

  Seen See(Node v) const;
  RuleKind KindOf(Move move) const { return rule_kinds_[static_cast<std::size_t>(move.rule)]; }
  void FindComponents();
  // Adds or takes away what seen_[v] contributes to the counts.
  void Tally(Node v, bool adds);

  // Each returns what is wrong, or null. The first two need `seen_` as it was before the step.
  const char* CheckWave(Move move) const;
  const char* CheckTries(Move move) const;
  const char* FollowSurvey(Move move);
  absl::Status Blame(Move move, const char* breach) const;

  const Network<MinDegree>& network_;
  std::vector<RuleKind> rule_kinds_;
  std::vector<Seen> seen_;
  std::vector<Component> components_;
  std::vector<Node> component_of_;
  // By the name of a survey: how many nodes of its leader's component hold it.
  std::unordered_map<std::uint64_t, Count> holders_;
  // By node: it leads a survey that began under a name of its own, and has not reported it.
  std::vector<bool> leads_new_survey_;
};

}  // namespace stillwood::internal
