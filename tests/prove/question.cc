#include "tests/prove/question.h"

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <stdexcept>

#include "absl/strings/str_cat.h"
#include "stillwood/internal/broken_rule.h"
#include "tests/prove/sat.h"
#include "tests/prove/solver.h"
#include "tests/prove/translate/logic.h"

namespace stillwood::prove {
namespace {

std::vector<z3::expr> WordsOf(const Bytes& bytes) {
  std::vector<z3::expr> words;
  for (std::size_t i = 0; i < bytes.size(); i += 8) words.push_back(bytes.Read(i, 8).Term());
  return words;
}

// To `complete` is to make up what the model leaves open. Z3 then keeps no result for the next
// word.
template <class T>
T ValueOf(const std::vector<z3::expr>& words, const z3::model& model, bool complete) {
  std::vector<std::uint64_t> bits;
  bits.reserve(words.size());
  for (const z3::expr& word : words)
    bits.push_back(model.eval(word, complete).get_numeral_uint64());
  T value;
  std::memcpy(&value, bits.data(), sizeof(T));
  return value;
}

// Nothing if a rule throws.
std::optional<Outcome> NativeOutcome(const World& world) try {
  Outcome outcome = {};
  Judge(&world, &outcome);
  return outcome;
} catch (const internal::BrokenRule&) {
  return std::nullopt;
}

std::string Describe(const Outcome& outcome, Subject subject) {
  return absl::StrCat("verdict ", static_cast<int>(outcome.verdict), ", rule ", outcome.rule, ", ",
                      SchemaOf(subject).Format(outcome.next.bytes.data()), "\n");
}

}  // namespace

Question::Question(const Program& program, const Task& task)
    : world_(task),
      translation_(Translate(program, "Judge", world_.bytes(), sizeof(Outcome),
                             // Each loop goes over nodes or neighbours.
                             task.shape.node_count + 1)),
      stops_(Truth(false)),
      world_words_(WordsOf(world_.bytes())),
      outcome_words_(WordsOf(translation_.output)) {
  for (const auto& [reason, when] : translation_.stops) stops_ = Or(stops_, when);
}

z3::expr Question::VerdictIs(Verdict verdict) const {
  return translation_.output.Read(offsetof(Outcome, verdict), sizeof(Verdict))
      .Equals(llvm::APInt(8, static_cast<std::uint64_t>(verdict)));
}

z3::expr Question::RuleIs(int rule) const {
  return translation_.output.Read(offsetof(Outcome, rule), sizeof(int))
      .Equals(llvm::APInt(32, static_cast<std::uint32_t>(rule)));
}

std::optional<World> Question::Find(const z3::expr& condition) const {
  const std::optional<z3::model> model = Solve(And(world_.assumptions(), condition));
  if (!model) return std::nullopt;
  return ValueOf<World>(world_words_, *model, true);
}

std::vector<World> Question::FindEach(const std::vector<z3::expr>& conditions) const {
  std::vector<World> worlds;
  for (const std::optional<z3::model>& model : SatisfyEach(world_.assumptions(), conditions)) {
    if (model) worlds.push_back(ValueOf<World>(world_words_, *model, true));
  }
  return worlds;
}

Verdict Question::Confirm(const World& world) const {
  const auto fail = [&](const std::string& why) {
    throw std::runtime_error(absl::StrCat(why, "on these registers:\n", Describe(world)));
  };
  const z3::model model = world_.ModelOf(world);
  const auto holds = [&](const z3::expr& formula) { return model.eval(formula).is_true(); };
  if (!holds(world_.assumptions()) ||
      Describe(ValueOf<World>(world_words_, model, false)) != Describe(world)) {
    fail("the task says nothing ");
  }
  const std::optional<Outcome> native = NativeOutcome(world);
  if (!native) {
    if (!holds(stops_)) fail("only the native rules throw ");
    return Verdict::kViolated;
  }
  std::string reasons;
  for (const auto& [reason, when] : translation_.stops) {
    if (holds(when)) absl::StrAppend(&reasons, "  ", reason, "\n");
  }
  if (!reasons.empty()) fail("the translation stops at\n" + reasons);
  const std::string expected = Describe(*native, world.subject);
  const std::string translated =
      Describe(ValueOf<Outcome>(outcome_words_, model, false), world.subject);
  if (translated != expected) {
    fail(absl::StrCat("the translation gives\n", translated, "and the native code\n", expected));
  }
  return native->verdict;
}

std::string Describe(const World& world) {
  std::string text;
  for (Node v = 0; v < world.node_count; ++v) {
    const bool moves = world.claim == Claim::kLoopFreedom && world.moves[v];
    absl::StrAppend(&text, "  node ", static_cast<std::uint32_t>(world.ids[v]),
                    world.caps[v] != 0 ? absl::StrCat(", cap ", world.caps[v]) : "",
                    world.is_chosen[v] ? ", chosen" : "", moves ? " (moves): " : ": ",
                    SchemaOf(world.subject).Format(world.registers[v].bytes.data()), "\n");
  }
  return text;
}

}  // namespace stillwood::prove
