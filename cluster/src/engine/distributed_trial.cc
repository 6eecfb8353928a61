#include "stillwood/internal/mpi/spread_trial.h"

#include <algorithm>
#include <chrono>
#include <string>

#include "stillwood/corrupt.h"
#include "stillwood/internal/mpi/spread_forest.h"
#include "stillwood/internal/run_trial.h"
#include "stillwood/internal/topology.h"

namespace stillwood::internal::mpi {
namespace {

void ScrambleLocal(Shard& shard, Node local, std::uint64_t seed) {
  Random random(Random::Mix(seed + shard.number_of(local)));
  Scramble(shard.network(), local, random);
}

void ScrambleIfOwn(Shard& shard, Node v, std::uint64_t seed) {
  if (const std::optional<Node> local = shard.FindOwn(v)) ScrambleLocal(shard, *local, seed);
}

// Every rank goes through the nodes with the same coins, and takes each with the chance that
// leaves `faults` in the end.
void StrikeVictims(Shard& shard, Node faults, Random& random) {
  const std::uint64_t seed = random.Next();
  const Node node_count = shard.graph().node_count();
  for (Node v = 0; faults > 0; ++v) {
    if (random.Below(node_count - v) >= faults) continue;
    --faults;
    ScrambleIfOwn(shard, v, seed);
  }
}

// On rank 0, `topology` is the graph as it stands.
void Strike(Shard& shard, const Burst& burst, Topology& topology, std::uint64_t seed) {
  const Impact impact(burst);
  if (impact.changes_graph) {
    if (shard.world().leads()) RaiseIfError(topology.ApplyAll(burst));
    shard.Rewire(SpreadGraph::Deal(shard.world(), topology.WholeGraph()), impact.restarted);
  }
  for (const Node v : impact.corrupted) ScrambleIfOwn(shard, v, seed);
}

// Our protocols keep a tree's labels beside its parent, under the names that Switching gives them.
void PlantLabels(Shard& shard, const std::vector<Node>& parents) {
  Machine& machine = shard.machine();
  const std::string& parent = ParentField(machine.schema())->name;
  const std::string prefix = parent.substr(0, parent.rfind('.') + 1);
  std::vector<std::pair<const Field*, const Field*>> copies;
  for (const Field& label : SchemaOf<Switching::Register>().fields) {
    const Field* const target = machine.schema().Find(prefix + label.name);
    if (target != nullptr) copies.emplace_back(&label, target);
  }
  shard.FromHomes(LabelForest(shard.graph().homes(), parents),
                  [&](Node local, const Switching::Register& labels) {
                    for (const auto& [label, target] : copies) {
                      target->Write(machine.register_at(shard.layout().slot_of(local)),
                                    label->Read(reinterpret_cast<const std::byte*>(&labels)));
                    }
                  });
}

// Strikes the network with the faults and each burst, until they are over or the run is stopped.
void Endure(Shard& shard, const TrialOptions& options, EngineOptions engine, Random& random,
            SpreadTrial& trial) {
  const Homes homes = shard.graph().homes();
  const std::vector<Node> before = ParentsByHome(shard);
  const auto start = std::chrono::steady_clock::now();
  Recovery& recovery = trial.stats.recovery.emplace();
  const auto recover = [&] {
    engine.seed = random.Next();
    engine.max_moves =
        options.max_moves - std::min(options.max_moves, trial.stats.run.moves + recovery.moves);
    const EngineStats stats = RunShards(shard, engine);
    recovery.moves += stats.run.moves;
    trial.stats.run.silent = stats.run.silent;
    trial.traffic.exchanges += stats.traffic.exchanges;
    trial.traffic.bytes += stats.traffic.bytes;
    trial.stopped = stats.stopped;
  };
  if (options.faults != 0) {
    StrikeVictims(shard, options.faults, random);
    recover();
  }
  const Graph whole = ChangesGraph(options.events) ? shard.graph().Gather() : Graph();
  Topology topology(whole);
  for (const Burst& burst : options.events) {
    if (trial.stopped) break;
    Strike(shard, burst, topology, random.Next());
    recover();
  }
  recovery.seconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  const Homes& last_homes = shard.graph().homes();
  recovery.edges_changed =
      CountNewEdges(last_homes, homes.MovedTo(last_homes, before, kNoNode), ParentsByHome(shard));
}

}  // namespace

SpreadTrial RunSpreadTrial(Shard& shard, const TrialOptions& options,
                           const std::function<bool()>& is_done, Witness* witness) {
  Random random(options.seed);
  const std::uint64_t start_seed = random.Next();
  for (Node local = 0; options.random_start && local < shard.layout().node_count(); ++local) {
    if (shard.Owns(local)) ScrambleLocal(shard, local, start_seed);
  }
  if (options.from) PlantLabels(shard, options.from->parent);

  const EngineOptions engine = {.daemon = options.daemon,
                                .threads = options.threads,
                                .seed = random.Next(),
                                .max_moves = options.max_moves,
                                .check_history = options.check_history,
                                .witness = witness,
                                .should_stop = options.should_stop,
                                .is_done = is_done};
  const EngineStats first = RunShards(shard, engine);
  SpreadTrial trial = {{first.run, shard.machine().schema().Bits(shard.graph().node_count())},
                       first.traffic,
                       first.stopped};
  const bool is_struck = options.faults != 0 || !options.events.empty();
  if (is_struck && !trial.stopped) Endure(shard, options, engine, random, trial);
  return trial;
}

std::vector<Node> ParentsByHome(const Shard& shard) {
  const Field* const parent = ParentField(shard.machine().schema());
  return shard.ToHomes([&](Node local) {
    if (parent == nullptr) return kNoNode;
    return NodeOf(Id{static_cast<Node>(parent->Read(shard.register_of(local)))});
  });
}

}  // namespace stillwood::internal::mpi
