#include "catalog/src/wave_watch.h"

#include <string>

#include "absl/strings/str_cat.h"
#include "graph/src/forest/disjoint_sets.h"

namespace stillwood::internal {

WaveWatch::WaveWatch(const Network<MinDegree>& network)
    : network_(network), leads_new_survey_(network.node_count()) {
  for (const std::string& name : network.rule_names()) {
    RuleKind& kind = rule_kinds_.emplace_back(RuleKind::kOther);
    if (name.starts_with("backbone/")) kind = RuleKind::kBackbone;
    if (name == "wave/Lead") kind = RuleKind::kLead;
    if (name == "repair/Rest") kind = RuleKind::kRest;
    if (name == "repair/Enrol") kind = RuleKind::kEnrol;
  }
  FindComponents();
  for (Node v = 0; v < network.node_count(); ++v) {
    seen_.push_back(See(v));
    Tally(v, /*adds=*/true);
  }
}

absl::Status WaveWatch::operator()(std::span<const Move> moves) {
  for (const Move move : moves) {
    if (const char* breach = CheckWave(move)) return Blame(move, breach);
    if (const char* breach = CheckTries(move)) return Blame(move, breach);
  }
  for (const Move move : moves) {
    const Seen now = See(move.node);
    if (now.wave.name() != seen_[move.node].wave.name()) leads_new_survey_[move.node] = false;
    Tally(move.node, /*adds=*/false);
    seen_[move.node] = now;
    Tally(move.node, /*adds=*/true);
  }
  for (const Move move : moves) {
    if (const char* breach = FollowSurvey(move)) return Blame(move, breach);
  }
  return absl::OkStatus();
}

WaveWatch::Seen WaveWatch::See(Node v) const {
  const fr::View node = network_.view(v);
  return {node->backbone, node->wave, fr::Rests(node), fr::repair::RestOf(node).probe.tries};
}

void WaveWatch::FindComponents() {
  DisjointSets sets(network_.node_count());
  for (Node v = 0; v < network_.node_count(); ++v) {
    const fr::View node = network_.view(v);
    for (const fr::Neighbor u : node.neighbors()) sets.Unite(v, NodeOf(u.id()));
  }
  components_.resize(network_.node_count());
  for (Node v = 0; v < network_.node_count(); ++v) {
    Component& component = components_[component_of_.emplace_back(sets.Find(v))];
    if (component.nodes++ == 0 || v == network_.protocol().root) component.root = IdOf(v);
  }
}

void WaveWatch::Tally(Node v, bool adds) {
  const auto tally = [adds](Count& count) { adds ? ++count : --count; };
  const Seen& seen = seen_[v];
  if (seen.rests) tally(components_[component_of_[v]].resting);
  const Node leader = NodeOf(seen.wave.leader);
  if (seen.wave.phase == fr::Phase::kSurvey && leader < component_of_.size() &&
      component_of_[leader] == component_of_[v]) {
    tally(holders_[seen.wave.name()]);
  }
}

const char* WaveWatch::CheckWave(Move move) const {
  const Seen& before = seen_[move.node];
  const fr::View v = network_.view(move.node);
  if (KindOf(move) == RuleKind::kBackbone) {
    if (!v->wave.failed) return "did not fail its wave";
  } else if (v->backbone.TiedFields() != before.backbone.TiedFields()) {
    return "changed the backbone";
  }
  if (!before.rests && fr::Rests(v) && KindOf(move) != RuleKind::kRest && !v->wave.failed) {
    return "came to rest without failing its wave";
  }
  const auto held_it_unfailed = [&](fr::Neighbor u) {
    const Wave<fr::Phase>& wave = seen_[NodeOf(u.id())].wave;
    return !wave.failed && wave.name() == before.wave.name();
  };
  if (before.wave.failed && v->wave.name() != before.wave.name() && v.Any(held_it_unfailed)) {
    return "left a failed wave that a neighbour held unfailed";
  }
  return nullptr;
}

const char* WaveWatch::CheckTries(Move move) const {
  const Seen& before = seen_[move.node];
  const fr::View v = network_.view(move.node);
  const std::uint8_t tries = fr::repair::RestOf(v).probe.tries;
  if (tries == 0 || (!before.rests && KindOf(move) == RuleKind::kRest)) return nullptr;
  if (KindOf(move) != RuleKind::kEnrol) return tries > before.tries ? "gained tries" : nullptr;
  const auto had_more = [&](fr::Neighbor u) { return seen_[NodeOf(u.id())].tries > tries; };
  if (before.tries > tries || v.Any(had_more)) return nullptr;
  return "took no fewer tries than it or any neighbour had";
}

const char* WaveWatch::FollowSurvey(Move move) {
  const Wave<fr::Phase>& wave = seen_[move.node].wave;
  if (KindOf(move) == RuleKind::kLead && wave.phase == fr::Phase::kSurvey) {
    leads_new_survey_[move.node] = holders_[wave.name()] == 1;
  }
  if (!leads_new_survey_[move.node] || !wave.reported) return nullptr;
  leads_new_survey_[move.node] = false;
  if (wave.failed) return nullptr;
  const fr::Census& census = fr::In<fr::Survey>(network_.view(move.node)).census;
  const Component& component = components_[component_of_[move.node]];
  if (census.nodes != component.nodes) return "ended a survey that miscounted its component";
  if (census.root != component.root) return "ended a survey that missed the root";
  return component.resting != 0 ? "ended a survey while a node rests" : nullptr;
}

absl::Status WaveWatch::Blame(Move move, const char* breach) const {
  return absl::InternalError(
      absl::StrCat("rule ", network_.rule_names()[static_cast<std::size_t>(move.rule)], " at node ",
                   move.node, " ", breach));
}

}  // namespace stillwood::internal
