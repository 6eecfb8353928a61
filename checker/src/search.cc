// Chooses the search for a model.
#include <algorithm>
#include <new>

#include "absl/strings/str_cat.h"
#include "checker/src/assumptions.h"
#include "checker/src/domain_registers.h"
#include "checker/src/indexed/indexed_search.h"
#include "checker/src/reachable/explore.h"
#include "checker/src/totals.h"

namespace stillwood::internal::check {
namespace {

// Up to this many, an index saves nothing, and Explore finds the shortest counterexample.
constexpr std::uint64_t kFewStates = 1 << 12;

bool SuitsIndex(const Machine& machine, const Model& model, const CheckOptions& options) {
  const bool has_one_goal =
      model.converges_to ? !model.silent_on : model.silent_on && model.recurs.empty();
  if (model.domains.size() != 1 || !model.domains.front().is_whole || !model.starts.empty() ||
      !has_one_goal || machine.is_randomized() || model.potential || !model.each_step.empty() ||
      !model.start_where.empty() ||
      !std::ranges::all_of(machine.schema().fields, &Field::has_exact_domain)) {
    return false;
  }
  std::uint64_t states = 1;
  for (Node v = 0; v < machine.layout().node_count(); ++v) {
    states *= CountRegisters(model.domains.front(), machine, v);
    if (states > std::min(options.max_indexed_states, kNoState - 1)) return false;
  }
  return states > kFewStates;
}

absl::StatusOr<StateIndex> IndexOf(const Machine& machine, const Domain& domain) {
  StateIndex index;
  for (Node v = 0; v < machine.layout().node_count(); ++v) {
    Interner& registers = index.registers.emplace_back(machine.schema().register_size);
    absl::Status listed =
        ForEachRegister(domain, machine, v, [&](const std::byte* reg) { registers.Intern(reg); });
    if (!listed.ok()) return listed;
    index.strides.push_back(index.size() * registers.size());
  }
  return index;
}

absl::StatusOr<CheckResult> SearchIndexFirst(AnyNetwork& network, const Model& model,
                                             const CheckOptions& options) {
  const absl::StatusOr<StateIndex> index = IndexOf(MachineOf(network), model.domains.front());
  if (!index.ok()) return index.status();
  const absl::StatusOr<IndexedResult> indexed = SearchIndex(*index, model, options);
  if (!indexed.ok()) return indexed.status();
  const auto& [settled, left, found_wrong_state] = *indexed;
  if (left.empty()) return settled;
  Model rest = model;
  rest.sometimes.clear();
  absl::StatusOr<CheckResult> result = Explore(network, rest, options, left);
  if (!result.ok()) return result;
  if (found_wrong_state) {
    // The index could not hold what a move wrote, or a callback does not do the same thing twice.
    return result->outcome == CheckResult::Outcome::kHolds ? Explore(network, model, options)
                                                           : result;
  }
  result->starts = settled.starts;
  result->states = settled.states;
  result->transitions = settled.transitions;
  if (options.measure && IsSlower(*options.measure, settled, *result)) {
    result->worst_run = settled.worst_run;
  }
  TakeWorstTimes(settled, *result);
  return result;
}

absl::Status CheckRequest(const AnyNetwork& network, const Model& model,
                          const CheckOptions& options) {
  if (network.node_count() == 0 || network.node_count() > kMostNodes) {
    return absl::InvalidArgumentError(
        absl::StrCat("the checker takes 1 to ", kMostNodes, " nodes, not ", network.node_count()));
  }
  if (options.daemon == Daemon::kConcurrent || options.daemon >= Daemon::kStarving) {
    return absl::InvalidArgumentError(
        "the checker takes the distributed, central, locally central or synchronous daemon");
  }
  if (!model.silent_on && !model.converges_to && model.always.empty() && model.sometimes.empty() &&
      model.recurs.empty() && model.each_step.empty() && !model.potential && !model.never_silent) {
    return absl::InvalidArgumentError("there is no property to check");
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<CheckResult> Search(AnyNetwork& network, const Model& model, CheckOptions options) {
  if (options.measure) options.measure_time = true;
  if (absl::Status usable = CheckRequest(network, model, options); !usable.ok()) return usable;
  try {
    absl::StatusOr<CheckResult> result = SuitsIndex(MachineOf(network), model, options)
                                             ? SearchIndexFirst(network, model, options)
                                             : Explore(network, model, options);
    if (result.ok()) StateAssumptions(model, MachineOf(network), options, *result);
    return result;
  } catch (const CoinScript::TooManyOutcomes&) {
    return absl::InvalidArgumentError(
        absl::StrCat("a step has too many outcomes to follow; a state may lead to ", kMostSteps,
                     " others, and the coins of one move may have odds of up to 1 in ",
                     CoinScript::kLongestOdds));
  } catch (const std::bad_alloc&) {
    return absl::ResourceExhaustedError("not enough memory for the states of this search");
  }
}

}  // namespace stillwood::internal::check
