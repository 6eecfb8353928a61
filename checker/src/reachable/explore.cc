// Explores breadth-first and judges each state as it comes. What takes later states as well, such
// as closure and cycles, is judged whenever the space has grown severalfold, and at the end: so a
// livelock is found even where a counter makes the space endless.
#include "checker/src/reachable/explore.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "checker/src/reachable/cycles.h"
#include "checker/src/reachable/paths.h"
#include "checker/src/reachable/starts.h"
#include "checker/src/reachable/state_space.h"
#include "checker/src/reachable/times.h"

namespace stillwood::internal::check {
namespace {

struct Violation {
  std::string what;
  std::optional<Path> path = {};
};

class Explorer {
 public:
  Explorer(AnyNetwork& network, const Model& model, const CheckOptions& options)
      : network_(network),
        model_(model),
        options_(options),
        space_(MachineOf(network), options.daemon,
               /*tells_rules=*/options.fairness == Fairness::kStrong || !model.each_step.empty()),
        after_(model.each_step.empty() ? nullptr : model.make_network()),
        unseen_(model.sometimes),
        recurred_(model.recurs.size()) {}

  absl::StatusOr<CheckResult> Run(std::span<const State> only) {
    absl::StatusOr<Starts> starts = Starts::Of(model_, network_, space_);
    if (!starts.ok()) return starts.status();
    starts->KeepOnly(only);
    const std::optional<Violation> violation = FindViolation(*starts);
    CheckResult result = {.starts = space_.starts().size(),
                          .states = space_.size(),
                          .transitions = space_.transition_count()};
    if (violation) {
      result.outcome = CheckResult::Outcome::kViolated;
      result.violation = violation->what;
      if (!violation->path) return result;
      absl::StatusOr<Counterexample> found =
          CounterexampleAlong(*violation->path, space_, network_);
      if (!found.ok()) return found.status();
      result.counterexample = *std::move(found);
    } else if (IsComplete(*starts)) {
      if (result.starts == 0) return NoStart();
      result.outcome = CheckResult::Outcome::kHolds;
      absl::Status measured =
          MeasureTimes(space_, done_, has_expectation_, options_, network_, result);
      if (!measured.ok()) return measured;
    }
    return result;
  }

 private:
  static constexpr State kStartsAtOnce = 1 << 16;
  static constexpr std::uint64_t kWorkBetweenPolls = 256;
  // So that the steps cannot fill the memory while the states are few.
  static constexpr std::uint64_t kTransitionsForEachState = 32;
  static constexpr State kUsualMaxStates = 10'000'000;
  static constexpr std::uint64_t kFirstReview = 1 << 16;
  static constexpr std::uint64_t kGrowthBetweenReviews = 8;

  bool HasFrontier() const { return space_.expanded_count() < space_.size(); }
  bool IsComplete(const Starts& starts) const { return starts.empty() && !HasFrontier(); }

  bool MustStop() {
    const std::uint64_t work = space_.expanded_count() + space_.transition_count();
    if (space_.size() > options_.max_states ||
        work > kTransitionsForEachState * std::max(options_.max_states, kUsualMaxStates)) {
      return true;
    }
    if (work < next_poll_ && HasFrontier()) return false;
    next_poll_ = work + kWorkBetweenPolls;
    return options_.should_stop && options_.should_stop();
  }

  std::optional<Violation> FindViolation(Starts& starts) {
    std::uint64_t next_review = kFirstReview;
    while (!IsComplete(starts) && !MustStop()) {
      // Starts and steps take turns, so that neither can use up the limit alone.
      if (!HasFrontier() || space_.expanded_count() % kStartsAtOnce == 0) AddSome(starts);
      if (!HasFrontier()) continue;
      if (auto violation = ExpandAndJudge()) return violation;
      if (space_.expanded_count() < next_review || IsComplete(starts)) continue;
      if (auto violation = JudgeSteps()) return violation;
      next_review *= kGrowthBetweenReviews;
    }
    // Fairness does not bound how long a daemon keeps up what an unfair one can do for ever.
    has_expectation_ = options_.measure_time && space_.is_randomized() && IsComplete(starts) &&
                       !Cycles(space_, done_, Fairness::kNone).has_fair_cycle();
    if (auto violation = JudgeSteps()) return violation;
    if (!IsComplete(starts) || space_.size() == 0 || unseen_.empty()) return std::nullopt;
    return Violation{NeverReached(unseen_.front())};
  }

  void AddSome(Starts& starts) {
    const State count = std::min(kStartsAtOnce, options_.max_states / 2 + 1);
    for (State i = 0; i < count && !starts.empty(); ++i) {
      const Row& row = starts.Take();
      if (!model_.start_where.empty()) space_.Load(row);
      if (IsStart(model_, network_)) space_.AddStart(row);
    }
  }

  absl::Status NoStart() const {
    return absl::NotFoundError("there is no start where " + model_.start_where.back().name);
  }

  std::optional<Violation> ExpandAndJudge() {
    const State state = space_.expanded_count();
    std::string fault;
    try {
      space_.ExpandNext();
      fault = FaultOf(state);
      if (auto violation = fault.empty() ? JudgeEachStep(state) : std::nullopt) return violation;
    } catch (const BrokenRule& broken) {
      fault = absl::StrCat("error: ", broken.what());
    }
    if (fault.empty()) return std::nullopt;
    return Violation{std::move(fault), PathToState(space_, [&](State s) { return s == state; })};
  }

