// A sample sort without repeats: samples split the names into a range for each rank, which keeps
// those of its range, sorts them, and then tells each name's place to whoever asks.
#include "cluster/src/files/distributed_listing.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "stillwood/random.h"

namespace stillwood::internal::mpi {
namespace {

// The least name of each rank but the first.
std::vector<std::uint64_t> ChooseSplitters(const World& world,
                                           const std::vector<std::uint64_t>& names) {
  constexpr std::size_t kSamples = 256;
  Random random(world.rank());
  std::vector<std::uint64_t> samples(names.empty() ? 0 : kSamples);
  for (std::uint64_t& sample : samples) sample = names[random.Next() % names.size()];
  samples = world.Allgather<std::uint64_t>(samples);
  std::ranges::sort(samples);
  std::vector<std::uint64_t> splitters;
  for (std::size_t rank = 1; rank < world.size() && !samples.empty(); ++rank) {
    splitters.push_back(samples[rank * samples.size() / world.size()]);
  }
  return splitters;
}

}  // namespace

DistributedListing NumberByName(const World& world, const std::vector<std::uint64_t>& ends,
                                const std::vector<std::uint64_t>& lone) {
  const std::vector<std::uint64_t> splitters = ChooseSplitters(world, ends);
  const auto keeper = [&](std::uint64_t name) {
    return static_cast<std::size_t>(std::ranges::upper_bound(splitters, name) - splitters.begin());
  };
  absl::flat_hash_map<std::uint64_t, Node> node_of;
  for (const std::vector<std::uint64_t>* names : {&ends, &lone}) {
    SendEach<std::uint64_t>(
        world, names->size(),
        [&](std::size_t i, auto& outbox) { outbox.Send(keeper((*names)[i]), (*names)[i]); },
        [&](std::uint64_t name) { node_of.try_emplace(name); });
  }
  std::vector<std::uint64_t> kept;
  kept.reserve(node_of.size());
  for (const auto& [name, node] : node_of) kept.push_back(name);
  std::ranges::sort(kept);
  const std::uint64_t node_count = world.Sum(kept.size());
  if (node_count > Graph::kMaxNodes) FailPastLimit(0, Graph::kMaxNodes, "nodes");

  DistributedListing listing = {Distribution(world, static_cast<Node>(node_count)), {}, {}};
  listing.names.resize(listing.distribution.size());
  const std::uint64_t first = world.SumBefore(kept.size());
  listing.distribution.SendToHomes<std::uint64_t>(
      kept.size(),
      [&](std::size_t i, auto send) {
        const auto v = static_cast<Node>(first + i);
        node_of[kept[i]] = v;
        send(v, kept[i]);
      },
      [&](std::size_t i, std::uint64_t name) { listing.names[i] = name; });

  listing.edges.resize(ends.size() / 2);
  Ask(
      world, ends.size(), [&](std::size_t i) { return std::optional(ends[i]); }, keeper,
      [&](std::uint64_t name) { return node_of.find(name)->second; },
      [&](std::size_t i, Node v) { listing.edges[i / 2].*(i % 2 == 0 ? &Edge::u : &Edge::v) = v; });
  return listing;
}

DistributedListing NumberInTurn(const World& world, std::uint64_t first, Node node_count,
                                std::vector<Edge> edges) {
  const Distribution distribution(world, node_count);
  std::vector<std::uint64_t> names(distribution.size());
  std::iota(names.begin(), names.end(), first + distribution.node(0));
  return {distribution, std::move(names), std::move(edges)};
}

}  // namespace stillwood::internal::mpi
