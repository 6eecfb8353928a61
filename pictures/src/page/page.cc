// The page is page.html with its style, script and data filled in. script/story.js describes the
// data.
#include "stillwood/internal/pictures/page.h"

#include <optional>
#include <ostream>

#include "page_sources.h"
#include "stillwood/internal/pictures/recording.h"
#include "stillwood/internal/pictures/script_data.h"
#include "stillwood/internal/pictures/timeline.h"
#include "stillwood/internal/pictures/tree_follower.h"
#include "stillwood/io/internal/drawing/placement.h"
#include "stillwood/io/internal/drawing/svg.h"
#include "stillwood/io/internal/drawing/tree_svg.h"
#include "stillwood/io/internal/words.h"

namespace stillwood::internal {
namespace {

StoryOpening WithoutUnknownFields(StoryOpening opening) {
  const auto is_unknown = [&](std::uint32_t field) { return field >= opening.fields.size(); };
  std::erase_if(opening.identity_fields, is_unknown);
  if (opening.parent_field && is_unknown(*opening.parent_field)) opening.parent_field.reset();
  if (opening.bad_when && is_unknown(opening.bad_when->first)) opening.bad_when.reset();
  return opening;
}

std::string NetworkJson(const GraphFile& file, const Tree& tree) {
  constexpr double kSide = 100'000;
  const Placement placement = PlaceNodes(file, tree);
  std::vector<std::string> names;
  names.reserve(file.names.size());
  for (Node v = 0; v < file.names.size(); ++v) names.push_back(file.names[v]);
  return JsonObject({
      {"names", JsonArray(names)},
      {"x", JsonArray(placement.points, [](Point p) { return std::lround(p.x * kSide); })},
      {"y", JsonArray(placement.points, [](Point p) { return std::lround(p.y * kSide); })},
      {"spacing", ToJson(std::max(1L, std::lround(placement.spacing * kSide)))},
      {"edges", JsonArray(file.graph.Edges(), [](Edge e) { return std::pair(e.u, e.v); })},
  });
}

}  // namespace

struct Page::Contents {
  Contents(const GraphFile& graph_file, const StoryOpening& story_opening)
      : file(graph_file),
        opening(WithoutUnknownFields(story_opening)),
        follower(file.graph, opening),
        timeline(file.graph.node_count()),
        rule_groups(GroupRules(opening.rules)),
        moves_by_rule(opening.rules.size()) {}

  bool Knows(const StoryMove& move) const {
    const auto is_field = [this](const auto& change) {
      return change.first < opening.fields.size();
    };
    return move.node < file.graph.node_count() && move.rule >= StoryMove::kFault &&
           move.rule < std::ssize(opening.rules) && std::ranges::all_of(move.changes, is_field);
  }

  void Count(const StoryMove& move) {
    for (const auto& [field, value] : move.changes) follower.Set(move.node, field, value);
    ++move_count;
    if (move.rule == StoryMove::kFault) return timeline.CountFault();
    const auto rule = static_cast<std::size_t>(move.rule);
    timeline.CountMove(move.node, rule_groups[rule]);
    ++moves_by_rule[rule];
  }

  // Gives up the recording at the first limit that the run passes.
  void Enforce(const PageLimits& limits) {
    const auto check = [this](std::size_t amount, std::size_t limit, std::string_view what) {
      if (amount <= limit || !passed_limit.empty()) return;
      passed_limit = Concat(Grouped(limit), ' ', what);
      recording.reset();
    };
    const std::size_t nodes = file.graph.node_count();
    check(nodes, limits.nodes, "nodes");
    check(file.graph.edge_count(), limits.edges, "edges");
    check(move_count, limits.moves, "moves");
    check(nodes * opening.fields.size() + (recording ? recording->change_count() : 0),
          limits.changes, "changes to fields");
    check(recording ? recording->value_bytes() : 0, limits.value_bytes, "bytes of distinct values");
  }

  std::string ChartJson() const {
    return JsonObject({
        {"stepsInSpan", ToJson(timeline.steps_in_span())},
        {"startDegree", ToJson(start_degree)},
        {"endDegree", ToJson(follower.degree())},
        {"degree", JsonArray(timeline.spans(), &Timeline::Span::degree)},
        {"active", JsonArray(timeline.spans(), &Timeline::Span::active)},
        {"fault", JsonArray(timeline.spans(), &Timeline::Span::has_fault)},
        {"movesByGroup", JsonArray(timeline.spans(), &Timeline::Span::moves_by_group)},
    });
  }

