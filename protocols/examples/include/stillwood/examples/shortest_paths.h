// Shortest paths to a root, over edges of positive weight (Huang and Lin, 2002): each node takes
// the least of its neighbours' distances, each plus the edge between. No path is longer than n - 1
// of the heaviest edges, so a node that the root cannot reach ends with no distance.
#pragma once

#include <cstdint>
#include <limits>

#include "absl/status/status.h"
#include "stillwood/rules.h"

namespace stillwood {

struct ShortestPaths {
  static constexpr std::int64_t kInfinite = std::numeric_limits<std::int64_t>::max();

  struct Register {
    NeighborPointer parent = {};
    std::int64_t distance = kInfinite;
    STILLWOOD_FIELDS(parent, distance)
  };
  using View = AnonymousView<Register>;

  std::int64_t n = 0;
  NamedNode root = {};
  EdgeWeights weight = {};
  STILLWOOD_PARAMETERS(root, weight)

  static ShortestPaths For(Node nodes) { return {.n = nodes}; }

  absl::Status CheckParameters() const {
    if (weight.least() > 0 && weight.most() < kInfinite / (n + 1)) return absl::OkStatus();
    return absl::InvalidArgumentError("each weight must be positive, and below 2^63 / (n + 1)");
  }

  std::int64_t Longest() const { return (n - 1) * weight.most(); }

  void DeclareDomains(FieldDomains& domains, const Register& r) const {
    domains.RangeOrNone(r.distance, 0, Longest());
  }

  Register Due(View v) const {
    if (root.Is(v)) return {.distance = 0};
    Register due;
    for (const auto u : v.neighbors()) {
      const std::int64_t length = weight(v, u);
      if (u->distance <= Longest() - length && u->distance + length < due.distance) {
        due = {.parent = u, .distance = u->distance + length};
      }
    }
    return due;
  }

  bool Accepts(View v) const {
    const Register due = Due(v);
    return v->parent == due.parent && v->distance == due.distance;
  }

  auto Rules() const {
    return Rule(
        "Relax", [this](View v) { return !Accepts(v); },
        [this](View v, Register& next) { next = Due(v); });
  }
};

}  // namespace stillwood
