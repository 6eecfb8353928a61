#include <algorithm>
#include <limits>

#include "absl/container/flat_hash_map.h"
#include "graph/src/topology.h"
#include "io/src/events_script.h"
#include "io/src/text/catch_read_errors.h"
#include "io/src/text/coordinates.h"
#include "workbench/src/trace/trace_file.h"
#include "workbench/src/trace/trace_line.h"

namespace stillwood::internal {
namespace {

// The header's list of rules, or of fields. Two rules may have one name.
class NameList {
 public:
  NameList(const char* kind, const TextInput& input) : kind_(kind), input_(input) {}

  std::vector<std::string> Read(const TraceValue& list) {
    std::vector<std::string> names;
    for (const TraceValue& name : list.Items()) {
      indices_.emplace(name.Text(), names.size());
      names.push_back(name.Text());
    }
    return names;
  }

  std::uint32_t IndexOf(const std::string& name) const {
    const auto found = indices_.find(name);
    if (found == indices_.end()) input_.Fail("the header lists no ", kind_, " ", Quoted(name));
    return found->second;
  }

 private:
  const char* kind_;
  const TextInput& input_;
  absl::flat_hash_map<std::string, std::uint32_t> indices_;
};

class TraceReader {
 public:
  TraceReader(TextInput& input, TraceSink& sink)
      : input_(input), sink_(sink), rules_("rule", input), fields_("field", input) {}

  void Read(GraphFile& file) {
    ReadHeader();
    file = ReadNodes();
    graph_ = &file.graph;
    topology_.emplace(file.graph);
    if (const absl::Status possible = topology_->ApplyAll(header_.absent.value_or(Burst()));
        !possible.ok()) {
      FailAt(1, "\"absent\" names what the trace's graph lacks");
    }
    sink_.Open(file, header_);
    for (Node v = 0; v < node_count_; ++v) ReadStart(v);
    const TraceSummary summary = ReadSteps();
    if (input_.NextContentLine("")) input_.Fail("the trace goes on after its summary");
    sink_.Close(summary);
  }

 private:
  // Valid until the next call.
  TraceValue NextLine() {
    const std::optional<std::string_view> text = input_.NextContentLine("");
    if (!text) input_.Fail("the trace is cut short: it has no summary");
    line_ = nlohmann::json::parse(*text, nullptr, /*allow_exceptions=*/false);
    if (!line_.is_object()) {
      input_.Fail(node_count_ == 0
                      ? "this is no Stillwood trace"
                      : "the line is no JSON object; the trace is damaged or cut short");
    }
    return {line_, "the line", input_};
  }

  void ReadHeader() {
    if (input_.Peek().empty()) FailAt(0, "the file is empty");
    const TraceValue header = NextLine();
    if (!header.Has("format") || header["format"].Text() != kTraceFormat) {
      input_.Fail("this is no Stillwood trace");
    }
    const std::uint64_t version = header["version"].Whole(1, std::numeric_limits<int>::max());
    if (version > kTraceVersion) {
      input_.Fail("a trace of version ", version, " needs a later Stillwood; this one reads up to ",
                  kTraceVersion);
    }
    node_count_ = static_cast<Node>(header["nodes"].Whole(1, input_.limits().nodes));
    header_ = {header["protocol"].Text(), rules_.Read(header["rules"]),
               fields_.Read(header["fields"])};
    for (const TraceValue& field : header["identities"].Items()) {
      header_.identity_fields.push_back(fields_.IndexOf(field.Text()));
    }
    if (header.Has("parent")) header_.parent_field = fields_.IndexOf(header["parent"].Text());
    if (version >= 2 && header.Has("absent")) ReadAbsent(header["absent"]);
    if (version >= 2 && header.Has("set")) {
      header["set"].ForEachMember([&](const std::string& name, const TraceValue& value) {
        header_.parameters.settings[name] = value.Text();
      });
    }
    if (version >= 2) ReadRootAndCaps(header);
    if (header.Has("shown")) ReadDisplay(header["shown"]);
    if (header.Has("loop_start")) header_.loop_start = header["loop_start"].Whole(0, UINT32_MAX);
    header_.on_copies = header.Has("reads");
    if (!header.Has("bad")) return;
    const TraceValue bad = header["bad"];
    header_.bad_when = {fields_.IndexOf(bad["field"].Text()), bad["value"].Text()};
  }

  void ReadDisplay(const TraceValue& shown) {
    const auto read = [&](const char* key, const NameList& known, std::vector<std::string>& names) {
      if (!shown.Has(key)) return;
      for (const TraceValue& name : shown[key].Items())
        known.IndexOf(names.emplace_back(name.Text()));
    };
    Display& display = header_.display;
    read("fields", fields_, display.fields);
    read("edges", fields_, display.edges);
    read("token", rules_, display.token);
    if (shown.Has("phase")) fields_.IndexOf(display.phase = shown["phase"].Text());
  }

