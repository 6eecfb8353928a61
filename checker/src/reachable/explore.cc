// Explores breadth-first and judges each state as it comes. What takes the steps as well, closure
// and cycles, is judged whenever the space has grown severalfold, and at the end: so a livelock is
// found even where a counter makes the space endless.
#include "checker/src/reachable/explore.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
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
        space_(MachineOf(network), options.daemon),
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
    } else if (IsComplete(*starts) && MeasureTimes(space_, done_, options_, result)) {
      result.outcome = CheckResult::Outcome::kHolds;
    }
    return result;
  }

 private:
  static constexpr State kStartsAtOnce = 1 << 16;
  static constexpr State kStatesBetweenPolls = 64;
  static constexpr std::uint64_t kFirstReview = 1 << 16;
  static constexpr std::uint64_t kGrowthBetweenReviews = 8;

  bool HasFrontier() const { return space_.expanded_count() < space_.size(); }
  bool IsComplete(const Starts& starts) const { return starts.empty() && !HasFrontier(); }

  bool MustStop() const {
    return space_.size() > options_.max_states ||
           (space_.expanded_count() % kStatesBetweenPolls == 0 && options_.should_stop &&
            options_.should_stop());
  }

  std::optional<Violation> FindViolation(Starts& starts) {
    std::uint64_t next_review = kFirstReview;
    while (!IsComplete(starts) && !MustStop()) {
      // Starts and steps take turns, so that neither can use up the limit alone.
      if (!HasFrontier() || space_.expanded_count() % kStartsAtOnce == 0) AddSome(starts);
      if (!HasFrontier()) continue;
      if (auto violation = ExpandAndJudge()) return violation;
      if (space_.expanded_count() < next_review) continue;
      if (auto violation = JudgeSteps()) return violation;
      next_review *= kGrowthBetweenReviews;
    }
    if (auto violation = JudgeSteps()) return violation;
    if (!IsComplete(starts) || unseen_.empty()) return std::nullopt;
    return Violation{NeverReached(unseen_.front())};
  }

  void AddSome(Starts& starts) {
    const State count = std::min(kStartsAtOnce, options_.max_states / 2 + 1);
    for (State i = 0; i < count && !starts.empty(); ++i) space_.AddStart(starts.Take());
  }

  std::optional<Violation> ExpandAndJudge() {
    const State state = space_.expanded_count();
    std::string fault;
    try {
      space_.ExpandNext();
      fault = FaultOf(state);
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

  std::optional<Violation> JudgeSteps() {
    const auto breaks_closure = [&](State from, Transition step) {
      return legal_[from] && step.to < legal_.size() && !legal_[step.to];
    };
    for (State state = 0; state < space_.expanded_count(); ++state) {
      if (std::ranges::any_of(space_.transitions(state),
                              [&](Transition step) { return breaks_closure(state, step); })) {
        return Violation{"closure: the last step leaves the legal states",
                         PathThroughStep(space_, breaks_closure)};
      }
    }
    if (model_.silent_on || model_.converges_to) {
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
    absl::StrAppend(&what, options_.fairness == Fairness::kWeak ? "a weakly fair" : "an unfair",
                    " daemon can repeat steps ", *path.loop_start + 1, " to ", path.steps.size(),
                    " for ever",
                    space_.is_randomized() ? ", or others like them, however the coins fall" : "");
    return Violation{std::move(what), std::move(path)};
  }

  AnyNetwork& network_;
  const Model& model_;
  const CheckOptions& options_;
  StateSpace space_;
  std::vector<Property> unseen_;
  // For each expanded state: whether ConvergesTo holds, and whether no more is asked of a run.
  std::vector<bool> legal_;
  std::vector<bool> done_;
  // The same for each Recurs.
  std::vector<std::vector<bool>> recurred_;
};

}  // namespace

absl::StatusOr<CheckResult> Explore(AnyNetwork& network, const Model& model,
                                    const CheckOptions& options, std::span<const State> only) {
  return Explorer(network, model, options).Run(only);
}

}  // namespace stillwood::internal::check
