#include "cluster/src/graph/pointer_jumping.h"

#include <algorithm>
#include <bit>

namespace stillwood::internal::mpi {

std::vector<Ascent> Climb(const Distribution& distribution, const std::vector<Node>& up) {
  std::vector<Ascent> ascents(up.size());
  for (std::size_t i = 0; i < up.size(); ++i) {
    const Node v = distribution.node(i);
    ascents[i] = up[i] == kNoNode ? Ascent{v, 0, v, true} : Ascent{up[i], 1, v, false};
  }
  // Each pass at least doubles the way that an ascent covers. One that is longer than the graph is
  // large goes round a cycle.
  for (auto passes = std::bit_width(distribution.node_count()); passes > 0; --passes) {
    if (!distribution.world().Any(!std::ranges::all_of(ascents, &Ascent::ends))) break;
    distribution.Fetch(
        ascents, ascents.size(),
        [&](std::size_t i) { return ascents[i].ends ? kNoNode : ascents[i].top; },
        [&](std::size_t i, const Ascent& rest) {
          Ascent& own = ascents[i];
          own = {rest.top, own.length + rest.length, std::min(own.least, rest.least), rest.ends};
        });
  }
  return ascents;
}

std::vector<Node> TopsOf(const std::vector<Ascent>& ascents) {
  std::vector<Node> tops(ascents.size());
  std::ranges::transform(ascents, tops.begin(), &Ascent::top);
  return tops;
}

// After k passes a weight covers 2^k levels, and `up` points that many levels up.
std::vector<Node> SubtreeSums(const Distribution& distribution, std::vector<Node> up,
                              std::vector<Node> weights) {
  while (distribution.world().Any(std::ranges::any_of(up, [](Node v) { return v != kNoNode; }))) {
    const std::vector<Node> before = weights;
    distribution.SendToHomes<Node>(
        up.size(),
        [&](std::size_t i, auto send) {
          if (up[i] != kNoNode && before[i] != 0) send(up[i], before[i]);
        },
        [&](std::size_t i, Node weight) { weights[i] += weight; });
    up = distribution.ValuesAt(up, up, kNoNode);
  }
  return weights;
}

}  // namespace stillwood::internal::mpi
