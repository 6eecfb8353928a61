#include "stillwood/internal/run_subject.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "stillwood/internal/forest.h"

namespace stillwood::internal {
namespace {

Tree RandomGoal(const Graph& graph, std::uint64_t seed) {
  Random random(~seed);
  std::vector<Node> parents(graph.node_count(), kNoNode);
  for (Node v = 0; v < graph.node_count(); ++v) {
    if (graph.degree(v) != 0) parents[v] = graph.neighbors(v)[random.Below(graph.degree(v))];
  }
  return CompleteToSpanningForest(graph, parents);
}

}  // namespace

absl::Status CheckTakesGoal(const Subject& subject) {
  if (subject.takes_goal) return absl::OkStatus();
  return absl::InvalidArgumentError(subject.name + " takes no tree to turn into");
}

absl::StatusOr<Setting> SettingFor(const Subject& subject, const Graph& graph, std::uint64_t seed,
                                   const std::optional<Tree>& goal) {
  if (!subject.takes_goal) {
    if (goal) return CheckTakesGoal(subject);
    return Setting{graph.node_count()};
  }
  absl::StatusOr<Tree> rooted = goal ? RootAtLeastNodes(graph, *goal) : RandomGoal(graph, seed);
  if (!rooted.ok()) return rooted.status();
  return Setting{graph.node_count(), *std::move(rooted)};
}

const char* NameOf(Ending ending) {
  if (ending == Ending::kStopped) return "stopped";
  return ending == Ending::kLegal ? "legal" : "illegal";
}

absl::Status CheckTakesEvents(const Subject& subject, const std::vector<Burst>& events) {
  if (subject.knows != Knowledge::kNothing && ChangesGraph(events)) {
    return absl::InvalidArgumentError(
        subject.name +
        " takes constants from the graph as it starts, so its events can only corrupt");
  }
  return absl::OkStatus();
}

absl::StatusOr<SubjectRun> RunSubject(const Subject& subject, const Graph& graph,
                                      const Setting& setting, const TrialOptions& options,
                                      Witness* witness) {
  if (absl::Status usable = CheckTakesEvents(subject, options.events); !usable.ok()) return usable;
  const absl::StatusOr<std::shared_ptr<AnyNetwork>> made = subject.make(graph, setting);
  if (!made.ok()) return made.status();
  AnyNetwork& network = **made;
  TrialHooks hooks = {.plant = subject.plant, .witness = witness};
  if (!subject.falls_silent) hooks.is_done = [&] { return subject.IsLegal(network); };
  absl::StatusOr<TrialResult> trial = RunTrial(graph, network, hooks, options);
  if (!trial.ok()) return trial.status();
  SubjectRun run = {*std::move(trial), *made, subject.IsLegal(network)};
  if (subject.keeps_tree) run.tree = run.trial.aftermath.Renumber(ParentsOf(network));
  return run;
}

absl::StatusOr<check::SweepResult> CheckSubject(const Subject& subject,
                                                const check::SweepOptions& options) {
  if (options.requests && !subject.takes_goal) {
    return absl::InvalidArgumentError("only switch takes requests");
  }
  if (options.samples == 0U || options.requests == 0U) {
    return absl::InvalidArgumentError("a check needs at least one sample, and one request");
  }
  check::Sweep sweep(options.search, DrawsSamples(subject, options), options.progress);
  Random random(options.seed);
  return sweep.Run(options.nodes,
                   [&](const Graph& graph) { subject.check({graph, options, sweep, random}); });
}

}  // namespace stillwood::internal
