// Two passes. The first judges each state by itself. The second searches depth-first from each, and
// notes the most steps, moves and rounds to an end. Threads may do the same state twice, to the
// same result.
#include "checker/src/indexed/indexed_search.h"

#include <algorithm>
#include <atomic>
#include <deque>

#include "absl/cleanup/cleanup.h"
#include "absl/container/flat_hash_set.h"
#include "checker/src/reachable/explore.h"
#include "checker/src/rounds.h"
#include "checker/src/runs.h"
#include "checker/src/totals.h"
#include "graph/src/threads.h"

namespace stillwood::internal::check {
namespace {

// The most steps from a state, or one of these.
using Cell = std::uint16_t;
constexpr Cell kMostLanes = 256;
// It leads to a cycle, or to a run too long for a cell.
constexpr Cell kUnsettled = 0xFFFF - kMostLanes - 1;
constexpr Cell kUnseen = kUnsettled + 1;
// Plus the number of the lane whose search is there.
constexpr Cell kOnPath = kUnseen + 1;

struct SharedSearch {
  const StateIndex& index;
  const Model& model;
  const CheckOptions& options;
  LargeArray<Cell> cells{index.size()};
  // Written before the cell.
  LargeArray<RoundSummary> summaries{index.size()};
  // Likewise. Under the central daemon they are the steps.
  bool counts_moves = options.measure_time && options.daemon != Daemon::kCentral;
  LargeArray<Cell> most_moves{counts_moves ? index.size() : 1};
  RoundTable round_table = {};
  std::atomic<State> first_wrong = kNoState;
  std::atomic<bool> stopped = false;

  std::atomic_ref<Cell> cell(State state) { return std::atomic_ref(cells[state]); }
  std::atomic_ref<RoundSummary> summary(State state) { return std::atomic_ref(summaries[state]); }

  std::atomic_ref<Cell> moves(State state) {
    return counts_moves ? std::atomic_ref(most_moves[state]) : cell(state);
  }

  bool MustStop() {
    if (options.should_stop && options.should_stop()) stopped = true;
    return stopped;
  }
};

// One thread's part of the search.
class alignas(64) Lane {
 public:
  Lane(SharedSearch& shared, Cell number)
      : seen(shared.model.sometimes.size()),
        shared_(shared),
        model_(shared.model),
        mark_(static_cast<Cell>(kOnPath + number)),
        cursor_(shared.index, model_.make_network(), shared.options.daemon),
        rounds_(shared.round_table, static_cast<Node>(shared.index.registers.size())) {}

  // Both return false if the state is wrong.
  bool Judge(State state) try {
    ++judged;
    cursor_.MoveTo(state);
    const bool silent = cursor_.FindMoves() == 0;
    for (const Property& invariant : model_.always) {
      if (!invariant.holds(cursor_.network())) return false;
    }
    for (std::size_t i = 0; i < seen.size(); ++i) {
      seen[i] = seen[i] || model_.sometimes[i].holds(cursor_.network());
    }
    const bool done = model_.converges_to ? model_.converges_to(cursor_.network())
                                          : silent && model_.silent_on(cursor_.network());
    shared_.cells[state] = done ? 0 : kUnseen;
    shared_.summaries[state] = kEndOfRun;
    if (shared_.counts_moves) shared_.most_moves[state] = 0;
    return !silent || (done && !model_.never_silent);
  } catch (const BrokenRule&) {
    return false;
  }

  bool Settle(State state) {
    const Cell cell = shared_.cell(state).load(std::memory_order_relaxed);
    if (cell == kUnseen) SearchFrom(state);
    if (cell != 0) return true;
    steps_.clear();
    AppendStepsOf(state, steps_);
    transitions += steps_.size();
    return std::ranges::all_of(steps_, [&](Step step) { return shared_.cell(step.to) == 0; });
  }

  // These two are for when all states are settled.
  std::uint64_t MostLeft(Measure measure, State state, NodeSet waiting) {
    if (measure == Measure::kRounds) return rounds_.RoundsAfter(waiting, shared_.summary(state));
    return measure == Measure::kSteps ? shared_.cell(state) : shared_.moves(state);
  }

