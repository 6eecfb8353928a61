#include "checker/src/reachable/paths.h"

#include <algorithm>
#include <map>
#include <utility>

#include "checker/src/runs.h"

namespace stillwood::internal::check {
namespace {

// Breadth-first, by `allowed` steps only, up to and including the first `wanted` step.
Path ShortestPath(const StateSpace& space, std::span<const State> sources,
                  absl::FunctionRef<bool(State, const Transition&)> allowed,
                  absl::FunctionRef<bool(State, Transition)> wanted) {
  struct Arrival {
    State from = kNoState;
    std::uint32_t label = 0;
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
        for (; arrivals[path.start].from != path.start; path.start = arrivals[path.start].from) {
          path.steps.push_back({path.start, arrivals[path.start].label});
        }
        std::ranges::reverse(path.steps);
        return path;
      }
      if (arrivals[step.to].from != kNoState) continue;
      arrivals[step.to] = {state, step.label};
      queue.push_back(step.to);
    }
  }
  return {};
}

// What a loop has yet to do to be fair.
class Debts {
 public:
  Debts(const StateSpace& space, Fairness fairness, State entry)
      : space_(space),
        is_strong_(fairness == Fairness::kStrong),
        starved_(fairness == Fairness::kWeak ? space.enabled(entry) : 0) {
    OweRulesOf(entry);
  }

  bool empty() const {
    return starved_ == 0 &&
           std::ranges::all_of(fired_, [](const auto& rule) { return rule.second; });
  }

  bool ArePaidInPartBy(Transition step) const {
    if (!is_strong_) return StarvedAfter(step) != starved_;
    return std::ranges::any_of(space_.MovesIn(step), [&](Move move) {
      const auto rule = fired_.find({move.node, move.rule});
      return rule != fired_.end() && !rule->second;
    });
  }

  void Take(Transition step) {
    starved_ = StarvedAfter(step);
    for (const auto [v, rule] : space_.MovesIn(step)) fired_[{v, rule}] = true;
    OweRulesOf(step.to);
  }

 private:
  NodeSet StarvedAfter(Transition step) const {
    return Without(starved_ & space_.enabled(step.to), space_.movers(step));
  }

  void OweRulesOf(State state) {
    if (!is_strong_) return;
    for (const Transition step : space_.transitions(state)) {
      for (const auto [v, rule] : space_.MovesIn(step)) fired_.try_emplace({v, rule}, false);
    }
  }

  const StateSpace& space_;
  bool is_strong_;
  NodeSet starved_;
  // Each rule that the loop enables at a node, and whether it has fired there.
  std::map<std::pair<Node, int>, bool> fired_;
};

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
  Debts debts(space, cycles.fairness(), entry);
  // Each leg pays a debt, and the last one comes home.
  do {
    const State here = path.end();
    const bool is_last = debts.empty();
    const Path leg = ShortestPath(
        space, {&here, 1},
        [&](State from, const Transition& step) {
          return cycles.components().CanRepeat(from, step);
        },
        [&](State, Transition step) {
          return is_last ? step.to == entry : debts.ArePaidInPartBy(step);
        });
    for (const Transition step : leg.steps) debts.Take(path.steps.emplace_back(step));
  } while (!debts.empty() || path.end() != entry);
  return path;
}

absl::StatusOr<Counterexample> CounterexampleAlong(const Path& path, const StateSpace& space,
                                                   AnyNetwork& network) {
  std::vector<RunStep> steps;
  steps.reserve(path.steps.size());
  for (const Transition step : path.steps) {
    steps.push_back({space.MovesIn(step), space.RegistersOf(step.to)});
  }
  absl::StatusOr<Counterexample> found = RunThrough(space.RegistersOf(path.start), steps, network);
  if (found.ok()) found->loop_start = path.loop_start;
  return found;
}

}  // namespace stillwood::internal::check
