#include "cluster/src/engine/distributed_network.h"

#include <algorithm>

#include "cluster/src/graph/distributed_forest.h"
#include "stillwood/random.h"

namespace stillwood::internal::mpi {

DistributedNetwork::DistributedNetwork(const AnyProtocol& protocol, const DistributedGraph& graph,
                                       const Owners& owners, const Constants& constants)
    : protocol_(protocol) {
  const World& world = graph.world();
  Graph known;
  if (protocol.knows == Knowledge::kGraph) {
    known =
        ValueOrRaise(Graph::FromEdges(graph.node_count(), world.Broadcast(graph.Gather().Edges())));
  }
  own_ = ValueOrRaise(protocol.make(known, constants));
  if (protocol.whole_is_legal && world.is_root())
    whole_ = ValueOrRaise(protocol.make(known, constants));
  // The shard takes the most memory, so the graph goes first.
  known = Graph();
  shard_ = std::make_unique<Shard>(graph, owners, *own_);
}

DistributedTrial DistributedNetwork::Run(const TrialOptions& options, RunObserver* observer,
                                         const RunPlan& plan) {
  if (!plan.start.empty()) SetRegisters(plan.start, shard_->network());
  std::function<bool()> is_done;
  if (!protocol_.falls_silent && !plan.past_legal) is_done = [this] { return IsLegal(); };
  DistributedTrial trial = RunDistributedTrial(*shard_, options, is_done, observer);
  if (plan.past_legal && IsLegal()) trial.stopped = false;
  return trial;
}

bool DistributedNetwork::IsLegal() const {
  bool legal = true;
  for (Node local = 0; protocol_.accepts && legal && local < shard_->layout().node_count();
       ++local) {
    legal = !shard_->Owns(local) || protocol_.accepts(shard_->network(), local);
  }
  if (shard_->world().Any(!legal)) return false;
  if (!protocol_.whole_is_legal) return true;
  AnyNetwork gathered = shard_->Gather();
  if (whole_ != nullptr) {
    *whole_ = std::move(gathered);
    legal = protocol_.whole_is_legal(*whole_);
  }
  return !shard_->world().Any(!legal);
}

std::vector<bool> DistributedNetwork::BadMarks() const {
  const Field& field = shard_->machine().schema().fields[*protocol_.mark_field];
  return shard_->ToHomes(
      [&](Node local) { return field.Read(shard_->register_of(local)) == kNoCount; });
}

int DistributedNetwork::LongestLabel() const {
  int longest = 0;
  for (Node local = 0; local < shard_->layout().node_count(); ++local) {
    longest = std::max(longest, protocol_.label_bits(shard_->network(), local));
  }
  return static_cast<int>(shard_->world().Max(static_cast<std::uint64_t>(longest)));
}

std::vector<Node> DrawGoal(const DistributedGraph& graph, std::uint64_t seed) {
  std::vector<Node> parents(graph.distribution().size(), kNoNode);
  for (std::size_t i = 0; i < parents.size(); ++i) {
    const std::span<const Node> neighbors = graph.neighbors(i);
    if (neighbors.empty()) continue;
    parents[i] = neighbors[Random::Mix(Random::Mix(~seed) + graph.distribution().node(i)) %
                           neighbors.size()];
  }
  return CompleteForest(graph, parents);
}

}  // namespace stillwood::internal::mpi
