#include "stillwood/internal/fr/lead.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>

#include "stillwood/internal/fr/chain.h"
#include "stillwood/internal/fr/grow.h"
#include "stillwood/internal/fr/straighten.h"

namespace stillwood::internal::fr {
namespace {

using enum Course;
using enum Phase;

constexpr Count kLeastCap = 3;
constexpr Count kLeastBudget = 16;
constexpr std::uint8_t kMostFailures = 16;
constexpr std::uint8_t kTries = 64;

Phase Give(Phase phase, Count degree, Count number, Register& next) {
  next.order.degree = degree;
  next.order.number = number;
  return phase;
}

Phase StartOver(View v, Register& next) {
  next.plan = {};
  next.order = {.root = v.id()};
  return kSurvey;
}

Phase FollowChain(Register& next) {
  if (!next.finding.asked) return kAsk;
  next.plan.course = next.finding.has_top_degree ? kProgressing : kInChain;
  return kPermute;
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
  const Count k = v->order.degree;
  if (k <= kLeastCap) return k == kLeastCap && v->plan.budget_bits == 0;
  const int gain = BitsOf(DueBudget(v)) - v->plan.budget_bits;
  return DueBudget(v) > kLeastBudget && gain > (FewAreLeft(v) ? 0 : 1);
}

// Sheds down to `stride` below the tree's degree.
Phase Improve(View v, Register& next, Count stride, bool bounded) {
  const Count k = v->order.degree;
  const Count budget = bounded ? Clamped(DueBudget(v) / stride / stride, v) : kNoCount;
  next.plan.improving = true;
  if (bounded) next.plan.budget_bits = BitsOf(std::max(DueBudget(v), kLeastBudget));
  return Give(k == kLeastCap ? kStraighten : kShed, k - stride, budget, next);
}

// Doubles while the caps are met, and goes at most half way to what no tree can beat.
Count DueStride(View v) {
  const Census& census = v->census;
  const bool met = census.degree <= Cap(v) && Cap(v) < v->plan.degree;
  if (!met || census.at_degree / 2 > v->plan.at_degree) return 1;
  const Count floor = std::min(std::max(kLeastCap, census.pendants), census.degree);
  return std::max(std::min(2 * (v->plan.degree - Cap(v)), (census.degree - floor) / 2), Count{1});
}

void TakeStock(const Census& census, Plan& plan) {
  if (census.degree != plan.degree) {
    plan = {.improving = plan.improving};
  } else if (census.at_degree < plan.at_degree) {
    plan.course = kProgressing;
  } else if (std::exchange(plan.course, kStalled) == kGuided && plan.failures < kMostFailures) {
    ++plan.failures;
  }
  plan.degree = census.degree;
  plan.at_degree = census.at_degree;
}

Phase AfterSurvey(View v, Register& next, bool batch) {
  const Census& census = v->census;
  if (census.boundary != 0) return StartOver(v, next);
  next.order.nodes = census.nodes;
  if (std::exchange(next.order.root, census.least) != census.least) return kSurvey;
  if (census.reached != census.nodes) {
    next.plan = {.improving = batch && census.orphans > census.nodes / 2};
    if (!v->plan.improving) return kGraft;
    return Give(kGrow, std::max(kLeastCap, census.pendants), Clamped(kLeastBudget, v), next);
  }
  const Count k = census.degree;
  if (v->plan.course == kInChain) {
    next.finding = {};
    return Give(kAsk, k, 0, next);
  }

  const Count stride = DueStride(v);
  TakeStock(census, next.plan);
  Give(kMark, k, 0, next);
  // The marks may show that there is nothing to gain. They come first if much may be spent in vain.
  const bool promising = v->plan.budget_bits == 0 || !FewAreLeft(v);
  if (!batch || !v->plan.improving || !promising || !BudgetHasGrown(v)) return kMark;
  return Improve(v, next, stride, /*bounded=*/true);
}

Phase AfterMark(View v, Register& next, bool batch) {
  if (!v->crossings.any) return kCertify;
  if (!batch) return kLabel;
  if (v->plan.improving && BudgetHasGrown(v)) return Improve(v, next, 1, /*bounded=*/true);
  if (!v->crossings.through_top_degree || v->plan.course == kStalled) return kLabel;
  return Improve(v, next, 1, /*bounded=*/v->plan.budget_bits == 0);
}

// A guide waits for the first round that finds no more nodes of degree k.
Phase AfterSearch(View v, Register& next, bool batch) {
  if (v->finding.node != kNoId) {
    if (!batch || v->plan.failures >= kMostFailures) return FollowChain(next);
    next.plan.improving = true;
    next.plan.course = kGuided;
  } else if (v->plan.course == kGuided) {
    return Give(kGuide, v->order.degree - 1, kNoCount, next);
  } else if (!v->finding.changed) {
    return kRemark;
  }
  ++next.order.number;
  return kSearch;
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
      return kShed;
    case kGraft:
    case kShed:
    case kGuide:
    case kStraighten:
    case kPermute:
      return kSurvey;
    case kMark:
      return AfterMark(v, next, batch);
    case kLabel:
      next.order.number = 1;
      return kSearch;
    case kSearch:
      return AfterSearch(v, next, batch);
    case kRemark:
      return v->crossings.any ? StartOver(v, next) : kCertify;
    case kAsk:
      return v->finding.node == kNoId ? StartOver(v, next) : FollowChain(next);
    case kCertify:
    case kRest:
      break;
  }
  return StartOver(v, next);
}

void EnterPhase(View v, Register& next) {
  next.role = Role::kIdle;
  next.engaged = false;
  next.links = static_cast<std::uint8_t>(std::min<Count>(v.degree(), 255));
  const Phase phase = v->wave.phase;
  if (phase == kAsk || phase == kPermute) EnterChain(v, next);
  if (!IsLocal(phase)) return;
  next.tries = kTries;
  if (phase == kGrow || phase == kAdopt) EnterGrowth(v, next);
  if (phase == kShed) next.mark.good_since = 0;
  next.offer = {};
  next.probe.budget = v->order.number;
  Recount(v, next);
}

}  // namespace stillwood::internal::fr
