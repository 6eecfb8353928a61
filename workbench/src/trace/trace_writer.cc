#include <nlohmann/json.hpp>
#include <ostream>

#include "absl/strings/str_cat.h"
#include "stillwood/internal/trace/trace_file.h"
#include "stillwood/io/internal/coordinates.h"

namespace stillwood::internal {
namespace {

// Lines are put together by hand, which is several times as fast as building each as an object.
std::string AsJson(const nlohmann::json& value) {
  return value.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

class TraceLines final : public StoryListener {
 public:
  explicit TraceLines(std::ostream& out) : out_(out) {}

  void Open(const GraphFile& file, const StoryOpening& opening) override {
    for (const std::string& rule : opening.rules) rules_.push_back(AsJson(rule));
    for (const std::string& field : opening.fields) fields_.push_back(AsJson(field));
    WriteHeader(file.graph.node_count(), opening);
    for (Node v = 0; v < file.graph.node_count(); ++v) WriteNode(v, file, opening);
  }

  void Start(Node v, std::span<const std::string> values) override {
    line_ = absl::StrCat(R"({"step":0,"node":)", v + 1, R"(,"set":{)");
    for (std::uint32_t field = 0; field < values.size(); ++field) AppendField(field, values[field]);
    out_ << line_ << "}}\n";
  }

  void Step(std::span<const StoryMove> moves) override {
    ++steps_;
    for (const StoryMove& move : moves) {
      line_ = absl::StrCat(R"({"step":)", steps_, R"(,"node":)", move.node + 1);
      if (move.rule == StoryMove::kFault) {
        line_ += R"(,"fault":true)";
      } else {
        absl::StrAppend(&line_, R"(,"rule":)", rules_[static_cast<std::size_t>(move.rule)]);
      }
      if (move.coins) absl::StrAppend(&line_, R"(,"coins":")", *move.coins, "\"");
      line_ += R"(,"set":{)";
      for (const auto& [field, value] : move.changes) AppendField(field, value);
      out_ << line_ << "}}\n";
    }
  }

  void Close(const StorySummary& summary) override {
    nlohmann::json lines = nlohmann::json::array();
    for (const auto& [label, text] : summary) lines.push_back(nlohmann::json::array({label, text}));
    out_ << R"({"steps":)" << steps_ << R"(,"summary":)" << AsJson(lines) << "}\n";
  }

 private:
  void WriteHeader(Node node_count, const StoryOpening& opening) {
    nlohmann::json identities = nlohmann::json::array();
    for (const std::uint32_t field : opening.identity_fields) {
      identities.push_back(opening.fields[field]);
    }
    out_ << R"({"format":")" << kTraceFormat << R"(","version":)" << kTraceVersion
         << R"(,"protocol":)" << AsJson(opening.protocol) << R"(,"nodes":)" << node_count
         << R"(,"rules":)" << AsJson(opening.rules) << R"(,"fields":)" << AsJson(opening.fields)
         << R"(,"identities":)" << AsJson(identities);
    if (opening.parent_field) out_ << R"(,"parent":)" << fields_[*opening.parent_field];
    if (opening.bad_when) {
      out_ << R"(,"bad":{"field":)" << fields_[opening.bad_when->first] << R"(,"value":)"
           << AsJson(opening.bad_when->second) << '}';
    }
    out_ << "}\n";
  }

  void WriteNode(Node v, const GraphFile& file, const StoryOpening& opening) {
    out_ << R"({"node":)" << v + 1 << R"(,"name":)" << AsJson(file.names[v]) << R"(,"links":[)";
    const char* comma = "";
    for (const Node u : file.graph.neighbors(v)) {
      if (u < v) out_ << std::exchange(comma, ",") << u + 1;
    }
    out_ << ']';
    if (!file.positions.empty() && IsSomewhere(file.positions[v])) {
      out_ << R"(,"at":)" << AsJson(file.positions[v]);
    }
    if (!opening.goal.empty()) {
      out_ << R"(,"goal":)" << (opening.goal[v] == kNoNode ? "null" : AsJson(opening.goal[v] + 1));
    }
    out_ << "}\n";
  }

  // A value is digits, a dash or a name from the source, so it has nothing to escape.
  void AppendField(std::uint32_t field, const std::string& value) {
    absl::StrAppend(&line_, line_.back() == '{' ? "" : ",", fields_[field], ":\"", value, "\"");
  }

  std::ostream& out_;
  // In JSON.
  std::vector<std::string> rules_;
  std::vector<std::string> fields_;
  std::string line_;
  std::uint64_t steps_ = 0;
};

}  // namespace

std::unique_ptr<StoryListener> TraceWriter(std::ostream& out) {
  return std::make_unique<TraceLines>(out);
}

}  // namespace stillwood::internal
