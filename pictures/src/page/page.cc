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

Json OrNull(const auto& value) { return value ? Json(*value) : Json(); }

// As text, since the script's numbers have only 53 bits.
Json ConstantsJson(const auto& constants) {
  return JsonArray(constants, [](const auto& named) {
    return Json::array({named.first, JsonArray(named.second, [](std::int64_t value) {
                          return std::to_string(value);
                        })});
  });
}

Json RecordingJson(const Recording& recording) {
  return {
      {"moveCount", recording.move_count()},
      {"changeCount", recording.change_count()},
      {"values", recording.Values()},
      {"packed", recording.Packed()},
  };
}

Json DisplayJson(const Display& display) {
  return {{"fields", display.fields},
          {"phase", display.phase},
          {"edges", display.edges},
          {"token", display.token}};
}

// A tree within its caps needs no proof, and leaves all its nodes bad.
TraceHeader WithoutIdleMarks(TraceHeader header) {
  if (header.parameters.wanted.has_caps()) header.bad_when.reset();
  return header;
}

// The step, and the ends of a link that came or went in it, or a node twice.
using Toggle = std::array<std::uint64_t, 3>;

Json NetworkJson(const GraphFile& file, const Tree& tree, const ParameterValues& parameters,
                 const std::vector<Toggle>& toggles) {
  constexpr double kSide = 100'000;
  const Placement placement = PlaceNodes(file, tree);
  const TreeOptions& wanted = parameters.wanted;
  const auto nodes = std::views::iota(Node{0}, file.graph.node_count());
  return {
      {"names", JsonArray(nodes, [&](Node v) { return file.names[v]; })},
      {"labels", JsonArray(nodes, [&](Node v) { return file.names.label(v); })},
      {"x", JsonArray(placement.points, [](Point p) { return std::lround(p.x * kSide); })},
      {"y", JsonArray(placement.points, [](Point p) { return std::lround(p.y * kSide); })},
      {"spacing", std::max(1L, std::lround(placement.spacing * kSide))},
      {"edges", JsonArray(file.graph.Edges(), [](Edge e) { return std::pair(e.u, e.v); })},
      {"toggles", toggles},
      {"inputs", ConstantsJson(parameters.of_nodes)},
      {"weights", ConstantsJson(parameters.of_edges)},
      {"caps",
       wanted.has_caps() ? JsonArray(nodes, [&](Node v) { return wanted.CapOf(v); }) : Json()},
  };
}

}  // namespace

struct Page::Contents {
  Contents(const GraphFile& graph_file, const TraceHeader& trace_header)
      : file(graph_file),
        header(WithoutIdleMarks(trace_header)),
        follower(file, header),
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

  void Count(const TraceMove& move) {
    for (const auto& [field, value] : move.changes) follower.Set(move.node, field, value);
    if (move.event) Happen(*move.event);
    if (move.event && recording) {
      const Event& event = *move.event;
      events.push_back(
          {move_count, VerbOf(event).word, event.u, event.v == kNoNode ? event.u : event.v});
    }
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
        {"startDegree", OrNull(start_degree)},
        {"endDegree", OrNull(end_degree)},
        {"degree",
         JsonArray(timeline.spans(), [](const auto& span) { return OrNull(span.degree); })},
        {"active", JsonArray(timeline.spans(), &Timeline::Span::active)},
        {"fault", JsonArray(timeline.spans(), &Timeline::Span::has_fault)},
        {"movesByGroup", JsonArray(timeline.spans(), &Timeline::Span::moves_by_group)},
    };
  }

  Json PlaybackJson(const Judgement* judgement) const {
    return {
        {"network", NetworkJson(file, follower.tree(), header.parameters, toggles)},
        {"display", DisplayJson(judgement != nullptr ? judgement->display : header.display)},
        {"events", events},
        {"registers", RecordingJson(*recording)},
        {"enabled", judgement != nullptr ? RecordingJson(judgement->enabled) : Json()},
        {"legalityFlips", judgement != nullptr ? Json(judgement->legality_flips) : Json::array()},
    };
  }

  Json TraceJson(const Judgement* judgement) const {
    return {
        {"protocol", header.protocol},
        {"rules", header.rules},
        {"ruleGroups", rule_groups},
        {"fields", header.fields},
        {"identityFields", header.identity_fields},
        {"parentField", OrNull(header.parent_field)},
        {"badWhen", OrNull(header.bad_when)},
        {"nodeCount", file.graph.node_count()},
        {"edgeCount", file.graph.edge_count()},
        {"stepCount", timeline.step_count()},
        {"loopStart",
         header.loop_start < timeline.step_count() ? OrNull(header.loop_start) : Json()},
        {"movesByRule", moves_by_rule},
        {"summary", summary},
        {"chart", ChartJson()},
        {"passedLimit", passed_limit},
        {"playback", recording ? PlaybackJson(judgement) : Json()},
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
  Json events = Json::array();
  std::optional<Node> start_degree;
  std::optional<Node> end_degree;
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
  if (v + 1 == trace.file.graph.node_count()) trace.start_degree = trace.follower.Degree();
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
  if (trace.timeline.ends_span()) trace.timeline.SetDegree(trace.follower.Degree());
}

void Page::Close(const TraceSummary& summary) {
  if (contents_ == nullptr) return;
  Contents& trace = *contents_;
  trace.summary = summary;
  trace.end_degree = trace.follower.Degree();
  trace.timeline.SetDegree(trace.end_degree);
}

void Page::Write(std::ostream& out, const Judgement* judgement) const {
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
  if (!trace.recording && trace.end_degree && graph.node_count() <= limits_.drawn_nodes &&
      graph.edge_count() <= limits_.edges) {
    const auto [file, tree] = trace.follower.Survivors();
    WriteSvgTree(out, file, tree);
  }
  copy_up_to("{{trace}}") << ScriptData(trace.TraceJson(judgement));
  copy_up_to("{{script}}");
  for (const std::string_view module : kPageScript) out << module;
  out << rest;
}

}  // namespace stillwood::internal
