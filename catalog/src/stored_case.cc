#include "catalog/src/stored_case.h"

#include <utility>

#include "absl/strings/str_cat.h"

namespace stillwood::internal {
namespace {

std::string WrappedLines(const std::string& keyword, const std::vector<std::string>& words) {
  constexpr std::size_t kWidth = 100;
  std::string text;
  std::string line;
  for (const std::string& word : words) {
    if (!line.empty() && keyword.size() + line.size() + word.size() >= kWidth) {
      absl::StrAppend(&text, keyword, std::exchange(line, ""), "\n");
    }
    absl::StrAppend(&line, " ", word);
  }
  return line.empty() ? text : absl::StrCat(text, keyword, line, "\n");
}

// `reg` begins clean. Writing to it gives the fields of another alternative their defaults.
std::vector<std::string> Differences(const Schema& schema, const std::byte* due, std::byte* reg) {
  std::vector<std::string> words;
  for (const Field& field : schema.fields) {
    if (!field.Changed(reg, due)) continue;
    field.Write(reg, field.Read(due));
    words.push_back(absl::StrCat(field.name, "=", field.Format(due)));
  }
  return words;
}

}  // namespace

std::string FormatCase(const StoredCase& stored) {
  std::string text = absl::StrCat(
      "protocol ", stored.protocol.pace == MinDegree::Pace::kBatch ? "batch" : "stepwise",
      stored.protocol.repair == MinDegree::Repair::kLocal ? " local" : " by-waves", "\nnodes ",
      stored.graph.node_count(), "\n");
  const MinDegree& protocol = stored.protocol;
  if (protocol.root) absl::StrAppend(&text, "root ", *protocol.root + 1, "\n");
  std::vector<std::string> caps;
  if (protocol.max_degree) caps.push_back(absl::StrCat(*protocol.max_degree));
  for (const auto& [v, cap] : protocol.caps) caps.push_back(absl::StrCat(v + 1, "=", cap));
  text += WrappedLines("caps", caps);
  std::vector<std::string> edges;
  for (const auto [u, v] : stored.graph.Edges()) edges.push_back(absl::StrCat(u + 1, "-", v + 1));
  text += WrappedLines("edges", edges);

  const Network<MinDegree> network(stored.graph);
  const Schema& schema = MachineOf(network).schema();
  Registers clean = RegistersOf(network);
  for (Node v = 0; v < network.node_count(); ++v) {
    const std::size_t offset = v * schema.register_size;
    text += WrappedLines(absl::StrCat("node ", v + 1),
                         Differences(schema, &stored.start[offset], &clean[offset]));
  }

  std::vector<std::string> steps;
  std::string step;
  for (const Node v : stored.steps) {
    if (v == kNoNode) {
      steps.push_back(std::exchange(step, ""));
    } else {
      absl::StrAppend(&step, step.empty() ? "" : ",", v + 1);
    }
  }
  return text + WrappedLines("steps", steps) + WrappedLines("fires", stored.fires);
}

}  // namespace stillwood::internal
