#include <algorithm>
#include <nlohmann/json.hpp>
#include <ostream>

#include "absl/strings/str_cat.h"
#include "io/src/events_script.h"
#include "io/src/text/coordinates.h"
#include "workbench/src/trace/trace_file.h"

namespace stillwood::internal {
namespace {

using OrderedJson = nlohmann::ordered_json;

std::string AsJson(const OrderedJson& value) {
  return value.dump(-1, ' ', false, OrderedJson::error_handler_t::replace);
}

// ["remove-link",3,4]
OrderedJson EventJson(const Event& event) {
  OrderedJson items = {VerbOf(event).word, event.u + 1};
  if (VerbOf(event).nodes == 2) items.push_back(event.v + 1);
  return items;
}

// Starts and steps are put together by hand, which is several times as fast as building objects.
class TraceLines final : public TraceSink {
 public:
  explicit TraceLines(std::ostream& out) : out_(out) {}

  void Open(const GraphFile& file, const TraceHeader& header) override {
    for (const std::string& rule : header.rules) rules_.push_back(AsJson(rule));
    for (const std::string& field : header.fields) fields_.push_back(AsJson(field));
    WriteHeader(file.graph.node_count(), header);
    if (!header.parameters.of_edges.empty()) edges_ = file.graph.Edges();
    for (Node v = 0; v < file.graph.node_count(); ++v) WriteNode(v, file, header);
  }

  void Start(Node v, std::span<const std::string> values) override {
    line_ = absl::StrCat(R"({"step":0,"node":)", v + 1, R"(,"set":{)");
    for (std::uint32_t field = 0; field < values.size(); ++field) AppendField(field, values[field]);
    out_ << line_ << "}}\n";
  }

  void Step(std::span<const TraceMove> moves) override {
    ++steps_;
    for (const TraceMove& move : moves) {
      line_ = absl::StrCat(R"({"step":)", steps_, R"(,"node":)", move.node + 1);
      if (move.rule == TraceMove::kFault) {
        line_ += R"(,"fault":true)";
      } else {
        absl::StrAppend(&line_, R"(,"rule":)", rules_[static_cast<std::size_t>(move.rule)]);
      }
      if (move.event) absl::StrAppend(&line_, R"(,"event":)", AsJson(EventJson(*move.event)));
      if (move.coins) absl::StrAppend(&line_, R"(,"coins":")", *move.coins, "\"");
      line_ += R"(,"set":{)";
      for (const auto& [field, value] : move.changes) AppendField(field, value);
      out_ << line_ << "}}\n";
    }
  }

  void Close(const TraceSummary& summary) override {
    out_ << AsJson({{"steps", steps_}, {"summary", summary}}) << '\n';
  }

 private:
  void WriteHeader(Node node_count, const TraceHeader& header) {
    OrderedJson line = {
        {"format", kTraceFormat},
        {"version", header.absent || !header.parameters.empty() ? kTraceVersion : 1},
        {"protocol", header.protocol},
        {"nodes", node_count},
        {"rules", header.rules},
        {"fields", header.fields},
        {"identities", OrderedJson::array()}};
    for (const std::uint32_t field : header.identity_fields) {
      line["identities"].push_back(header.fields[field]);
    }
    if (header.parent_field) line["parent"] = header.fields[*header.parent_field];
    if (const auto& bad = header.bad_when) {
      line["bad"] = {{"field", header.fields[bad->first]}, {"value", bad->second}};
    }
    const Display& display = header.display;
    if (!display.fields.empty()) line["shown"]["fields"] = display.fields;
    if (!display.phase.empty()) line["shown"]["phase"] = display.phase;
    if (!display.edges.empty()) line["shown"]["edges"] = display.edges;
    if (!display.token.empty()) line["shown"]["token"] = display.token;
    if (header.loop_start) line["loop_start"] = *header.loop_start;
    if (header.on_copies) line["reads"] = "copies";
    if (!header.parameters.settings.empty()) line["set"] = header.parameters.settings;
    const TreeOptions& wanted = header.parameters.wanted;
    if (!wanted.root.empty()) line["root"] = wanted.root.front() + 1;
    if (wanted.max_degree) line["max_degree"] = *wanted.max_degree;
    for (const auto& [v, cap] : wanted.caps) line["caps"].push_back({v + 1, cap});
    if (header.absent) {
      line["absent"] = OrderedJson::array();
      for (const Event& event : *header.absent) line["absent"].push_back(EventJson(event));
    }
    out_ << AsJson(line) << '\n';
  }

  void WriteNode(Node v, const GraphFile& file, const TraceHeader& header) {
    const std::span<const Node> neighbors = file.graph.neighbors(v);
    const std::span<const Node> earlier(neighbors.begin(), std::ranges::lower_bound(neighbors, v));
    OrderedJson line = {{"node", v + 1}, {"name", file.names[v]}, {"links", OrderedJson::array()}};
    for (const Node u : earlier) line["links"].push_back(u + 1);
    if (file.names.label(v) != file.names[v]) line["label"] = file.names.label(v);
    if (!file.positions.empty() && IsSomewhere(file.positions[v])) line["at"] = file.positions[v];
    for (const auto& [name, values] : header.parameters.of_edges) {
      OrderedJson& list = line["weights"][name] = OrderedJson::array();
      for (const Node u : earlier) {
        const auto place = std::ranges::lower_bound(edges_, Edge{u, v}) - edges_.begin();
        list.push_back(values[static_cast<std::size_t>(place)]);
      }
    }
    for (const auto& [name, values] : header.parameters.of_nodes) line["inputs"][name] = values[v];
    if (!header.parameters.ports.empty()) {
      line["ports"] = OrderedJson::array();
      for (const Node u : header.parameters.ports[v]) line["ports"].push_back(u + 1);
    }
    if (!header.goal.empty()) {
      line["goal"] = header.goal[v] == kNoNode ? OrderedJson() : OrderedJson(header.goal[v] + 1);
    }
    out_ << AsJson(line) << '\n';
  }

  // A value is made of digits, dashes, brackets, commas and names from the source, so it has
  // nothing to escape.
  void AppendField(std::uint32_t field, const std::string& value) {
    absl::StrAppend(&line_, line_.back() == '{' ? "" : ",", fields_[field], ":\"", value, "\"");
  }

  std::ostream& out_;
  // In JSON.
  std::vector<std::string> rules_;
  std::vector<std::string> fields_;
  // Only where they have weights.
  std::vector<Edge> edges_;
  std::string line_;
  std::uint64_t steps_ = 0;
};

}  // namespace

std::unique_ptr<TraceSink> TraceWriter(std::ostream& out) {
  return std::make_unique<TraceLines>(out);
}

}  // namespace stillwood::internal