  void ReadRootAndCaps(const TraceValue& header) {
    const auto cap_in = [](const TraceValue& cap) {
      return static_cast<Node>(cap.Whole(1, kNoNode));
    };
    TreeOptions& wanted = header_.parameters.wanted;
    if (header.Has("root")) wanted.root = {NodeIn(header["root"])};
    if (header.Has("max_degree")) wanted.max_degree = cap_in(header["max_degree"]);
    if (!header.Has("caps")) return;
    for (const TraceValue& entry : header["caps"].Items()) {
      const std::vector<TraceValue> pair = entry.Items(2);
      wanted.caps[NodeIn(pair[0])] = cap_in(pair[1]);
    }
  }

  void ReadAbsent(const TraceValue& list) {
    Burst& absent = header_.absent.emplace();
    for (const TraceValue& item : list.Items()) {
      const Event::Kind kind = absent.emplace_back(EventIn(item)).kind;
      if (kind != Event::Kind::kRemoveLink && kind != Event::Kind::kRemoveNode) {
        input_.Fail("\"absent\" can only remove");
      }
    }
  }

  GraphFile ReadNodes() {
    std::vector<std::string> names;
    std::vector<std::string> labels;
    std::vector<Edge> edges;
    std::vector<Position> positions;
    for (Node v = 0; v < node_count_; ++v) {
      const TraceValue line = NextLine();
      line["node"].Whole(v + 1, v + 1);
      names.push_back(line["name"].Text());
      if (line.Has("label")) {
        labels.resize(v);
        labels.push_back(line["label"].Text());
      }
      for (const TraceValue& link : line["links"].Items()) edges.push_back({NodeIn(link), v});
      if (v == 0 ? line.Has("goal") : !header_.goal.empty()) {
        header_.goal.push_back(line["goal"].is_null() ? kNoNode : NodeIn(line["goal"]));
      }
      if (v == 0 ? line.Has("ports") : !header_.parameters.ports.empty()) ReadPorts(line["ports"]);
      ReadValues(line);
      if (!line.Has("at")) continue;
      const std::vector<TraceValue> at = line["at"].Items(3);
      positions.resize(v, kNowhere);
      positions.push_back({at[0].Real(), at[1].Real(), at[2].Real()});
    }
    if (!positions.empty()) positions.resize(node_count_, kNowhere);
    Graph graph = *Graph::FromEdges(node_count_, edges);
    OrderValues(edges, graph);
    CheckPorts(graph);
    return {std::move(graph), NodeNames(std::move(names)).WithLabels(std::move(labels)),
            std::move(positions)};
  }

  void ReadPorts(const TraceValue& list) {
    std::vector<Node>& order = header_.parameters.ports.emplace_back();
    for (const TraceValue& neighbor : list.Items()) order.push_back(NodeIn(neighbor));
  }

  void CheckPorts(const Graph& graph) const {
    for (Node v = 0; v < header_.parameters.ports.size(); ++v) {
      std::vector<Node> order = header_.parameters.ports[v];
      std::ranges::sort(order);
      if (std::ranges::equal(order, graph.neighbors(v))) continue;
      input_.Fail("the ports of node ", v + 1, " must name each of its neighbours once");
    }
  }

  void ReadValues(const TraceValue& line) {
    if (line.Has("weights")) {
      line["weights"].ForEachMember([&](const std::string& name, const TraceValue& list) {
        std::vector<std::int64_t>& values = header_.parameters.of_edges[name];
        for (const TraceValue& weight : list.Items(line["links"].Items().size())) {
          values.push_back(weight.Integer());
        }
      });
    }
    if (line.Has("inputs")) {
      line["inputs"].ForEachMember([&](const std::string& name, const TraceValue& input) {
        header_.parameters.of_nodes[name].push_back(input.Integer());
      });
    }
  }

  // From the order of the lines to that of the graph's edges.
  void OrderValues(const std::vector<Edge>& listed, const Graph& graph) {
    for (const auto& [name, values] : header_.parameters.of_nodes) {
      if (values.size() != node_count_)
        input_.Fail("only some nodes have the input ", Quoted(name));
    }
    for (auto& [name, values] : header_.parameters.of_edges) {
      if (values.size() != listed.size() || listed.size() != graph.edge_count()) {
        input_.Fail("the links do not have one ", Quoted(name), " each");
      }
      std::vector<std::pair<Edge, std::int64_t>> pairs(listed.size());
      for (std::size_t i = 0; i < listed.size(); ++i) {
        pairs[i] = {{std::min(listed[i].u, listed[i].v), std::max(listed[i].u, listed[i].v)},
                    values[i]};
      }
      std::ranges::sort(pairs);
      for (std::size_t i = 0; i < pairs.size(); ++i) values[i] = pairs[i].second;
    }
  }

