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

// A probe of fewer nodes costs less than the owner's own moves.
constexpr Count kLeastBudget = 16;

std::uint8_t Log(Count count) { return static_cast<std::uint8_t>(std::bit_width(count / 2)); }

// With caps, a graft is followed by improvement too: an FR-tree may still pass them by one.
bool IsImproving(View v) { return v->plan.course >= (v->given_cap == 0 ? kImproving : kGrafted); }
bool IsOneAboveCaps(View v, Count k) { return v->given_cap != 0 && k == kLeastCap + 1; }
bool IsLastCap(View v) { return Cap(v) + 1 == K(v); }
bool GuidesHaveFailed(View v) { return v->plan.failures > 2 * Log(v->order.nodes); }

Phase StartOver(View v, Register& next) {
  next.plan = {};
  next.order = {.root = v.id()};
  next.root_is_chosen = v->is_chosen;
  return kSurvey;
}

// The units of excess share a budget of n nodes, so that a wave costs about n moves.
std::uint8_t DueBudgetBits(View v) {
  return Log(std::max(v->order.nodes / std::max(v->plan.excess, Count{1}), kLeastBudget));
}

// Whether a shed could find much that the last one at this cap did not.
bool BudgetHasGrown(View v) {
  if (v->plan.budget_bits == 0) return true;
  return K(v) > kLeastCap && DueBudgetBits(v) >= v->plan.budget_bits + Log(kLeastBudget);
}

// Then the units of excess would only take each other's room. Each sideways step also opens new
// ways for the rest, so that the marks never settle.
bool IsCrowded(View v) {
  return IsLastCap(v) && K(v) > kLeastCap && DueBudgetBits(v) == Log(kLeastBudget);
}

Phase Start(Phase phase, Course course, Shed shed, Register& next) {
  next.plan.course = course;
  next.state.set(shed);
  return phase;
}

Phase StartShed(View v, Register& next, Course course) {
  next.plan.budget_bits = DueBudgetBits(v);
  return Start(K(v) == kLeastCap ? kStraighten : kShed, course,
               {.budget_bits = v->plan.budget_bits}, next);
}

// Excess then takes only steps that are known to lead to room.
Phase StartDirect(Phase phase, Register& next) {
  return Start(phase, kGuided, {.budget_bits = Shed::kDirect}, next);
}

// How far below k the next cap lies: four times as far as the last one that was met, but at most
// half way to what no tree can beat.
Count DueStep(View v, const Census& census) {
  const Count floor = std::min(std::max(kLeastCap, census.pendants), census.degree);
  return std::min(Count{1} << v->plan.step_bits % 32, (census.degree - floor) / 2);
}

// If the nodes above the cap can shed only to each other, the best they can do is their mean.
Count DueCap(View v, const Census& census) {
  const Course course = v->plan.course;
  if (census.excess == 0) return census.degree - DueStep(v, census);
  if (GuidesHaveFailed(v) || (course == kCapTooLow && census.degree == K(v))) return census.degree;
  if (course != kGrown && course != kCapTooLow) return Cap(v);
  return Cap(v) + (census.excess + census.overloaded / 2) / std::max(census.overloaded, Count{1});
}

// The census counts from the old cap. Under a new one, this is only a lower bound.
Count ExcessOver(Count cap, View v, const Census& census) {
  const std::uint64_t at_top = std::uint64_t{census.at_degree} * (census.degree - cap);
  const std::uint64_t forgiven = std::uint64_t{census.overloaded} * ExcessOf(cap, v);
  const std::uint64_t left = census.excess - std::min<std::uint64_t>(census.excess, forgiven);
  return static_cast<Count>(std::min<std::uint64_t>(std::max(at_top, left), census.nodes));
}

Plan DuePlan(Count cap, View v, const Census& census) {
  const Course last = v->plan.course;
  Plan plan = v->plan;
  plan.excess = ExcessOver(cap, v, census);
  plan.course = IsImproving(v) ? kImproving : kChecking;
  if (cap != Cap(v)) {
    const bool was_met = census.excess == 0 && IsImproving(v) && last != kGrown;
    return {.excess = plan.excess,
            .step_bits = static_cast<std::uint8_t>(was_met ? Log(census.degree - cap) + 2 : 0),
            .course = plan.course};
  }
  // At this rate, excess is gone after O(log n) sheds.
  const bool fell_steadily = plan.excess <= v->plan.excess - v->plan.excess / 16;
  if (plan.excess >= v->plan.excess) {
    if (last == kGuided) ++plan.failures;
  } else if (census.degree == kLeastCap || (IsOneAboveCaps(v, census.degree) && fell_steadily)) {
    plan.budget_bits = 0;
  }
  return plan;
}

Phase Span(View v, Register& next, const Census& census, bool batch) {
  const bool has_grafted = v->plan.course == kGrafted;
  next.plan = {};
  next.order.degree = 0;
  next.order.cap = std::max(kLeastCap, census.pendants);
  if (batch && census.orphans > census.nodes / 2) return kGrow;
  next.plan.course = has_grafted ? kRegrafted : kGrafted;
  return has_grafted ? kRegraft : kGraft;
}

