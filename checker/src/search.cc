// Explores breadth-first and judges each state as it comes. What takes the steps as well, closure
// and cycles, is judged whenever the space has grown severalfold, and at the end: so a livelock is
// found even where a counter makes the space endless.
#include <algorithm>
#include <new>

#include "absl/strings/str_cat.h"
#include "checker/src/cycles.h"
#include "checker/src/paths.h"
#include "checker/src/starts.h"
#include "checker/src/state_space.h"
#include "stillwood/check.h"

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
        unseen_(model.sometimes) {}

  absl::StatusOr<CheckResult> Run() {
    absl::StatusOr<Starts> starts = Starts::Of(model_, network_, space_);
    if (!starts.ok()) return starts.status();
    const std::optional<Violation> violation = Explore(*starts);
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
      result.outcome = CheckResult::Outcome::kHolds;
      result.worst_steps = longest_run_;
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

  std::optional<Violation> Explore(Starts& starts) {
    std::uint64_t next_review = kFirstReview;
    while (!IsComplete(starts) && !MustStop()) {
      // Starts and steps take turns, so that neither can use up the limit alone.
      if (!HasFrontier() || space_.expanded_count() % kStartsAtOnce == 0) AddSome(starts);
      if (!HasFrontier()) continue;
      if (auto violation = JudgeState(space_.ExpandNext())) return violation;
      if (space_.expanded_count() < next_review) continue;
      if (auto violation = JudgeSteps()) return violation;
      next_review *= kGrowthBetweenReviews;
    }
    if (auto violation = JudgeSteps()) return violation;
    if (!IsComplete(starts) || unseen_.empty()) return std::nullopt;
    return Violation{"sometimes: no run reaches " + unseen_.front().name};
  }

  void AddSome(Starts& starts) {
    const State count = std::min(kStartsAtOnce, options_.max_states / 2 + 1);
    for (State i = 0; i < count && !starts.empty(); ++i) space_.AddStart(starts.Take());
  }

  // The network holds the state.
  std::optional<Violation> JudgeState(State state) {
    const auto violated = [&](std::string what) {
      return Violation{std::move(what), PathToState(space_, [&](State s) { return s == state; })};
    };
    for (const Property& invariant : model_.always) {
      if (!invariant.holds(network_)) return violated("invariant: " + invariant.name);
    }
    std::erase_if(unseen_, [&](const Property& property) { return property.holds(network_); });
    const bool silent = space_.enabled(state) == 0;
    const bool legal = model_.converges_to && model_.converges_to(network_);
    legal_.push_back(legal);
    done_.push_back(legal && !model_.silent_on);
    if (silent &&
        ((model_.converges_to && !legal) || (model_.silent_on && !model_.silent_on(network_)))) {
      return violated("silence: no node is enabled, and the state is not legal");
    }
    return std::nullopt;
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
    const Cycles cycles(space_, done_);
    longest_run_ = cycles.longest_run();
    if (!cycles.has_fair_cycle() || !(model_.silent_on || model_.converges_to)) return std::nullopt;
    Path path = PathAroundFairCycle(space_, cycles);
    std::string what =
        absl::StrCat("livelock: a weakly fair daemon can repeat steps ", *path.loop_start + 1,
                     " to ", path.steps.size(), " for ever",
                     space_.has_coins() ? ", or others like them, however the coins fall" : "");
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
  std::optional<std::uint64_t> longest_run_;
};

}  // namespace

absl::StatusOr<CheckResult> Search(AnyNetwork& network, const Model& model,
                                   const CheckOptions& options) {
  if (network.node_count() == 0 || network.node_count() > kMostNodes) {
    return absl::InvalidArgumentError(
        absl::StrCat("the checker takes 1 to ", kMostNodes, " nodes, not ", network.node_count()));
  }
  if (options.daemon == Daemon::kConcurrent || options.daemon == Daemon::kStarving) {
    return absl::InvalidArgumentError(
        "the checker takes the distributed, central, locally central or synchronous daemon");
  }
  if (!model.silent_on && !model.converges_to && model.always.empty() && model.sometimes.empty()) {
    return absl::InvalidArgumentError("there is no property to check");
  }
  try {
    return Explorer(network, model, options).Run();
  } catch (const CoinScript::TooManyOutcomes&) {
    return absl::InvalidArgumentError(
        absl::StrCat("the coins have too many outcomes to follow; those of one move may have odds "
                     "of up to 1 in ",
                     CoinScript::kLongestOdds));
  } catch (const std::bad_alloc&) {
    return absl::ResourceExhaustedError("not enough memory for the states of this search");
  }
}

}  // namespace stillwood::internal::check
