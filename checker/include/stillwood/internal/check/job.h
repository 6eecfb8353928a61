// The check of one protocol on one graph of a sweep.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "stillwood/check.h"
#include "stillwood/graph.h"
#include "stillwood/internal/check/sweep.h"
#include "stillwood/random.h"

namespace stillwood::internal::check {

inline constexpr std::uint32_t kDefaultSamples = 10;

struct SweepOptions {
  Node nodes = 0;
  // In place of all graphs of up to so many.
  std::optional<Graph> graph = {};
  // On that graph, the one start. Empty for the usual ones.
  Registers start = {};
  // The limit on states is for each search.
  CheckOptions search = {};
  // How many starts to draw for each graph. If empty, a protocol with few enough takes them all.
  std::optional<std::uint32_t> samples = {};
  std::uint64_t seed = 1;
  // For switch: how many nodes ask at once. One if empty.
  std::optional<Node> requests = {};
  // Start from each single fault on a silent network, in place of the usual starts.
  bool single_faults = false;
  // By which the worst graph of each size is chosen.
  Measure measure = Measure::kSteps;
  // Called after each search.
  std::function<void(const SweepResult&)> progress = {};
};

struct Job {
  const Graph& graph;
  const SweepOptions& options;
  Sweep& sweep;
  Random& random;
};

}  // namespace stillwood::internal::check
