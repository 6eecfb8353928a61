#include "workbench/src/run_protocol.h"

#include "graph/src/forest/forest.h"

namespace stillwood::internal {

absl::Status CheckTakesGoal(const AnyProtocol& protocol) {
  if (protocol.takes_goal) return absl::OkStatus();
  return absl::InvalidArgumentError(protocol.name + " takes no tree to turn into");
}

absl::StatusOr<Constants> ConstantsFor(const AnyProtocol& protocol, const Graph& graph,
                                       std::uint64_t seed, const std::optional<Tree>& goal) {
  if (!protocol.takes_goal) {
    if (goal) return CheckTakesGoal(protocol);
    return Constants{graph.node_count()};
  }
  Random random(~seed);
  absl::StatusOr<Tree> rooted =
      goal ? RootAtLeastNodes(graph, *goal) : RandomSpanningForest(graph, random);
  if (!rooted.ok()) return rooted.status();
  return Constants{graph.node_count(), *std::move(rooted)};
}

const char* NameOf(Ending ending) {
  if (ending == Ending::kStopped) return "stopped";
  return ending == Ending::kLegal ? "legal" : "illegal";
}

absl::Status CheckTakesEvents(const AnyProtocol& protocol, const std::vector<Burst>& events) {
  if (protocol.knows != Knowledge::kNothing && ChangesGraph(events)) {
    return absl::InvalidArgumentError(
        protocol.name +
        " takes constants from the graph as it starts, so its events can only corrupt");
  }
  return absl::OkStatus();
}

absl::StatusOr<ProtocolRun> RunProtocol(const AnyProtocol& protocol, const Graph& graph,
                                        const Constants& constants, const TrialOptions& options,
                                        RunObserver* observer) {
  if (absl::Status usable = CheckTakesEvents(protocol, options.events); !usable.ok()) return usable;
  const absl::StatusOr<std::shared_ptr<AnyNetwork>> made = protocol.make(graph, constants);
  if (!made.ok()) return made.status();
  AnyNetwork& network = **made;
  TrialHooks hooks = {.takes_tree = protocol.takes_tree, .observer = observer};
  if (!protocol.falls_silent) hooks.is_done = [&] { return protocol.IsLegal(network); };
  absl::StatusOr<TrialResult> trial = RunTrial(graph, network, hooks, options);
  if (!trial.ok()) return trial.status();
  ProtocolRun run = {*std::move(trial), *made, protocol.IsLegal(network)};
  if (protocol.keeps_tree) run.tree = run.trial.after_events.Renumber(ParentsOf(network));
  return run;
}

absl::StatusOr<check::SweepResult> CheckProtocol(const AnyProtocol& protocol,
                                                 const check::SweepOptions& options) {
  if (options.requests && !protocol.takes_goal) {
    return absl::InvalidArgumentError("only switch takes requests");
  }
  if (options.single_faults && !protocol.checks_single_faults) {
    return absl::InvalidArgumentError("only batch and stepwise are checked from single faults");
  }
  if (options.samples == 0U || options.requests == 0U) {
    return absl::InvalidArgumentError("a check needs at least one sample, and one request");
  }
  check::Sweep sweep(options.search, DrawsSamples(protocol, options), options.progress);
  Random random(options.seed);
  return sweep.Run(options.nodes,
                   [&](const Graph& graph) { protocol.check({graph, options, sweep, random}); });
}

}  // namespace stillwood::internal
