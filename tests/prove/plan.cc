#include "tests/prove/plan.h"

#include <cstdint>
#include <optional>
#include <string>

#include "absl/strings/str_cat.h"
#include "graph/src/forest/disjoint_sets.h"
#include "tests/prove/unknown_world.h"

namespace stillwood::prove {
namespace {

using enum Claim;
using enum Subject;

Shape Complete(Node nodes) {
  Shape shape = {nodes, {}};
  for (Node u = 0; u < nodes; ++u) {
    for (Node v = u + 1; v < nodes; ++v) shape.edges.emplace_back(u, v);
  }
  return shape;
}

Shape Star(Node degree) {
  Shape shape = {degree + 1, {}};
  for (Node v = 1; v <= degree; ++v) shape.edges.emplace_back(0, v);
  return shape;
}

// In every labelling, since the rules read identities and ports.
std::vector<Shape> ConnectedShapes(Node nodes) {
  const Shape complete = Complete(nodes);
  std::vector<Shape> shapes;
  for (std::uint32_t chosen = 1U << complete.edges.size(); chosen-- > 0;) {
    Shape shape = {nodes, {}};
    internal::DisjointSets parts(nodes);
    Node part_count = nodes;
    for (std::size_t i = 0; i < complete.edges.size(); ++i) {
      if ((chosen >> i & 1) == 0) continue;
      const auto [u, v] = shape.edges.emplace_back(complete.edges[i]);
      if (parts.Unite(u, v)) --part_count;
    }
    if (part_count == 1) shapes.push_back(shape);
  }
  return shapes;
}

std::string Title(absl::string_view claim, Subject subject, absl::string_view scope) {
  const char* const name = subject == kBatch      ? "batch"
                           : subject == kStepwise ? "stepwise"
                                                  : "switching";
  return absl::StrCat(claim, ", ", name, ", ", scope);
}

void AddOnAllGraphs(const std::vector<Task>& cases, Node least_nodes, Node most_nodes,
                    std::vector<Task>& tasks) {
  for (Node nodes = least_nodes; nodes <= most_nodes; ++nodes) {
    for (const Shape& shape : ConnectedShapes(nodes)) {
      for (Task task : cases) {
        absl::StrAppend(&task.title, ", n = ", nodes);
        task.shape = shape;
        tasks.push_back(task);
      }
    }
  }
}

// Cases that together have all states: every node at rest, every node in one phase, and the others.
// Each of the first has only its own rules to translate, and in the last few rules matter.
std::vector<Task> SplitByPhase(const Task& whole) {
  std::vector<Pin> pins = {kAtRest};
  for (const std::string& phase : Resolve(kInCertify, whole.subject).first.enumerators) {
    pins.push_back({kInCertify.field, phase});
  }
  std::vector<Task> cases(pins.size() + 1, whole);
  for (std::size_t i = 0; i < pins.size(); ++i) {
    cases[i].pin = pins[i];
    cases[i].may_be_vacuous = true;
    if (i > 0) cases[i].elsewhere = {kAtRest};
  }
  cases.back().elsewhere = pins;
  return cases;
}

void AddGlobalClaims(const Extent& extent, std::vector<Task>& tasks) {
  for (const Subject subject : {kBatch, kStepwise}) {
    Task task = {.title = Title("silence", subject, "every state"),
                 .subject = subject,
                 .identities = extent.identities};
    AddOnAllGraphs(SplitByPhase(task), 1, extent.nodes, tasks);
    task.title = Title("silence", subject, subject == kBatch ? "at rest" : "in Certify");
    task.pin = subject == kBatch ? kAtRest : kInCertify;
    AddOnAllGraphs({task}, extent.nodes + 1, extent.resting, tasks);
  }
  const Task task = {.title = Title("loop-freedom", kSwitching, "every step"),
                     .claim = kLoopFreedom,
                     .subject = kSwitching,
                     .identities = extent.identities};
  AddOnAllGraphs({task}, 1, extent.switching, tasks);
}

void AddLocalClaims(Node most_degree, std::vector<Task>& tasks) {
  const auto add = [&](absl::string_view name, Claim claim, Subject subject,
                       Node least_degree = 0) {
    const std::string scope = absl::StrCat("degree ", least_degree, " to ", most_degree);
    for (Node degree = least_degree; degree <= most_degree; ++degree) {
      tasks.push_back({Title(name, subject, scope), Aim::kProve, claim, subject, Star(degree),
                       Identities::kAroundFirst});
    }
  };
  for (const Subject subject : {kBatch, kStepwise}) {
    add("guards", kGuards, subject);
    add("actions", kActions, subject);
    add("backbone", kBackbone, subject);
    add("waking", kWaking, subject);
  }
  add("actions", kActions, kSwitching);
  add("tries", kTries, kBatch);
  add("coming to rest", kComingToRest, kBatch, 1);
  add("refusal", kRefusal, kStepwise);
}

void AddChecksOfTheProver(std::vector<Task>& tasks) {
  for (const Subject subject : {kBatch, kStepwise, kSwitching}) {
    tasks.push_back({Title("translation", subject, "degree 2"), Aim::kCompare, kActions, subject,
                     Star(2), Identities::kAroundFirst});
  }
  const auto plant = [&](absl::string_view name, Fault fault, Claim claim, Subject subject,
                         const Shape& shape, std::optional<Pin> pin = {}) {
    tasks.push_back({Title("planted", subject, name), Aim::kFindFault, claim, subject, shape,
                     Identities::kFromOne, pin, fault});
  };
  using enum Fault;
  plant("an edge is not seen", kHiddenEdge, kSilence, kBatch, Complete(4), kAtRest);
  plant("an edge is not seen", kHiddenEdge, kSilence, kStepwise, Complete(4), kInCertify);
  plant("a cap is too loose", kLooserCap, kSilence, kBatch, Complete(4), kAtRest);
  plant("the chosen root is ignored", kRootIgnored, kSilence, kBatch, Complete(2), kAtRest);
  plant("a cycle of two stands still", kStillInTwoCycle, kSilence, kStepwise, Complete(3));
  plant("one parent in 2^32 stands still", kStillAtOneValue, kSilence, kBatch, Complete(2));
  plant("a guard reads a stranger", kGuardReadsParent, kGuards, kBatch, Star(2));
  plant("an action reads a stranger", kActionReadsParent, kActions, kStepwise, Star(1));
  plant("a move writes the backbone", kWritesBackbone, kBackbone, kBatch, Star(1));
  plant("tries wrap around", kTriesWrap, kTries, kBatch, Star(1));
  plant("a failure is forgotten", kForgetsFailure, kComingToRest, kBatch, Star(1));
  plant("a failure is forgotten", kForgetsFailure, kWaking, kStepwise, Star(1));
  plant("a node at rest stands still", kStillAtOneValue, kRefusal, kStepwise, Star(1));
  plant("a node switches early", kSwitchesEarly, kLoopFreedom, kSwitching, Complete(3));
}

}  // namespace

std::vector<Task> Plan(const Extent& extent) {
  std::vector<Task> tasks;
  AddChecksOfTheProver(tasks);
  AddLocalClaims(extent.degree, tasks);
  AddGlobalClaims(extent, tasks);
  return tasks;
}

}  // namespace stillwood::prove
