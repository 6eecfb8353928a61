#include "tests/support/stored_cases.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"

namespace stillwood::internal {
namespace {

class CaseParser {
 public:
  // False if the word does not belong on such a line.
  bool Take(const std::vector<std::string>& line, std::size_t index) {
    const std::string& keyword = line.front();
    const std::string& word = line[index];
    if (keyword == "protocol") return TakeProtocol(word);
    if (keyword == "nodes") return TakeNodeCount(word);
    if (keyword == "root") return (stored_.protocol.root = NodeNamed(word)).has_value();
    if (keyword == "caps") return TakeCap(word);
    if (keyword == "edges") return TakeEdge(word);
    if (keyword == "steps") return TakeStep(word);
    if (keyword == "fires") return stored_.fires.push_back(word), true;
    const std::optional<Node> v = keyword == "node" ? NodeNamed(line[1]) : std::nullopt;
    return v && (index == 1 || TakeField(*v, word));
  }

  absl::StatusOr<StoredCase> Finish() && {
    if (!network_) return absl::InvalidArgumentError("no line gives the number of nodes");
    stored_.graph = Graph::FromEdges(network_->node_count(), edges_).value();
    stored_.start = RegistersOf(*network_);
    return std::move(stored_);
  }

 private:
  std::optional<Node> NodeNamed(const std::string& word) const {
    Node id = 0;
    if (!network_ || !absl::SimpleAtoi(word, &id) || id - 1 >= network_->node_count()) return {};
    return id - 1;
  }

  bool TakeProtocol(const std::string& word) {
    if (word == "stepwise") stored_.protocol.pace = MinDegree::Pace::kStepwise;
    if (word == "local") stored_.protocol.repair = MinDegree::Repair::kLocal;
    return word == "batch" || word == "stepwise" || word == "local" || word == "by-waves";
  }

  bool TakeNodeCount(const std::string& word) {
    constexpr Node kMostNodes = 1 << 20;
    Node count = 0;
    if (network_ || !absl::SimpleAtoi(word, &count) || count > kMostNodes) return false;
    network_.emplace(Graph::FromEdges(count, {}).value());
    return true;
  }

  bool TakeCap(const std::string& word) {
    const std::vector<std::string> parts = absl::StrSplit(word, absl::MaxSplits('=', 1));
    Node cap = 0;
    if (!absl::SimpleAtoi(parts.back(), &cap)) return false;
    if (parts.size() == 1) return stored_.protocol.max_degree = cap, true;
    const std::optional<Node> v = NodeNamed(parts.front());
    if (v) stored_.protocol.caps.emplace_back(*v, cap);
    return v.has_value();
  }

  bool TakeEdge(const std::string& word) {
    const std::pair<std::string, std::string> ends = absl::StrSplit(word, absl::MaxSplits('-', 1));
    const std::optional<Node> u = NodeNamed(ends.first);
    const std::optional<Node> v = NodeNamed(ends.second);
    if (u && v) edges_.push_back({*u, *v});
    return u && v;
  }

  bool TakeStep(const std::string& word) {
    for (const auto name : absl::StrSplit(word, ',')) {
      const std::optional<Node> v = NodeNamed(std::string(name));
      if (!v) return false;
      stored_.steps.push_back(*v);
    }
    stored_.steps.push_back(kNoNode);
    return true;
  }

  bool TakeField(Node v, const std::string& word) {
    const std::pair<std::string, std::string> parts = absl::StrSplit(word, absl::MaxSplits('=', 1));
    Machine& machine = MachineOf(*network_);
    const Field* const field = machine.schema().Find(parts.first);
    return field != nullptr &&
           field->Parse(parts.second, machine.register_at(machine.layout().slot_of(v)));
  }

  StoredCase stored_;
  std::vector<Edge> edges_;
  // It has no edges, and only holds the registers.
  std::optional<Network<MinDegree>> network_;
};

}  // namespace

absl::StatusOr<StoredCase> ParseCase(std::string_view text) {
  CaseParser parser;
  const std::vector<std::string> lines = absl::StrSplit(std::string(text), '\n');
  for (std::size_t number = 0; number < lines.size(); ++number) {
    if (lines[number].starts_with('#')) continue;
    const std::vector<std::string> words = absl::StrSplit(lines[number], ' ', absl::SkipEmpty());
    for (std::size_t index = 1; index < words.size(); ++index) {
      if (parser.Take(words, index)) continue;
      return absl::InvalidArgumentError(
          absl::StrCat("line ", number + 1, ": cannot read ", words[0], " ", words[index]));
    }
  }
  return std::move(parser).Finish();
}

CustomDaemon FollowSteps(std::vector<Node> steps, CustomDaemon then) {
  return [steps = std::move(steps), then = std::move(then),
          next = std::size_t{0}](Turn& turn) mutable {
    for (bool chose = false; next < steps.size();) {
      const Node v = steps[next++];
      if (v == kNoNode && chose) return;
      if (std::ranges::count(turn.enabled(), v, &Move::node) == 0) continue;
      turn.Choose(v);
      chose = true;
    }
    then(turn);
  };
}

}  // namespace stillwood::internal
