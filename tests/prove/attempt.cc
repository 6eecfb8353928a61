#include "tests/prove/attempt.h"

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <vector>

#include "absl/strings/str_cat.h"
#include "stillwood/internal/broken_rule.h"
#include "tests/prove/mutate.h"
#include "tests/prove/question.h"
#include "tests/prove/translate/logic.h"

namespace stillwood::prove {
namespace {

// Registers that are wholly random seldom get past the first guards, so most samples stay near.
void CompareAround(const World& world, const Question& question, const Task& task, Random& random) {
  for (const std::uint32_t odds : {64U, 16U, 4U, 1U}) {
    question.Confirm(Mutated(world, task, odds, random));
  }
}

// Tries MinDegree's silent state, and then states near it. The solver would take longer over this
// than over the proof.
std::optional<World> SearchNatively(World silent, const Task& task, Random& random) {
  constexpr int kMostSamples = 1'000'000;
  RunToSilence(silent);
  for (int i = 0; i < kMostSamples; ++i) {
    const World world = i == 0 ? silent : Mutated(silent, task, 1U << random.Below(6), random);
    Outcome outcome = {};
    Judge(&world, &outcome);
    if (outcome.verdict == Verdict::kHolds) return world;
  }
  return std::nullopt;
}

// So that the claim does not hold for want of a state that it speaks of.
World Witness(const Question& question, const Task& task, Random& random) {
  const std::optional<World> world = task.subject == Subject::kSwitching
                                         ? question.Find(question.VerdictIs(Verdict::kHolds))
                                         : SearchNatively(question.known(), task, random);
  if (!world || question.Confirm(*world) != Verdict::kHolds) {
    throw std::runtime_error("no state was found that meets the premise");
  }
  return *world;
}

World PinnedSample(World world, const Task& task) {
  RunToSilence(world);
  const auto [field, value] = Resolve(task.pin.value(), task.subject);
  for (Node v = 0; v < world.node_count; ++v) field.Write(world.registers[v].bytes.data(), value);
  return world;
}

std::optional<World> Counterexample(const Question& question, const Task& task) {
  z3::expr fails = Or(question.Stops(), question.VerdictIs(Verdict::kViolated));
  for (const Pin& pin : task.elsewhere) fails = And(fails, Not(question.AllHold(pin)));
  const std::optional<World> world = question.Find(fails);
  if (world && question.Confirm(*world) != Verdict::kViolated) {
    throw std::runtime_error("the native code denies this counterexample:\n" + Describe(*world));
  }
  return world;
}

// What the native rules do in a counterexample.
std::string Explain(World world) try {
  Outcome outcome = {};
  Judge(&world, &outcome);
  if (world.claim == Claim::kSilence || world.claim == Claim::kLoopFreedom) return "";
  world.claim = Claim::kActions;
  Judge(&world, &outcome);
  if (outcome.rule == kNoRule) return "  The first node is not enabled.\n";
  return absl::StrCat(
      "  The first node fires ", RuleNames(world.subject)[static_cast<std::size_t>(outcome.rule)],
      ": ",
      SchemaOf(world.subject).Format(outcome.next.bytes.data(), world.registers[0].bytes.data()),
      "\n");
} catch (const internal::BrokenRule& broken) {
  return absl::StrCat("  A rule throws: ", broken.what(), "\n");
}

std::string CompareEachRule(const Question& question, const Task& task, Random& random) {
  std::vector<z3::expr> fires;
  for (int rule = 0; rule < std::ssize(RuleNames(task.subject)); ++rule) {
    fires.push_back(question.RuleIs(rule));
  }
  const std::vector<World> worlds = question.FindEach(fires);
  if (worlds.empty()) throw std::runtime_error("no rule can fire");
  for (const World& world : worlds) {
    question.Confirm(world);
    CompareAround(world, question, task, random);
  }
  return absl::StrCat(worlds.size(), " of ", fires.size(), " rules can fire");
}

}  // namespace

std::string Attempt(const Program& program, const Task& task) {
  const Question question(program, task);
  Random random(1);
  if (task.aim == Aim::kCompare) return CompareEachRule(question, task, random);
  const std::optional<World> counterexample = Counterexample(question, task);
  if (task.aim == Aim::kFindFault) {
    if (!counterexample) throw std::runtime_error("the fault was not found\n");
  } else if (counterexample) {
    throw std::runtime_error(absl::StrCat("the native rules confirm this counterexample:\n",
                                          Describe(*counterexample), Explain(*counterexample)));
  } else {
    const World sample = task.may_be_vacuous ? PinnedSample(question.known(), task)
                                             : Witness(question, task, random);
    CompareAround(sample, question, task, random);
  }
  return "";
}

}  // namespace stillwood::prove