// A shorten that moves a node lowers the sum of the depths.
Phase WithinCaps(View v, Register& next, const Census& census, bool batch) {
  const bool is_short = v->plan.course == kShortening && !census.shortened;
  next.plan = {.course = kShortening};
  next.order.degree = next.order.cap = kLeastCap;
  return batch && !is_short ? kShorten : kMark;
}

Phase AfterSurvey(View v, Register& next, bool batch) {
  const Census census = In<Survey>(v).census;
  next.order.nodes = census.nodes;
  next.root_is_chosen = census.root_is_chosen;
  if (std::exchange(next.order.root, census.root) != census.root) return kSurvey;
  if (census.reached != census.nodes) return Span(v, next, census, batch);
  if (v->plan.course == kInChain) return kAsk;
  if (v->given_cap != 0 && census.degree <= kLeastCap) return WithinCaps(v, next, census, batch);
  const Count k = census.degree;
  const bool is_new_degree = k != K(v);
  const Count cap = std::min(batch && IsImproving(v) ? DueCap(v, census) : k, k - 1);
  next.plan = DuePlan(cap, v, census);
  next.order.degree = k;
  next.order.cap = cap;
  // At the last cap the marks may show that the tree is done, but a new tree of degree 3 never is.
  // One above the caps, a shed may meet them although the tree is an FR-tree.
  const bool needs_marks =
      IsLastCap(v) && !(k == kLeastCap && is_new_degree) && !IsOneAboveCaps(v, k);
  if (!batch || !IsImproving(v) || needs_marks || !BudgetHasGrown(v)) return kMark;
  return StartShed(v, next, kImproving);
}

Phase Finish(Register& next, bool batch) {
  next.plan.course = kDone;
  return batch ? kCertify : kLabel;
}

Phase AfterMark(View v, Register& next, bool batch) {
  const Cycles crossings = In<Marking>(v).crossings;
  if (!crossings.any) return Finish(next, batch);
  const bool may_shed = batch && (IsImproving(v) || crossings.through_degree_k);
  if (may_shed && BudgetHasGrown(v)) return StartShed(v, next, kImproving);
  const bool is_direct = batch && crossings.through_degree_k && v->plan.failures == 0;
  return is_direct && IsCrowded(v) ? StartDirect(kShed, next) : kLabel;
}

Phase AfterLabel(View v, bool batch) {
  if (v->plan.course == kDone) return kCertify;
  return !batch || GuidesHaveFailed(v) ? kSearch : kFlood;
}

// Chains that branch double the excess on their way, so they count only if no short plain one is
// found. The wave that first counts them cannot tell that it is the last.
Phase AfterFlood(View v, Register& next) {
  const Flood flood = In<Flood>(v);
  const Outcome& outcome = flood.outcome;
  const bool has_short_chains = flood.round == 0 && outcome.relievable;
  if (has_short_chains && IsCrowded(v) && v->plan.failures <= Log(v->order.nodes)) {
    return StartDirect(kGuide, next);
  }
  if (outcome.bad_above_cap && (outcome.unfinished || (flood.round == 1 && flood.may_branch))) {
    if (flood.round == 0) next.state.edit<Flood>().may_branch = !outcome.relievable;
    return kFlood;
  }
  if (IsLastCap(v) && !outcome.relievable) return kRemark;
  return Start(kGuide, outcome.bad_at_k && !IsLastCap(v) ? kCapTooLow : kGuided,
               {.budget_bits = DueBudgetBits(v), .may_branch = flood.may_branch}, next);
}

Phase AfterSearch(View v) {
  const Cycles found = In<Search>(v).found;
  if (found.through_degree_k) return kAsk;
  return found.any ? kSearch : kRemark;
}

Phase AfterAsk(View v, Register& next) {
  const NextLink& link = In<Chain>(v).link;
  if (link.node == kNoId) return StartOver(v, next);
  if (!link.asked) return kAsk;
  next.plan.course = link.has_degree_k ? kImproving : kInChain;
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
      return StartShed(v, next, kGrown);
    case kMark:
      return AfterMark(v, next, batch);
    case kLabel:
      return AfterLabel(v, batch);
    case kFlood:
      return AfterFlood(v, next);
    case kSearch:
      return AfterSearch(v);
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
  next.root_is_chosen = from.root_is_chosen;
  switch (v->wave.phase) {
    case kSurvey:
      return void(next.state.set(
          Survey{.pendant = v.degree() == 1, .has_hopped = In<Growth>(v).has_hopped}));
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
    case kFlood:
      return Flooding::Enter(v, next, from.state.get<Flood>().may_branch);
    case kAsk:
    case kPermute:
      return EnterChain(v, next, from.state.get<Chain>());
    case kGrow:
    case kAdopt:
      return EnterGrowth(v, next, reached);
    case kShed:
    case kGuide:
      return Shedding::Enter(v, next, from.state.get<Shed>());
    case kStraighten:
      return EnterStraightening(v, next);
    case kShorten:
      return Shortening::Enter(v, next);
    case kCertify:
      // The labels stay.
      break;
  }
}

}  // namespace stillwood::internal::fr
