#include "stillwood/internal/fr/lead.h"

namespace stillwood::internal::fr {
namespace {

Phase StartOver(Register& next) {
  next.plan = {};
  return Phase::kSurvey;
}

Phase RunEpoch(std::optional<Epoch> epoch, Register& next) {
  if (!epoch) return Phase::kSurvey;
  next.order = {.degree = epoch->cap, .number = epoch->level};
  return Phase::kEpoch;
}

Phase FollowChain(Register& next) {
  const Finding& found = next.finding;
  next.order = {next.order.degree, found.depth, found.node, found.bypass};
  if (!found.asked) return Phase::kAsk;
  next.plan.in_chain = !found.has_top_degree;
  next.plan.epochs_due = found.has_top_degree;
  return Phase::kPermute;
}

Phase AfterSurvey(View v, Register& next, bool batch) {
  if (!TreeSpans(v)) return Phase::kGraft;
  next.order = {.degree = v->max_degree};
  if (v->plan.in_chain) return Phase::kAsk;
  if (batch && v->plan.epochs_due) return RunEpoch(next.plan.FirstEpoch(v->max_degree), next);
  return Phase::kMark;
}

}  // namespace

Phase Lead(View v, Register& next, bool batch) {
  if (v->wave.failed) return StartOver(next);
  const bool awaits_epochs = batch && !v->plan.improving;
  const auto first_epoch = [&] { return RunEpoch(next.plan.FirstEpoch(v->order.degree), next); };
  switch (v->wave.phase) {
    case Phase::kSurvey:
      // The census is overwritten by the graft's, which is compared with it.
      next.order.number = v->census.nodes;
      return AfterSurvey(v, next, batch);
    case Phase::kGraft:
      next.plan = {.from_scratch = v->census.nodes > v->order.number / 8};
      return Phase::kSurvey;
    case Phase::kMark:
      if (!v->crossings.any) return Phase::kCertify;
      return awaits_epochs && v->crossings.through_top_degree ? first_epoch() : Phase::kLabel;
    case Phase::kLabel:
      next.order.number = 1;
      return Phase::kSearch;
    case Phase::kSearch:
      if (v->finding.node != kNoId) return awaits_epochs ? first_epoch() : FollowChain(next);
      ++next.order.number;
      return v->finding.changed ? Phase::kSearch : Phase::kRemark;
    case Phase::kRemark:
      return v->crossings.any ? StartOver(next) : Phase::kCertify;
    case Phase::kAsk:
      return v->finding.node == kNoId ? StartOver(next) : FollowChain(next);
    case Phase::kPermute:
      return Phase::kSurvey;
    case Phase::kEpoch:
      return RunEpoch(next.plan.NextEpoch({v->order.degree, v->order.number}, v->tally), next);
    case Phase::kCertify:
      break;
  }
  return StartOver(next);
}

}  // namespace stillwood::internal::fr
