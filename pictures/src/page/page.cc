// The page is page.html with its style, script and data filled in. script/trace.js describes the
// data.
#include "pictures/src/page/page.h"

#include <nlohmann/json.hpp>
#include <optional>
#include <ostream>
#include <ranges>

#include "absl/strings/str_replace.h"
#include "io/src/drawing/layout/placement.h"
#include "io/src/events_script.h"
#include "io/src/text/words.h"
#include "io/src/trees/tree_formats.h"
#include "page_sources.h"
#include "pictures/src/page/recording.h"
#include "pictures/src/page/timeline.h"
#include "pictures/src/page/tree_follower.h"

namespace stillwood::internal {
namespace {

using Json = nlohmann::json;

Json JsonArray(const auto& items, auto project) {
  Json array = Json::array();
  for (const auto& item : items) array.push_back(std::invoke(project, item));
  return array;
}

// With no '<', text cannot end the <script> element that holds it.
std::string ScriptData(const Json& json) {
  return absl::StrReplaceAll(json.dump(-1, ' ', false, Json::error_handler_t::replace),
                             {{"<", "\\u003c"}});
}

// By node: its inputs, and the weights of its edges. Empty if there are none.
std::vector<std::string> DescribeConstants(const GraphFile& file,
                                           const ParameterValues& parameters) {
  if (parameters.of_nodes.empty() && parameters.of_edges.empty()) return {};
  std::vector<std::string> texts(file.graph.node_count());
  for (const auto& [name, values] : parameters.of_nodes) {
    for (Node v = 0; v < texts.size(); ++v) texts[v] += Concat(' ', name, ' ', values[v], '.');
  }
  for (const auto& [name, values] : parameters.of_edges) {
    auto value = values.begin();
    for (const auto [u, v] : file.graph.Edges()) {
      texts[u] += Concat(' ', name, ' ', *value, " to ", file.names.label(v), '.');
      texts[v] += Concat(' ', name, ' ', *value++, " to ", file.names.label(u), '.');
    }
  }
  return texts;
}

// The step, and the ends of a link that came or went in it, or a node twice.
using Toggle = std::array<std::uint64_t, 3>;

Json NetworkJson(const GraphFile& file, const Tree& tree, const std::vector<Toggle>& toggles) {
  constexpr double kSide = 100'000;
  const Placement placement = PlaceNodes(file, tree);
  const auto nodes = std::views::iota(Node{0}, file.graph.node_count());
  return {
      {"names", JsonArray(nodes, [&](Node v) { return file.names.label(v); })},
      {"x", JsonArray(placement.points, [](Point p) { return std::lround(p.x * kSide); })},
      {"y", JsonArray(placement.points, [](Point p) { return std::lround(p.y * kSide); })},
      {"spacing", std::max(1L, std::lround(placement.spacing * kSide))},
      {"edges", JsonArray(file.graph.Edges(), [](Edge e) { return std::pair(e.u, e.v); })},
      {"toggles", toggles},
  };
}

}  // namespace

struct Page::Contents {
  Contents(const GraphFile& graph_file, const TraceHeader& trace_header)
      : file(graph_file),
        header(trace_header),
        follower(file.graph, header),
        timeline(file.graph.node_count()),
        rule_groups(GroupRules(header.rules)),
        moves_by_rule(header.rules.size()) {
    for (const Event& event : header.absent.value_or(Burst())) Happen(event);
  }

  void Happen(const Event& event) {
    const std::vector<Edge> toggled = follower.Apply(event);
    if (!passed_limit.empty()) return;
    for (const auto [u, v] : toggled) toggles.push_back({timeline.step_count(), u, v});
  }

  std::string Describe(const Event& event) const {
    return Concat(VerbOf(event).word, event.v == kNoNode ? "" : " " + file.names.label(event.v));
  }

  void Count(const TraceMove& move) {
    for (const auto& [field, value] : move.changes) follower.Set(move.node, field, value);
    if (move.event) Happen(*move.event);
    if (move.event && recording) events.emplace_back(move_count, Describe(*move.event));
    ++move_count;
    if (move.rule == TraceMove::kFault) return timeline.CountFault();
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
    check(std::max<std::size_t>(move_count, toggles.size()), limits.moves, "moves");
    check(nodes * header.fields.size() + (recording ? recording->change_count() : 0),
          limits.changes, "changes to fields");
    check(recording ? recording->value_bytes() : 0, limits.value_bytes, "bytes of distinct values");
  }

