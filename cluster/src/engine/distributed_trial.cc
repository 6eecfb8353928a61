#include "cluster/src/engine/distributed_trial.h"

#include <algorithm>
#include <utility>

#include "cluster/src/graph/distributed_forest.h"
#include "graph/src/topology.h"
#include "runtime/src/trial/run_trial.h"
#include "stillwood/corrupt.h"

namespace stillwood::internal::mpi {
namespace {

void ScrambleLocal(Shard& shard, Node local, std::uint64_t seed) {
  Random random(Random::Mix(seed + shard.number_of(local)));
  Scramble(shard.network(), local, random);
}

void LoadTree(Shard& shard, const std::vector<Node>& parents) {
  const LabelWriter writer(shard.machine().schema());
  shard.FromHomes(LabelForest(shard.graph().distribution(), parents),
                  [&](Node local, const TreeLabels& labels) {
                    writer.Write(labels,
                                 shard.machine().register_at(shard.layout().slot_of(local)));
                  });
}

// What a ChangingRun is on one machine. Errors are raised, not returned.
class DistributedRun {
 public:
  DistributedRun(Shard& shard, EngineOptions options, bool changes_graph)
      : shard_(shard),
        options_(std::move(options)),
        random_(options_.seed),
        whole_(changes_graph ? shard.graph().Gather() : Graph()),
        topology_(whole_) {}

  absl::StatusOr<RunStats> Finish(const std::function<bool()>& is_done) {
    EngineOptions options = options_;
    options.seed = random_.Next();
    options.max_moves -= std::min(options.max_moves, total_.run.moves);
    options.is_done = is_done;
    const EngineStats last = RunShards(shard_, options);
    total_.run.moves += last.run.moves;
    total_.run.silent = last.run.silent;
    total_.traffic.exchanges += last.traffic.exchanges;
    total_.traffic.bytes += last.traffic.bytes;
    total_.stopped = last.stopped;
    return last.run;
  }

  absl::Status Apply(const Burst& burst) {
    const Impact impact(burst);
    if (impact.changes_graph) {
      if (shard_.world().is_root()) RaiseIfError(topology_.ApplyAll(burst));
      shard_.Rewire(DistributedGraph::Scatter(shard_.world(), topology_.WholeGraph()),
                    impact.restarted);
    }
    const std::uint64_t seed = random_.Next();
    for (const Node v : impact.corrupted) {
      if (const std::optional<Node> local = shard_.FindOwn(v)) ScrambleLocal(shard_, *local, seed);
    }
    if (options_.observer != nullptr) options_.observer->OnEvents(burst);
    return absl::OkStatus();
  }

  const RunStats& stats() const { return total_.run; }
  const Traffic& traffic() const { return total_.traffic; }
  bool reached_limit() const { return total_.stopped; }

 private:
  Shard& shard_;
  EngineOptions options_;
  Random random_;
  // On rank 0: the graph at the start, and as it stands.
  Graph whole_;
  Topology topology_;
  EngineStats total_;
};

}  // namespace

DistributedTrial RunDistributedTrial(Shard& shard, const TrialOptions& options,
                                     const std::function<bool()>& is_done, RunObserver* observer) {
  Random random(options.seed);
  const std::uint64_t start_seed = random.Next();
  for (Node local = 0; options.random_start && local < shard.layout().node_count(); ++local) {
    if (shard.Owns(local)) ScrambleLocal(shard, local, start_seed);
  }
  if (options.from) LoadTree(shard, options.from->parent);

  const Distribution first = shard.graph().distribution();
  DistributedRun run(shard,
                     {.daemon = options.daemon,
                      .threads = options.threads,
                      .seed = random.Next(),
                      .max_moves = options.max_moves,
                      .check_history = options.check_history,
                      .observer = observer,
                      .should_stop = options.should_stop},
                     ChangesGraph(options.events));
  TrialStats stats = ValueOrRaise(RunWithEvents(
      run, FaultsAndEvents(first.node_count(), options, random), is_done,
      [&] { return ParentsByHome(shard); },
      [&](const std::vector<Node>& before) {
        const Distribution& last = shard.graph().distribution();
        return CountNewEdges(last, first.MovedTo(last, before, kNoNode), ParentsByHome(shard));
      }));
  const Schema& schema = shard.machine().schema();
  const auto max_degree = static_cast<Node>(shard.world().Max(shard.layout().MaxDegree()));
  stats.register_bits = schema.Bits(shard.graph().node_count(), max_degree);
  stats.certificate_bits = schema.CertificateBits(shard.graph().node_count(), max_degree);
  return {std::move(stats), run.traffic(), run.reached_limit()};
}

std::vector<Node> ParentsByHome(const Shard& shard) {
  const Field* const parent = ParentField(shard.machine().schema());
  return shard.ToHomes([&](Node local) {
    if (parent == nullptr) return kNoNode;
    return NodeOf(Id{static_cast<Node>(parent->Read(shard.register_of(local)))});
  });
}

}  // namespace stillwood::internal::mpi
