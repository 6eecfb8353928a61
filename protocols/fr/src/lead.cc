#include "stillwood/internal/fr/lead.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>

#include "stillwood/internal/fr/phases.h"

namespace stillwood::internal::fr {
namespace {

using enum Course;
using enum Phase;

constexpr Count kLeastCap = 3;
constexpr Count kLeastBudget = 16;
constexpr std::uint8_t kMostFailures = 16;

Phase StartOver(View v, Register& next) {
  next.plan = {};
  next.order = {.root = v.id()};
  return kSurvey;
}

Phase ShedDown(Phase phase, Count cap, Count budget, Register& next) {
  next.order.cap = cap;
  next.state.set(Shed{.wave_budget = budget});
  return phase;
}

std::uint8_t BitsOf(Count count) { return static_cast<std::uint8_t>(std::bit_width(count)); }

// The fewer nodes there are to relieve, the further each may look.
Count DueBudget(View v) { return v->order.nodes / std::max(v->plan.at_degree, Count{1}) / 4; }

Count Clamped(Count budget, View v) {
  return std::min(std::max(budget, kLeastBudget), v->order.nodes);
}

bool FewAreLeft(View v) { return v->plan.at_degree <= 16; }

// Whether a bounded wave could find what the last one at this degree did not.
bool BudgetHasGrown(View v) {
  if (K(v) <= kLeastCap) return K(v) == kLeastCap && v->plan.budget_bits == 0;
  const int gain = BitsOf(DueBudget(v)) - v->plan.budget_bits;
  return DueBudget(v) > kLeastBudget && gain > (FewAreLeft(v) ? 0 : 1);
}

// Sheds down to `stride` below the tree's degree.
Phase Improve(View v, Register& next, Count stride, bool bounded) {
  const Count budget = bounded ? Clamped(DueBudget(v) / stride / stride, v) : kNoCount;
  next.plan.improving = true;
  if (bounded) next.plan.budget_bits = BitsOf(std::max(DueBudget(v), kLeastBudget));
  return ShedDown(K(v) == kLeastCap ? kStraighten : kShed, K(v) - stride, budget, next);
}

// Doubles while the caps are met, and goes at most half way to what no tree can beat.
Count DueStride(View v, const Census& census) {
  const bool met = census.degree <= Cap(v) && Cap(v) < K(v);
  if (!met || census.at_degree / 2 > v->plan.at_degree) return 1;
  const Count floor = std::min(std::max(kLeastCap, census.pendants), census.degree);
  return std::max(std::min(2 * (K(v) - Cap(v)), (census.degree - floor) / 2), Count{1});
}

void TakeStock(const Census& census, Register& next) {
  Plan& plan = next.plan;
  if (census.degree != next.order.degree) {
    plan = {.improving = plan.improving};
  } else if (census.at_degree < plan.at_degree) {
    plan.course = kProgressing;
  } else if (std::exchange(plan.course, kStalled) == kGuided && plan.failures < kMostFailures) {
    ++plan.failures;
  }
  plan.at_degree = census.at_degree;
  next.order.cap = next.order.degree = census.degree;
}

Phase Span(View v, Register& next, const Census& census, bool batch) {
  const bool has_grafted = v->plan.course == kGrafted;
  next.plan = {.improving = batch && census.orphans > census.nodes / 2};
  next.order.degree = 0;
  next.order.cap = std::max(kLeastCap, census.pendants);
  if (v->plan.improving) return kGrow;
  if (has_grafted) return kRegraft;
  next.plan.course = kGrafted;
  return kGraft;
}

Phase AfterSurvey(View v, Register& next, bool batch) {
  const Census census = In<Survey>(v).census;
  next.order.nodes = census.nodes;
  if (std::exchange(next.order.root, census.least) != census.least) return kSurvey;
  if (census.reached != census.nodes) return Span(v, next, census, batch);
  if (v->plan.course == kInChain) return kAsk;
  const Count stride = DueStride(v, census);
  TakeStock(census, next);
  // The marks may show that there is nothing to gain. They come first if much may be spent in vain.
  const bool promising = v->plan.budget_bits == 0 || !FewAreLeft(v);
  if (!batch || !v->plan.improving || !promising || !BudgetHasGrown(v)) return kMark;
  return Improve(v, next, stride, /*bounded=*/true);
}

Phase Finish(Register& next, bool batch) {
  next.plan.course = kDone;
  return batch ? kCertify : kLabel;
}

Phase AfterMark(View v, Register& next, bool batch) {
  const Cycles crossings = In<Marking>(v).crossings;
  if (!crossings.any) return Finish(next, batch);
  if (!batch) return kLabel;
  if (v->plan.improving && BudgetHasGrown(v)) return Improve(v, next, 1, /*bounded=*/true);
  if (!crossings.through_degree_k || v->plan.course == kStalled) return kLabel;
  return Improve(v, next, 1, /*bounded=*/v->plan.budget_bits == 0);
}

// A guide waits for the first round that finds no more nodes of degree k.
Phase AfterSearch(View v, Register& next, bool batch) {
  const Cycles found = In<Search>(v).found;
  if (!found.through_degree_k) {
    if (v->plan.course == kGuided) return ShedDown(kGuide, K(v) - 1, kNoCount, next);
    return found.any ? kSearch : kRemark;
  }
  if (!batch || v->plan.failures >= kMostFailures) return kAsk;
  next.plan.improving = true;
  next.plan.course = kGuided;
  return kSearch;
}

Phase AfterAsk(View v, Register& next) {
  const NextLink& link = In<Chain>(v).link;
  if (link.node == kNoId) return StartOver(v, next);
  if (!link.asked) return kAsk;
  next.plan.course = link.has_degree_k ? kProgressing : kInChain;
  return kPermute;
}

}  // namespace

Phase Lead(View v, Register& next, bool batch) {
  if (v->wave.failed) return StartOver(v, next);
  switch (v->wave.phase) {
    case kSurvey:
      return AfterSurvey(v, next, batch);
    case kGrow:
      return kAdopt;
    case kAdopt:
      return ShedDown(kShed, Cap(v), Clamped(kLeastBudget, v), next);
    case kMark:
      return AfterMark(v, next, batch);
    case kLabel:
      return v->plan.course == kDone ? kCertify : kSearch;
    case kSearch:
      return AfterSearch(v, next, batch);
    case kRemark:
      return In<Marking>(v).crossings.any ? StartOver(v, next) : Finish(next, batch);
    case kAsk:
      return AfterAsk(v, next);
    case kCertify:
      return StartOver(v, next);
    default:
      return kSurvey;
  }
}

void EnterPhase(View v, Register& next, const Register& from, Stage last) {
  const bool reached = last == Stage::kFinished;
  switch (v->wave.phase) {
    case kSurvey:
      return void(next.state.set(Survey{.pendant = v.degree() == 1}));
    case kGraft:
    case kRegraft:
      return Grafting<Register>::Enter(v, next, reached, v->wave.phase == kGraft);
    case kMark:
    case kRemark:
      return void(next.state.set(Marking{}));
    case kLabel:
      return void(next.state.set(NcaFields{}));
    case kSearch:
      return EnterSearch(v, next);
    case kAsk:
    case kPermute:
      return EnterChain(v, next, from.state.get<Chain>());
    case kGrow:
    case kAdopt:
      return EnterGrowth(v, next, reached);
    case kShed:
    case kGuide:
      return Shedding::Enter(v, next, from.state.get<Shed>().wave_budget);
    case kStraighten:
      return EnterStraightening(v, next);
    case kCertify:
      // The labels stay.
      break;
  }
}

}  // namespace stillwood::internal::fr
