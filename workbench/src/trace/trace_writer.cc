#include <algorithm>
#include <nlohmann/json.hpp>
#include <ostream>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "io/src/events_script.h"
#include "io/src/text/coordinates.h"
#include "workbench/src/trace/trace_file.h"

namespace stillwood::internal {
namespace {

// Lines are put together by hand, which is several times as fast as building each as an object.
std::string AsJson(const nlohmann::json& value) {
  return value.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

// ["remove-link",3,4]
std::string EventJson(const Event& event) {
  return absl::StrCat("[\"", std::string(VerbOf(event).word), "\",", event.u + 1,
                      VerbOf(event).nodes == 2 ? absl::StrCat(",", event.v + 1) : "", "]");
}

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
      if (move.event) absl::StrAppend(&line_, R"(,"event":)", EventJson(*move.event));
      if (move.coins) absl::StrAppend(&line_, R"(,"coins":")", *move.coins, "\"");
      line_ += R"(,"set":{)";
      for (const auto& [field, value] : move.changes) AppendField(field, value);
      out_ << line_ << "}}\n";
    }
  }

  void Close(const TraceSummary& summary) override {
    nlohmann::json lines = nlohmann::json::array();
    for (const auto& [label, text] : summary) lines.push_back(nlohmann::json::array({label, text}));
    out_ << R"({"steps":)" << steps_ << R"(,"summary":)" << AsJson(lines) << "}\n";
  }

 private:
  void WriteHeader(Node node_count, const TraceHeader& header) {
    nlohmann::json identities = nlohmann::json::array();
    for (const std::uint32_t field : header.identity_fields) {
      identities.push_back(header.fields[field]);
    }
    out_ << R"({"format":")" << kTraceFormat << R"(","version":)"
         << (header.absent || !header.parameters.empty() ? kTraceVersion : 1) << R"(,"protocol":)"
         << AsJson(header.protocol) << R"(,"nodes":)" << node_count << R"(,"rules":)"
         << AsJson(header.rules) << R"(,"fields":)" << AsJson(header.fields) << R"(,"identities":)"
         << AsJson(identities);
    if (header.parent_field) out_ << R"(,"parent":)" << fields_[*header.parent_field];
    if (header.bad_when) {
      out_ << R"(,"bad":{"field":)" << fields_[header.bad_when->first] << R"(,"value":)"
           << AsJson(header.bad_when->second) << '}';
    }
    const Settings& settings = header.parameters.settings;
    if (!settings.empty()) out_ << R"(,"set":)" << AsJson(settings);
    if (header.absent) {
      const auto append = [](std::string* text, const Event& event) { *text += EventJson(event); };
      out_ << R"(,"absent":[)" << absl::StrJoin(*header.absent, ",", append) << ']';
    }
    out_ << "}\n";
  }

  void WriteNode(Node v, const GraphFile& file, const TraceHeader& header) {
    out_ << R"({"node":)" << v + 1 << R"(,"name":)" << AsJson(file.names[v]) << R"(,"links":[)";
    const char* comma = "";
    for (const Node u : file.graph.neighbors(v)) {
      if (u < v) out_ << std::exchange(comma, ",") << u + 1;
    }
    out_ << ']';
    if (!file.positions.empty() && IsSomewhere(file.positions[v])) {
      out_ << R"(,"at":)" << AsJson(file.positions[v]);
    }
    WriteValues(v, file.graph, header.parameters);
    if (!header.goal.empty()) {
      out_ << R"(,"goal":)" << (header.goal[v] == kNoNode ? "null" : AsJson(header.goal[v] + 1));
    }
    out_ << "}\n";
  }

  void WriteValues(Node v, const Graph& graph, const ParameterValues& parameters) {
    ValueLists weights;
    for (const auto& [name, values] : parameters.of_edges) {
      std::vector<std::int64_t>& list = weights[name];
      for (const Node u : graph.neighbors(v)) {
        const auto place = std::ranges::lower_bound(edges_, Edge{u, v}) - edges_.begin();
        if (u < v) list.push_back(values[static_cast<std::size_t>(place)]);
      }
    }
    if (!weights.empty()) out_ << R"(,"weights":)" << AsJson(weights);
    std::map<std::string, std::int64_t> inputs;
    for (const auto& [name, values] : parameters.of_nodes) inputs[name] = values[v];
    if (!inputs.empty()) out_ << R"(,"inputs":)" << AsJson(inputs);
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
