#include "checker/src/reachable/paths.h"

#include <algorithm>

namespace stillwood::internal::check {
namespace {

// Breadth-first, by `allowed` steps only, up to and including the first `wanted` step.
Path ShortestPath(const StateSpace& space, std::span<const State> sources,
                  absl::FunctionRef<bool(State, const Transition&)> allowed,
                  absl::FunctionRef<bool(State, Transition)> wanted) {
  struct Arrival {
    State from = kNoState;
    NodeSet movers = 0;
  };
  std::vector<Arrival> arrivals(space.size());
  std::vector<State> queue(sources.begin(), sources.end());
  for (const State source : sources) arrivals[source].from = source;
  for (std::size_t head = 0; head < queue.size(); ++head) {
    const State state = queue[head];
    for (const Transition& step : space.transitions(state)) {
      if (!allowed(state, step)) continue;
      if (wanted(state, step)) {
        Path path = {state, {step}};
        for (; arrivals[path.start].movers != 0; path.start = arrivals[path.start].from) {
          path.steps.push_back({path.start, arrivals[path.start].movers});
        }
        std::ranges::reverse(path.steps);
        return path;
      }
      if (arrivals[step.to].from != kNoState) continue;
      arrivals[step.to] = {state, step.movers};
      queue.push_back(step.to);
    }
  }
  return {};
}

}  // namespace

Path PathToState(const StateSpace& space, absl::FunctionRef<bool(State)> wanted) {
  const auto start = std::ranges::find_if(space.starts(), wanted);
  if (start != space.starts().end()) return {*start};
  return PathThroughStep(space, [&](State, Transition step) { return wanted(step.to); });
}

Path PathThroughStep(const StateSpace& space, absl::FunctionRef<bool(State, Transition)> wanted) {
  return ShortestPath(space, space.starts(), [](State, Transition) { return true; }, wanted);
}

Path PathAroundFairCycle(const StateSpace& space, const Cycles& cycles) {
  Path path = PathToState(space, [&](State state) { return cycles.OnFairCycle(state); });
  path.loop_start = path.steps.size();
  const State entry = path.end();
  NodeSet starved = cycles.fairness() == Fairness::kWeak ? space.enabled(entry) : 0;
  const auto still_starved = [&](Transition step) {
    return Without(starved & space.enabled(step.to), step.movers);
  };
  // Each leg relieves a node, and the last one comes home.
  do {
    const State here = path.end();
    const Path leg = ShortestPath(
        space, {&here, 1},
        [&](State from, const Transition& step) {
          return cycles.components().CanRepeat(from, step);
        },
        [&](State, Transition step) {
          return starved == 0 ? step.to == entry : still_starved(step) != starved;
        });
    path.steps.insert(path.steps.end(), leg.steps.begin(), leg.steps.end());
    starved = still_starved(leg.steps.back());
  } while (starved != 0 || path.end() != entry);
  return path;
}

}  // namespace stillwood::internal::check
