// What a claim is judged on. The claims are plain C++, compiled twice: to bitcode, which the prover
// translates, and natively, to check each answer of the prover.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "stillwood/internal/links.h"
#include "stillwood/internal/schema.h"

namespace stillwood::prove {

inline constexpr Node kMostNodes = 8;
inline constexpr std::size_t kMostRules = 256;
inline constexpr int kNoRule = -1;

enum class Subject : std::uint8_t { kBatch, kStepwise, kSwitching };

// claims.cc states each of them.
enum class Claim : std::uint8_t {
  kSilence,
  kLoopFreedom,
  // These are about node 0 alone.
  kGuards,
  kActions,
  kBackbone,
  kTries,
  kComingToRest,
  kWaking,
  kRefusal,
};

// See planted.h.
enum class Fault : std::uint8_t {
  kNone,
  kHiddenEdge,
  kLooserCap,
  kRootIgnored,
  kStillInTwoCycle,
  kStillAtOneValue,
  kGuardReadsParent,
  kActionReadsParent,
  kWritesBackbone,
  kTriesWrap,
  kForgetsFailure,
  kSwitchesEarly,
};

struct alignas(64) RegisterBytes {
  std::array<std::byte, 256> bytes;
};

struct World {
  Claim claim;
  Subject subject;
  Fault fault;
  // For each rule, whether the claim makes an exception of it.
  std::array<bool, kMostRules> is_exempt;

  Node node_count;
  std::array<Id, kMostNodes> ids;
  std::array<Count, kMostNodes> degrees;
  // A link's slot is its node.
  std::array<std::array<internal::Link, internal::kShortRow>, kMostNodes> links;

  // What each node of MinDegree is given. The caps are all 0, for none, or none of them is.
  std::array<std::uint16_t, kMostNodes> caps;
  std::array<bool, kMostNodes> is_chosen;

  // Whom the daemon picks.
  std::array<bool, kMostNodes> moves;
  std::array<RegisterBytes, kMostNodes> registers;
};

enum class Verdict : std::uint8_t { kPremiseFails, kHolds, kViolated };

struct Outcome {
  Verdict verdict;
  // For kGuards and kActions, the rule that node 0 fires; for kActions, its register after that.
  int rule;
  RegisterBytes next;
};

// Throws internal::BrokenRule if a rule does.
extern "C" void Judge(const World* world, Outcome* outcome);

// Runs MinDegree from clean registers until it is silent.
void RunToSilence(World& world);

const internal::Schema& SchemaOf(Subject subject);
std::vector<std::string> RuleNames(Subject subject);

}  // namespace stillwood::prove