  std::string PlaybackJson() const {
    return JsonObject({
        {"network", NetworkJson(file, follower.tree())},
        {"moveCount", ToJson(move_count)},
        {"changeCount", ToJson(recording->change_count())},
        {"values", JsonArray(recording->Values())},
        {"packed", ToJson(recording->Packed())},
    });
  }

  std::string StoryJson() const {
    return JsonObject({
        {"protocol", ToJson(opening.protocol)},
        {"rules", JsonArray(opening.rules)},
        {"ruleGroups", JsonArray(rule_groups)},
        {"fields", JsonArray(opening.fields)},
        {"identityFields", JsonArray(opening.identity_fields)},
        {"parentField", opening.parent_field ? ToJson(*opening.parent_field) : "null"},
        {"badWhen", opening.bad_when ? ToJson(*opening.bad_when) : "null"},
        {"nodeCount", ToJson(file.graph.node_count())},
        {"edgeCount", ToJson(file.graph.edge_count())},
        {"stepCount", ToJson(timeline.step_count())},
        {"movesByRule", JsonArray(moves_by_rule)},
        {"summary", JsonArray(summary)},
        {"chart", ChartJson()},
        {"passedLimit", ToJson(passed_limit)},
        {"playback", recording ? PlaybackJson() : "null"},
    });
  }

  const GraphFile& file;
  const StoryOpening opening;
  TreeFollower follower;
  Timeline timeline;
  const std::vector<std::size_t> rule_groups;
  std::vector<std::uint64_t> moves_by_rule;
  // Faults too.
  std::uint64_t move_count = 0;
  Node start_degree = 0;
  StorySummary summary;
  std::optional<Recording> recording;
  // Such as "5,000 nodes". Empty while there is a recording.
  std::string passed_limit;
};

Page::Page(const PageLimits& limits) : limits_(limits) {}

Page::~Page() = default;

void Page::Open(const GraphFile& file, const StoryOpening& opening) {
  contents_ = std::make_unique<Contents>(file, opening);
  contents_->Enforce(limits_);
  if (contents_->passed_limit.empty()) {
    contents_->recording.emplace(file.graph.node_count(), opening.fields.size());
  }
}

void Page::Start(Node v, std::span<const std::string> values) {
  Contents& story = *contents_;
  if (v >= story.file.graph.node_count() || values.size() != story.opening.fields.size()) return;
  for (std::uint32_t field = 0; field < values.size(); ++field) {
    story.follower.Set(v, field, values[field]);
  }
  story.start_degree = story.follower.degree();
  if (story.recording) story.recording->Start(v, values);
  story.Enforce(limits_);
}

void Page::Step(std::span<const StoryMove> moves) {
  Contents& story = *contents_;
  const auto is_known = [&story](const StoryMove& move) { return story.Knows(move); };
  const auto count = static_cast<std::size_t>(std::ranges::count_if(moves, is_known));
  if (count == 0) return;
  story.timeline.BeginStep();
  if (story.recording) story.recording->BeginStep(count);
  for (const StoryMove& move : moves) {
    if (!is_known(move)) continue;
    story.Count(move);
    if (story.recording) story.recording->Add(move);
    story.Enforce(limits_);
  }
  story.timeline.EndStep(story.follower.degree());
}

void Page::Close(const StorySummary& summary) { contents_->summary = summary; }

void Page::Write(std::ostream& out) const {
  if (contents_ == nullptr) return out.setstate(std::ios::failbit);
  const Contents& story = *contents_;
  const Graph& graph = story.file.graph;
  std::string_view rest = kPageMarkup;
  const auto copy_up_to = [&](std::string_view slot) -> std::ostream& {
    const std::size_t at = rest.find(slot);
    out << rest.substr(0, at);
    rest.remove_prefix(at + slot.size());
    return out;
  };
  copy_up_to("{{style}}") << kPageStyle;
  copy_up_to("{{last tree}}");
  if (!story.recording && story.opening.parent_field && graph.node_count() <= limits_.drawn_nodes &&
      graph.edge_count() <= limits_.edges) {
    WriteSvgTree(out, story.file, story.follower.tree());
  }
  copy_up_to("{{story}}") << story.StoryJson();
  copy_up_to("{{script}}") << kPageScript << rest;
}

}  // namespace stillwood::internal