  // The network holds the state. Empty if all is well.
  std::string FaultOf(State state) {
    for (const Property& invariant : model_.always) {
      if (!invariant.holds(network_)) return "invariant: " + invariant.name;
    }
    std::erase_if(unseen_, [&](const Property& property) { return property.holds(network_); });
    const bool silent = space_.enabled(state) == 0;
    const bool legal = model_.converges_to && model_.converges_to(network_);
    legal_.push_back(legal);
    done_.push_back(legal && !model_.silent_on);
    if (silent &&
        ((model_.converges_to && !legal) || (model_.silent_on && !model_.silent_on(network_)))) {
      return "silence: no node is enabled, and the state is not legal";
    }
    if (silent && model_.never_silent) {
      return "silence: no node is enabled, though the protocol must never fall silent";
    }
    if (model_.potential) potentials_.push_back(model_.potential(network_));
    for (std::size_t i = 0; i < recurred_.size(); ++i) {
      // A run that stays among the illegal states is a livelock already.
      recurred_[i].push_back((model_.converges_to && !legal) || model_.recurs[i].holds(network_));
      if (silent && !recurred_[i].back()) {
        return absl::StrCat("liveness: no node is enabled, so never again \"",
                            model_.recurs[i].name, "\"");
      }
    }
    return "";
  }

  // The network holds the state.
  std::optional<Violation> JudgeEachStep(State state) {
    if (model_.each_step.empty()) return std::nullopt;
    for (const Transition step : space_.transitions(state)) {
      SetRegisters(space_.RegistersOf(step.to), *after_);
      const std::vector<Move> moves = space_.MovesIn(step);
      for (const StepProperty& property : model_.each_step) {
        if (property.holds(network_, *after_, moves)) continue;
        Path path = PathToState(space_, [&](State s) { return s == state; });
        path.steps.push_back(step);
        return Violation{"step: the last one breaks \"" + property.name + "\"", std::move(path)};
      }
    }
    return std::nullopt;
  }

  // A shortest one through a step between two expanded states for which `is_wrong` holds.
  std::optional<Path> PathThroughWrongStep(const auto& is_wrong) const {
    const auto wanted = [&](State from, Transition step) {
      return step.to < space_.expanded_count() && is_wrong(from, step.to);
    };
    for (State state = 0; state < space_.expanded_count(); ++state) {
      for (const Transition step : space_.transitions(state)) {
        if (wanted(state, step)) return PathThroughStep(space_, wanted);
      }
    }
    return std::nullopt;
  }

  std::optional<Violation> JudgePotential() const {
    if (!model_.potential) return std::nullopt;
    std::optional<Path> path = PathThroughWrongStep([&](State from, State to) {
      return !done_[from] && !(potentials_[to] < potentials_[from]);
    });
    if (!path) return std::nullopt;
    const State from = path->steps.size() == 1 ? path->start : path->steps.end()[-2].to;
    return Violation{absl::StrFormat("potential: the last step takes it from %.15g to %.15g",
                                     potentials_[from], potentials_[path->end()]),
                     std::move(path)};
  }

  std::optional<Violation> JudgeSteps() {
    if (auto path = PathThroughWrongStep(
            [&](State from, State to) { return legal_[from] && !legal_[to]; })) {
      return Violation{"closure: the last step leaves the legal states", std::move(path)};
    }
    if (auto violation = JudgePotential()) return violation;
    if ((model_.silent_on || model_.converges_to) && !has_expectation_) {
      if (auto violation = FindCycle(done_, "livelock: ")) return violation;
    }
    for (std::size_t i = 0; i < recurred_.size(); ++i) {
      const std::string what = "liveness: never again \"" + model_.recurs[i].name + "\", since ";
      if (auto violation = FindCycle(recurred_[i], what)) return violation;
    }
    return std::nullopt;
  }

  // One that keeps clear of the states that are `done`.
  std::optional<Violation> FindCycle(const std::vector<bool>& done, std::string what) const {
    const Cycles cycles(space_, done, options_.fairness);
    if (!cycles.has_fair_cycle()) return std::nullopt;
    Path path = PathAroundFairCycle(space_, cycles);
    absl::StrAppend(&what,
                    options_.fairness == Fairness::kWeak     ? "a weakly fair"
                    : options_.fairness == Fairness::kStrong ? "a strongly fair"
                                                             : "an unfair",
                    " daemon can repeat steps ", *path.loop_start + 1, " to ", path.steps.size(),
                    " for ever",
                    space_.is_randomized() ? ", or others like them, however the coins fall" : "");
    return Violation{std::move(what), std::move(path)};
  }

  AnyNetwork& network_;
  const Model& model_;
  const CheckOptions& options_;
  StateSpace space_;
  // Holds the state after a step, for EachStep.
  std::shared_ptr<AnyNetwork> after_;
  std::uint64_t next_poll_ = 0;
  // See MeasureTimes. It also means that there is no livelock.
  bool has_expectation_ = false;
  std::vector<Property> unseen_;
  // For each expanded state: whether ConvergesTo holds, and whether no more is asked of a run.
  std::vector<bool> legal_;
  std::vector<bool> done_;
  // The same for each Recurs.
  std::vector<std::vector<bool>> recurred_;
  std::vector<double> potentials_;
};

}  // namespace

absl::StatusOr<CheckResult> Explore(AnyNetwork& network, const Model& model,
                                    const CheckOptions& options, std::span<const State> only) {
  return Explorer(network, model, options).Run(only);
}

}  // namespace stillwood::internal::check
