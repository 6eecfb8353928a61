// A task's claim as formulas, and the comparison of those with the native code.
#pragma once

#include <z3++.h>

#include <optional>
#include <string>
#include <vector>

#include "tests/prove/task.h"
#include "tests/prove/translate/interpreter.h"
#include "tests/prove/unknown_world.h"

namespace stillwood::prove {

class Question {
 public:
  Question(const Program& program, const Task& task);

  const World& known() const { return world_.known(); }

  z3::expr AllHold(const Pin& pin) const { return world_.AllHold(pin); }
  z3::expr Stops() const { return stops_; }
  z3::expr VerdictIs(Verdict verdict) const;
  z3::expr RuleIs(int rule) const;

  // A world that meets the task's assumptions and the condition, or nothing if there is none.
  std::optional<World> Find(const z3::expr& condition) const;

  // Such a world for each condition that has one.
  std::vector<World> FindEach(const std::vector<z3::expr>& conditions) const;

  // The native code's verdict, which is kViolated too if a rule throws. This throws unless the
  // world meets the assumptions and the translation has the same outcome.
  Verdict Confirm(const World& world) const;

 private:
  UnknownWorld world_;
  Translation translation_;
  z3::expr stops_;
  std::vector<z3::expr> world_words_;
  std::vector<z3::expr> outcome_words_;
};

// The registers, a line for each node.
std::string Describe(const World& world);

}  // namespace stillwood::prove
