// One question for the solver: a claim on one graph, over all register contents.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "tests/prove/claims/names.h"
#include "tests/prove/claims/world.h"

namespace stillwood::prove {

struct Shape {
  Node node_count = 0;
  // The lesser node first, and in order.
  std::vector<std::pair<Node, Node>> edges;
};

enum class Identities : std::uint8_t {
  kFromOne,
  // Any that rise with the nodes' numbers.
  kRising,
  // The same, but node 0 has any other. So a star stands for every node of its degree.
  kAroundFirst,
};

enum class Aim : std::uint8_t {
  // Some state meets the claim's premise, and none violates the claim.
  kProve,
  // Some state violates the claim, under the task's fault.
  kFindFault,
  // On a state for each rule that can fire, the translation agrees with the native rules.
  kCompare,
};

struct Task {
  // Tasks of one title are reported together.
  std::string title;
  Aim aim = Aim::kProve;
  Claim claim = Claim::kSilence;
  Subject subject = Subject::kBatch;
  Shape shape = {};
  Identities identities = Identities::kFromOne;
  // What every node holds.
  std::optional<Pin> pin = {};
  Fault fault = Fault::kNone;
  // A state in which every node holds one of these is left to another task.
  std::vector<Pin> elsewhere = {};
  // True for one case among several, if another case has the state that meets the premise.
  bool may_be_vacuous = false;
};

}  // namespace stillwood::prove
