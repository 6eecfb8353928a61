// Seeded graphs for benchmarks and experiments.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "stillwood/graph.h"

namespace stillwood {

// The names that `Generate` takes.
std::vector<std::string_view> GraphFamilies();

// A connected graph with shuffled ids: the largest component of a draw from `family` on about `n`
// nodes. The same arguments always give the same graph. Fails on an unknown family, on n = 0, and
// on a size that would take more than 2^28 edges.
//
// "road", "geometric", "uniform" and "preferential" may be given a mean degree: "geometric:12".
absl::StatusOr<Graph> Generate(std::string_view family, Node n, std::uint64_t seed);

}  // namespace stillwood
