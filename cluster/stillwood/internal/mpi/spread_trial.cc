#include "stillwood/internal/mpi/spread_trial.h"

#include <algorithm>
#include <string>

#include "absl/strings/str_cat.h"
#include "stillwood/corrupt.h"
#include "stillwood/internal/mpi/spread_forest.h"
#include "stillwood/internal/run_trial.h"

namespace stillwood::internal::mpi {
namespace {

void ScrambleOwn(Shard& shard, Node local, std::uint64_t seed) {
  if (!shard.Owns(local)) return;
  Random random(Random::Mix(seed + shard.number_of(local)));
  Scramble(shard.network(), local, random);
}

// Every rank goes through the nodes with the same coins, and takes each with the chance that
// leaves `faults` in the end.
void StrikeVictims(Shard& shard, Node faults, Random& random) {
  const std::uint64_t seed = random.Next();
  const Node node_count = shard.graph().node_count();
  const Node locals = shard.layout().node_count();
  Node local = 0;
  for (Node v = 0; faults > 0; ++v) {
    if (random.Below(node_count - v) >= faults) continue;
    --faults;
    while (local < locals && shard.number_of(local) < v) ++local;
    if (local < locals && shard.number_of(local) == v) ScrambleOwn(shard, local, seed);
  }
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

}  // namespace

SpreadTrial RunSpreadTrial(Shard& shard, const TrialOptions& options,
                           const std::function<bool()>& is_done) {
  const Node node_count = shard.graph().node_count();
  if (options.faults > node_count) {
    Raise(absl::InvalidArgumentError(
        absl::StrCat("cannot corrupt ", options.faults, " registers of ", node_count)));
  }
  Random random(options.seed);
  const std::uint64_t start_seed = random.Next();
  for (Node local = 0; options.random_start && local < shard.layout().node_count(); ++local) {
    ScrambleOwn(shard, local, start_seed);
  }
  if (options.from) PlantLabels(shard, options.from->parent);

  EngineOptions engine = {.threads = options.threads,
                          .seed = random.Next(),
                          .max_moves = options.max_moves,
                          .check_history = options.check_history,
                          .should_stop = options.should_stop,
                          .is_done = is_done};
  const EngineStats first = RunShards(shard, engine);
  TrialStats stats = {first.run, shard.machine().schema().Bits(node_count)};
  if (options.faults == 0 || first.stopped) return {stats, first.traffic, first.stopped};

  const std::vector<Node> before = ParentsByHome(shard);
  StrikeVictims(shard, options.faults, random);
  engine.max_moves -= std::min(engine.max_moves, first.run.moves);
  const EngineStats second = RunShards(shard, engine);
  stats.run.silent = second.run.silent;
  stats.recovery = {second.run.moves, second.run.seconds,
                    CountNewEdges(shard.graph().homes(), before, ParentsByHome(shard))};
  return {stats,
          {first.traffic.exchanges + second.traffic.exchanges,
           first.traffic.bytes + second.traffic.bytes},
          second.stopped};
}

std::vector<Node> ParentsByHome(const Shard& shard) {
  const Field* const parent = ParentField(shard.machine().schema());
  return shard.ToHomes([&](Node local) {
    if (parent == nullptr) return kNoNode;
    return NodeOf(Id{static_cast<Node>(parent->Read(shard.register_of(local)))});
  });
}

}  // namespace stillwood::internal::mpi