  absl::StatusOr<Counterexample> WorstRun(Measure measure, std::uint64_t most) {
    State start = 0;
    while (shared_.cell(start) == kUnsettled || MostLeft(measure, start, 0) != most) ++start;
    const auto append_steps = [&](State state, std::vector<Step>& steps) {
      return shared_.cell(state) == 0 ? 0 : AppendStepsOf(state, steps);
    };
    const auto registers = [&](State state) {
      cursor_.MoveTo(state);
      return RegistersOf(cursor_.network());
    };
    return LongestRun(
        start, measure,
        {append_steps,
         [&](State state, NodeSet waiting) { return MostLeft(measure, state, waiting); },
         registers},
        *model_.make_network());
  }

  // For each Sometimes.
  std::vector<bool> seen;
  std::uint64_t judged = 0;
  std::uint64_t transitions = 0;
  Cell most_steps = 0;
  Cell most_moves = 0;
  std::uint32_t most_rounds = 0;

 private:
  struct Frame {
    State state;
    NodeSet enabled;
    bool is_marked;
    // Its steps are the last of `steps_`, from `first` on. Those before `next` are dealt with.
    std::size_t first;
    std::size_t next;
  };

  NodeSet AppendStepsOf(State state, std::vector<Step>& steps) {
    cursor_.MoveTo(state);
    const NodeSet enabled = cursor_.FindMoves();
    cursor_.AppendSteps(steps);
    return enabled;
  }

  void SearchFrom(State root) {
    steps_.clear();
    Enter(root);
    while (!path_.empty()) {
      std::size_t& next = path_.back().next;
      while (next < steps_.size() && !MustEnter(steps_[next].to)) ++next;
      if (next == steps_.size()) {
        Leave();
      } else if (MustStop()) {
        path_.clear();
      } else {
        Enter(steps_[next++].to);
      }
    }
  }

  bool MustStop() {
    constexpr std::uint64_t kStepsBetweenPolls = 1 << 16;
    if (work_ < kStepsBetweenPolls) return false;
    work_ = 0;
    return shared_.MustStop();
  }

  bool MustEnter(State state) {
    const Cell cell = shared_.cell(state).load(std::memory_order_acquire);
    return cell >= kUnseen && cell != mark_ && (cell == kUnseen || !unmarked_.contains(state));
  }

  void Enter(State state) {
    Cell unseen = kUnseen;
    const bool is_marked =
        shared_.cell(state).compare_exchange_strong(unseen, mark_, std::memory_order_relaxed);
    const std::size_t first = steps_.size();
    const NodeSet enabled = AppendStepsOf(state, steps_);
    work_ += steps_.size() - first;
    path_.emplace_back() = {state, enabled, is_marked, first, first};
    for (const Step& step : std::span(steps_).subspan(first)) {
      __builtin_prefetch(&shared_.cells[step.to]);
      __builtin_prefetch(&shared_.summaries[step.to]);
    }
    if (is_marked) {
      transitions += steps_.size() - first;
    } else {
      unmarked_.insert(state);
    }
  }

  void Leave() {
    const Frame frame = path_.back();
    path_.pop_back();
    const std::span<const Step> steps = std::span(steps_).subspan(frame.first);
    int longest = 0;
    for (const Step& step : steps) {
      longest = std::max(longest, shared_.cell(step.to).load(std::memory_order_acquire) + 1);
    }
    auto moves = static_cast<Node>(longest);
    for (std::size_t i = 0; shared_.counts_moves && i < steps.size(); ++i) {
      moves = std::max(moves, shared_.moves(steps[i].to).load(std::memory_order_acquire) +
                                  SizeOf(steps[i].movers));
    }
    const Cell cell = moves < kUnsettled ? static_cast<Cell>(longest) : kUnsettled;
    if (cell != kUnsettled) most_steps = std::max(most_steps, cell);
    if (cell != kUnsettled && shared_.options.measure_time) {
      for (const Step& step : steps) {
        rounds_.AddStep(step.movers, shared_.summary(step.to).load(std::memory_order_acquire));
      }
      const RoundSummary summary = rounds_.Finish(frame.enabled);
      if (shared_.counts_moves) {
        shared_.moves(frame.state).store(static_cast<Cell>(moves), std::memory_order_release);
      }
      most_moves = std::max(most_moves, static_cast<Cell>(moves));
      shared_.summary(frame.state).store(summary, std::memory_order_release);
      most_rounds = std::max(most_rounds, rounds_.RoundsOf(summary));
    }
    shared_.cell(frame.state).store(cell, std::memory_order_release);
    if (!frame.is_marked) unmarked_.erase(frame.state);
    steps_.resize(frame.first);
  }