  Json ChartJson() const {
    return {
        {"stepsInSpan", timeline.steps_in_span()},
        {"startDegree", start_degree},
        {"endDegree", follower.degree()},
        {"degree", JsonArray(timeline.spans(), &Timeline::Span::degree)},
        {"active", JsonArray(timeline.spans(), &Timeline::Span::active)},
        {"fault", JsonArray(timeline.spans(), &Timeline::Span::has_fault)},
        {"movesByGroup", JsonArray(timeline.spans(), &Timeline::Span::moves_by_group)},
    };
  }

  Json PlaybackJson() const {
    return {
        {"network", NetworkJson(file, follower.tree(), toggles)},
        {"events", events},
        {"constants", DescribeConstants(file, header.parameters)},
        {"moveCount", move_count},
        {"changeCount", recording->change_count()},
        {"values", recording->Values()},
        {"packed", recording->Packed()},
    };
  }

  Json TraceJson() const {
    return {
        {"protocol", header.protocol},
        {"rules", header.rules},
        {"ruleGroups", rule_groups},
        {"fields", header.fields},
        {"identityFields", header.identity_fields},
        {"parentField", header.parent_field ? Json(*header.parent_field) : Json()},
        {"badWhen", header.bad_when ? Json(*header.bad_when) : Json()},
        {"nodeCount", file.graph.node_count()},
        {"edgeCount", file.graph.edge_count()},
        {"stepCount", timeline.step_count()},
        {"movesByRule", moves_by_rule},
        {"summary", summary},
        {"chart", ChartJson()},
        {"passedLimit", passed_limit},
        {"playback", recording ? PlaybackJson() : Json()},
    };
  }

  const GraphFile& file;
  const TraceHeader header;
  TreeFollower follower;
  Timeline timeline;
  const std::vector<std::size_t> rule_groups;
  std::vector<std::uint64_t> moves_by_rule;
  // Faults too.
  std::uint64_t move_count = 0;
  std::vector<Toggle> toggles;
  // The moves that are events, and what they did.
  std::vector<std::pair<std::uint64_t, std::string>> events;
  Node start_degree = 0;
  TraceSummary summary;
  std::optional<Recording> recording;
  // Such as "5,000 nodes". Empty while there is a recording.
  std::string passed_limit;
};

Page::Page(const PageLimits& limits) : limits_(limits) {}

Page::~Page() = default;

void Page::Open(const GraphFile& file, const TraceHeader& header) {
  contents_ = std::make_unique<Contents>(file, header);
  contents_->Enforce(limits_);
  if (contents_->passed_limit.empty()) {
    contents_->recording.emplace(file.graph.node_count(), header.fields.size());
  }
}

void Page::Start(Node v, std::span<const std::string> values) {
  Contents& trace = *contents_;
  for (std::uint32_t field = 0; field < values.size(); ++field) {
    trace.follower.Set(v, field, values[field]);
  }
  trace.start_degree = trace.follower.degree();
  if (trace.recording) trace.recording->Start(v, values);
  trace.Enforce(limits_);
}

void Page::Step(std::span<const TraceMove> moves) {
  Contents& trace = *contents_;
  trace.timeline.BeginStep();
  if (trace.recording) trace.recording->BeginStep(moves.size());
  for (const TraceMove& move : moves) {
    trace.Count(move);
    if (trace.recording) trace.recording->Add(move);
    trace.Enforce(limits_);
  }
  trace.timeline.EndStep(trace.follower.degree());
}

void Page::Close(const TraceSummary& summary) { contents_->summary = summary; }

void Page::Write(std::ostream& out) const {
  if (contents_ == nullptr) return out.setstate(std::ios::failbit);
  const Contents& trace = *contents_;
  const Graph& graph = trace.file.graph;
  std::string_view rest = kPageMarkup;
  const auto copy_up_to = [&](std::string_view slot) -> std::ostream& {
    const std::size_t at = rest.find(slot);
    out << rest.substr(0, at);
    rest.remove_prefix(at + slot.size());
    return out;
  };
  copy_up_to("{{style}}") << kPageStyle;
  copy_up_to("{{last tree}}");
  if (!trace.recording && trace.header.parent_field && graph.node_count() <= limits_.drawn_nodes &&
      graph.edge_count() <= limits_.edges) {
    WriteSvgTree(out, trace.file, trace.follower.tree());
  }
  copy_up_to("{{trace}}") << ScriptData(trace.TraceJson());
  copy_up_to("{{script}}") << kPageScript << rest;
}

}  // namespace stillwood::internal
