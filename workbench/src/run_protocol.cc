#include "workbench/src/run_protocol.h"

#include <chrono>

#include "absl/strings/str_cat.h"
#include "graph/src/forest/forest.h"
#include "runtime/src/registers/item_domain.h"
#include "stillwood/internal/any_protocol_of.h"
#include "workbench/src/check_stabilization.h"

namespace stillwood::internal {

absl::Status CheckTakesGoal(const AnyProtocol& protocol) {
  if (protocol.takes_goal()) return absl::OkStatus();
  return absl::InvalidArgumentError(protocol.name + " takes no tree to turn into");
}

absl::StatusOr<Constants> ConstantsFor(const AnyProtocol& protocol, const Graph& graph,
                                       std::uint64_t seed, const std::optional<Tree>& goal,
                                       ParameterValues parameters) {
  if (!protocol.takes_goal()) {
    if (goal) return CheckTakesGoal(protocol);
    return Constants{graph.node_count(), {}, std::move(parameters)};
  }
  Random random(~seed);
  absl::StatusOr<Tree> rooted =
      goal ? RootAtLeastNodes(graph, *goal) : RandomSpanningForest(graph, random);
  if (!rooted.ok()) return rooted.status();
  return Constants{graph.node_count(), *std::move(rooted)};
}

absl::StatusOr<std::shared_ptr<AnyNetwork>> MakeWithPorts(const AnyProtocol& protocol,
                                                          const Graph& graph,
                                                          const Constants& constants) {
  absl::StatusOr<std::shared_ptr<AnyNetwork>> made = protocol.make(graph, constants);
  const Ports& ports = constants.parameters.ports;
  for (Node v = 0; made.ok() && v < ports.size(); ++v) {
    MachineOf(**made).layout().OrderLinks(v, ports[v]);
  }
  return made;
}

absl::Status CheckCleanStart(const AnyNetwork& network) {
  const Machine& machine = MachineOf(network);
  if (!HasNarrowDomains(machine.schema())) return absl::OkStatus();
  for (Slot slot = 0; slot < network.node_count(); ++slot) {
    if (const auto outside = OutsideDomain(machine, slot, machine.register_at(slot))) {
      return absl::InvalidArgumentError("a clean register has " + *outside);
    }
  }
  return absl::OkStatus();
}

const char* NameOf(Ending ending) {
  if (ending == Ending::kStopped) return "stopped";
  return ending == Ending::kLegal ? "legal" : "illegal";
}

absl::Status CheckGraphMayChange(const AnyProtocol& protocol) {
  if (protocol.knows == Knowledge::kNothing) return absl::OkStatus();
  return absl::InvalidArgumentError(
      protocol.name +
      " takes constants from the graph as it starts, so its events can only corrupt");
}

absl::Status CheckHealsTree(const AnyProtocol& protocol) {
  if (protocol.keeps_tree && protocol.falls_silent) return CheckGraphMayChange(protocol);
  return absl::InvalidArgumentError("this needs a protocol that falls silent on a tree, and " +
                                    protocol.name + " is none");
}

absl::Status CheckRunPlan(const AnyProtocol& protocol, const RunPlan& plan,
                          const TrialOptions& options) {
  if (plan.past_legal && (options.faults != 0 || !options.events.empty())) {
    return absl::InvalidArgumentError(
        "faults and events wait for the end of a run, so it cannot go on past the legal states");
  }
  return ChangesGraph(options.events) ? CheckGraphMayChange(protocol) : absl::OkStatus();
}

absl::StatusOr<ProtocolRun> RunProtocol(const AnyProtocol& protocol, const Graph& graph,
                                        const Constants& constants, const TrialOptions& options,
                                        RunObserver* observer, const RunPlan& plan) {
  if (absl::Status usable = CheckRunPlan(protocol, plan, options); !usable.ok()) return usable;
  const absl::StatusOr<std::shared_ptr<AnyNetwork>> made = protocol.make(graph, constants);
  if (!made.ok()) return made.status();
  AnyNetwork& network = **made;
  TrialHooks hooks = {.takes_tree = protocol.takes_tree, .observer = observer, .start = plan.start};
  if (!protocol.falls_silent && !plan.past_legal)
    hooks.is_done = [&] { return protocol.IsLegal(network); };
  absl::StatusOr<TrialResult> trial = RunTrial(graph, network, hooks, options);
  if (!trial.ok()) return trial.status();
  ProtocolRun run = {*std::move(trial), *made, protocol.IsLegal(network)};
  if (plan.past_legal && run.legal) run.trial.stopped = false;
  if (protocol.keeps_tree) run.tree = run.trial.after_events.Renumber(ParentsOf(network));
  return run;
}

absl::StatusOr<check::SweepResult> CheckProtocol(const AnyProtocol& protocol,
                                                 const check::SweepOptions& options,
                                                 const ParameterValues& parameters) {
  if (options.graph && protocol.check.starts != AnyCheck::Starts::kDomains &&
      (options.graph->node_count() > check::kMostSweptNodes ||
       CountComponents(*options.graph) != 1 || !options.start.empty())) {
    return absl::InvalidArgumentError(absl::StrCat(
        protocol.name, " is checked from starts of its own, on a connected graph of up to ",
        check::kMostSweptNodes, " nodes"));
  }
  if (!options.start.empty() && options.samples) {
    return absl::InvalidArgumentError("a check takes either a given start or samples");
  }
  if (options.requests && !protocol.takes_goal()) {
    return absl::InvalidArgumentError("only switch takes requests");
  }
  if (options.single_faults && !protocol.check.takes_single_faults) {
    return absl::InvalidArgumentError("only batch and stepwise are checked from single faults");
  }
  if (options.samples == 0U || options.requests == 0U) {
    return absl::InvalidArgumentError("a check needs at least one sample, and one request");
  }
  check::Sweep sweep(options.search, options.measure, DrawsSamples(protocol, options),
                     options.progress);
  Random random(options.seed);
  const auto check_graph = [&](const Graph& graph) {
    const check::Job job = {graph, options, sweep, random};
    const Constants constants = {graph.node_count(), {}, parameters};
    protocol.check.run ? protocol.check.run(job, constants)
                       : CheckStabilization(protocol, job, constants);
  };
  const auto start = std::chrono::steady_clock::now();
  absl::StatusOr<check::SweepResult> result =
      options.graph ? sweep.Run(*options.graph, check_graph)
                    : sweep.Run(options.nodes, check_graph, protocol.Has(Parameter::Kind::kRing));
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  if (!result.ok()) return result;
  result->seconds = elapsed.count();
  AddAssumptions(protocol, options, *result);
  return result;
}

}  // namespace stillwood::internal