  SharedSearch& shared_;
  const Model& model_;
  Cell mark_;
  StateCursor cursor_;
  RoundCounter rounds_;
  std::vector<Frame> path_;
  // The states on the path that another lane marked first.
  absl::flat_hash_set<State> unmarked_;
  std::vector<Step> steps_;
  // The steps listed since the last poll.
  std::uint64_t work_ = 0;
};

// The least wrong state is always found, since lanes take their states in order.
void ForEachState(SharedSearch& shared, std::deque<Lane>& lanes, bool (Lane::*visit)(State)) {
  constexpr std::uint64_t kChunk = 1 << 12;
  std::atomic<std::uint64_t> next = 0;
  ParallelFor(static_cast<std::uint32_t>(lanes.size()), kWorthThreads, [&](std::uint32_t lane) {
    // A callback that throws ends the other lanes too.
    absl::Cleanup stop = [&] { shared.stopped = true; };
    for (std::uint64_t first = next.fetch_add(kChunk);
         first < std::min(shared.index.size(), shared.first_wrong.load()) && !shared.MustStop();
         first = next.fetch_add(kChunk)) {
      const auto end =
          static_cast<State>(std::min<std::uint64_t>(first + kChunk, shared.index.size()));
      auto state = static_cast<State>(first);
      while (state < end && !shared.stopped && (lanes[lane].*visit)(state)) ++state;
      for (State least = shared.first_wrong; state < std::min(end, least) && !shared.stopped;) {
        if (shared.first_wrong.compare_exchange_weak(least, state)) break;
      }
    }
    std::move(stop).Cancel();
  });
}

// Each state of an index is a start.
CheckResult CountsSoFar(const std::deque<Lane>& lanes) {
  CheckResult counts;
  for (const Lane& lane : lanes) {
    counts.states += lane.judged;
    counts.transitions += lane.transitions;
  }
  counts.starts = counts.states;
  return counts;
}

}  // namespace

absl::StatusOr<IndexedResult> SearchIndex(const StateIndex& index, const Model& model,
                                          const CheckOptions& options) {
  SharedSearch shared = {index, model, options};
  std::deque<Lane> lanes;
  for (Cell lane = 0; lane < std::min<int>(AvailableThreads(), kMostLanes); ++lane) {
    lanes.emplace_back(shared, lane);
  }
  for (const auto pass : {&Lane::Judge, &Lane::Settle}) {
    ForEachState(shared, lanes, pass);
    if (shared.first_wrong != kNoState) return IndexedResult{{}, {shared.first_wrong}, true};
    if (shared.stopped) return IndexedResult{CountsSoFar(lanes)};
  }

  IndexedResult result = {CountsSoFar(lanes)};
  for (std::size_t i = 0; i < model.sometimes.size(); ++i) {
    if (std::ranges::any_of(lanes, [&](const Lane& lane) { return lane.seen[i]; })) continue;
    result.settled.outcome = CheckResult::Outcome::kViolated;
    result.settled.violation = NeverReached(model.sometimes[i]);
    return result;
  }
  result.settled.outcome = CheckResult::Outcome::kHolds;
  result.settled.worst_steps = std::ranges::max_element(lanes, {}, &Lane::most_steps)->most_steps;
  if (options.measure_time) {
    result.settled.worst_moves = std::ranges::max_element(lanes, {}, &Lane::most_moves)->most_moves;
    result.settled.worst_rounds =
        std::ranges::max_element(lanes, {}, &Lane::most_rounds)->most_rounds;
    result.settled.expected_steps = static_cast<double>(result.settled.worst_steps.value_or(0));
  }
  for (State state = 0; state < index.size() && result.left.size() <= options.max_states; ++state) {
    const Cell cell = shared.cells[state];
    if (cell == kUnsettled || (cell == 0 && !model.recurs.empty())) result.left.push_back(state);
  }
  // At 0 no state need be settled, and Explore has a run that is as long.
  const std::uint64_t most =
      options.measure ? WorstIn(*options.measure, result.settled).value_or(0) : 0;
  if (options.measure && (most != 0 || result.left.empty())) {
    absl::StatusOr<Counterexample> run = lanes.front().WorstRun(*options.measure, most);
    if (!run.ok()) return run.status();
    result.settled.worst_run = *std::move(run);
  }
  return result;
}

}  // namespace stillwood::internal::check
