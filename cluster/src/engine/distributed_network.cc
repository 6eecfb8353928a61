#include "stillwood/internal/mpi/spread_subject.h"

#include <algorithm>

#include "stillwood/internal/mpi/spread_forest.h"
#include "stillwood/random.h"

namespace stillwood::internal::mpi {

SpreadSubject::SpreadSubject(const Subject& subject, const SpreadGraph& graph, const Owners& owners,
                             const std::vector<Node>& goal)
    : subject_(subject),
      networks_(Make(subject, graph, goal)),
      shard_(graph, owners, *networks_.own) {}

SpreadSubject::Networks SpreadSubject::Make(const Subject& subject, const SpreadGraph& graph,
                                            const std::vector<Node>& goal) {
  const World& world = graph.world();
  const Setting setting = {graph.node_count(), {world.Broadcast(Collect(world, goal))}};
  Graph known;
  if (subject.knows == Knowledge::kGraph && !subject.takes_goal) {
    known =
        ValueOrRaise(Graph::FromEdges(graph.node_count(), world.Broadcast(graph.Gather().Edges())));
  }
  Networks networks = {ValueOrRaise(subject.make(known, setting)), nullptr};
  if (subject.whole_is_legal && world.leads()) {
    networks.whole = ValueOrRaise(subject.make(known, setting));
  }
  return networks;
}

SpreadTrial SpreadSubject::Run(const TrialOptions& options, Witness* witness) {
  if (subject_.falls_silent) return RunSpreadTrial(shard_, options, nullptr, witness);
  return RunSpreadTrial(shard_, options, [this] { return IsLegal(); }, witness);
}

bool SpreadSubject::IsLegal() const {
  bool legal = true;
  for (Node local = 0; subject_.accepts && legal && local < shard_.layout().node_count(); ++local) {
    legal = !shard_.Owns(local) || subject_.accepts(shard_.network(), local);
  }
  if (shard_.world().Any(!legal)) return false;
  if (!subject_.whole_is_legal) return true;
  AnyNetwork gathered = shard_.Gather();
  if (networks_.whole != nullptr) {
    *networks_.whole = std::move(gathered);
    legal = subject_.whole_is_legal(*networks_.whole);
  }
  return !shard_.world().Any(!legal);
}

std::vector<bool> SpreadSubject::BadMarks() const {
  const Field& field = *shard_.machine().schema().Find(subject_.bad_when->first);
  const absl::uint128 bad = *field.Parse(subject_.bad_when->second);
  return shard_.ToHomes([&](Node local) { return field.Read(shard_.register_of(local)) == bad; });
}

int SpreadSubject::LongestLabel() const {
  int longest = 0;
  for (Node local = 0; local < shard_.layout().node_count(); ++local) {
    longest = std::max(longest, subject_.label_bits(shard_.network(), local));
  }
  return static_cast<int>(shard_.world().Max(static_cast<std::uint64_t>(longest)));
}

std::vector<Node> DrawGoal(const SpreadGraph& graph, std::uint64_t seed) {
  std::vector<Node> parents(graph.homes().size(), kNoNode);
  for (std::size_t i = 0; i < parents.size(); ++i) {
    const std::span<const Node> neighbors = graph.neighbors(i);
    if (neighbors.empty()) continue;
    parents[i] =
        neighbors[Random::Mix(Random::Mix(~seed) + graph.homes().node(i)) % neighbors.size()];
  }
  return CompleteForest(graph, parents);
}

}  // namespace stillwood::internal::mpi