  void ReadStart(Node v) {
    const TraceValue line = NextLine();
    line["step"].Whole(0, 0);
    line["node"].Whole(v + 1, v + 1);
    std::vector<std::string> values;
    for (auto& change : ChangesIn(line)) values.push_back(std::move(change.second));
    if (values.size() != header_.fields.size()) input_.Fail("a start must set every field");
    sink_.Start(v, values);
  }

  TraceSummary ReadSteps() {
    std::vector<std::uint64_t> last_step_of(node_count_);
    std::vector<TraceMove> moves;
    std::uint64_t step = 0;
    while (true) {
      const TraceValue line = NextLine();
      const bool ends = line.Has("summary");
      if (ends || line["step"].Whole(std::max<std::uint64_t>(step, 1), step + 1) != step) {
        if (!moves.empty()) sink_.Step(moves);
        if (ends) return SummaryIn(line, step);
        moves.clear();
        ++step;
      }
      const TraceMove& move = moves.emplace_back(MoveIn(line));
      if (!move.event && std::exchange(last_step_of[move.node], step) == step) {
        input_.Fail("node ", move.node + 1, " is in step ", step, " twice");
      }
      if ((move.rule == TraceMove::kFault) != (moves[0].rule == TraceMove::kFault)) {
        input_.Fail("step ", step, " has both moves and faults");
      }
    }
  }

  Event EventIn(const TraceValue& value) const {
    const std::vector<TraceValue> items = value.Items();
    const std::string word = items.empty() ? "" : items[0].Text();
    const auto* const verb = std::ranges::find(kEventVerbs, word, &EventVerb::word);
    if (verb == kEventVerbs.end() || verb->kind == Event::Kind::kCorrupt ||
        items.size() != 1 + verb->nodes) {
      input_.Fail("an event must be a change of the graph and its nodes, as in [\"add-link\",1,2]");
    }
    return {verb->kind, NodeIn(items[1]), verb->nodes == 2 ? NodeIn(items[2]) : kNoNode};
  }

  Event Happen(const Event& event) {
    if (event.kind == Event::Kind::kAddLink && !graph_->HasEdge(event.u, event.v)) {
      input_.Fail("the event adds a link that no node lists");
    }
    const absl::Status possible =
        topology_->Apply(event, [](Node v) { return std::to_string(v + 1); });
    if (!possible.ok()) input_.Fail(std::string(possible.message()));
    return event;
  }

  TraceMove MoveIn(const TraceValue& line) {
    TraceMove move = {.node = NodeIn(line["node"]), .changes = ChangesIn(line)};
    if (!line.Has("fault")) move.rule = static_cast<int>(rules_.IndexOf(line["rule"].Text()));
    if (header_.absent && line.Has("fault") && line.Has("event"))
      move.event = Happen(EventIn(line["event"]));
    if (!line.Has("coins")) return move;
    move.coins = ParseUnsigned(line["coins"].Text());
    if (!move.coins) input_.Fail("coins must be the digits of a 64-bit number");
    return move;
  }

  // In the order of the fields.
  decltype(TraceMove::changes) ChangesIn(const TraceValue& line) const {
    decltype(TraceMove::changes) changes;
    line["set"].ForEachMember([&](const std::string& field, const TraceValue& value) {
      changes.emplace_back(fields_.IndexOf(field), value.Text());
    });
    std::ranges::sort(changes);
    return changes;
  }

  static TraceSummary SummaryIn(const TraceValue& line, std::uint64_t steps) {
    line["steps"].Whole(steps, steps);
    TraceSummary summary;
    for (const TraceValue& entry : line["summary"].Items()) {
      const std::vector<TraceValue> parts = entry.Items(2);
      summary.emplace_back(parts[0].Text(), parts[1].Text());
    }
    return summary;
  }

  Node NodeIn(const TraceValue& identity) const {
    return static_cast<Node>(identity.Whole(1, node_count_) - 1);
  }

  TextInput& input_;
  TraceSink& sink_;
  NameList rules_;
  NameList fields_;
  nlohmann::json line_;
  Node node_count_ = 0;
  TraceHeader header_;
  // Both are set once the nodes have been read.
  const Graph* graph_ = nullptr;
  std::optional<Topology> topology_;
};

}  // namespace

void ParseTrace(TextInput& input, GraphFile& file, TraceSink& sink) {
  TraceReader(input, sink).Read(file);
}

absl::Status ReadTrace(const std::string& path, GraphFile& file, TraceSink& sink) {
  return CatchReadErrors(path,
                         [&] {
                           TextInput input(OpenFile(path));
                           ParseTrace(input, file, sink);
                           return true;
                         })
      .status();
}

}  // namespace stillwood::internal
