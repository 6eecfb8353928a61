#include "stillwood/io/internal/named_graph.h"

#include <algorithm>
#include <deque>
#include <numeric>
#include <string>
#include <utility>

#include "absl/container/flat_hash_map.h"

namespace stillwood::internal {
namespace {

// A number that prints back as the same text.
std::optional<std::uint64_t> ParsePlainNumber(std::string_view name) {
  return name.size() > 1 && name[0] == '0' ? std::nullopt : ParseUnsigned(name);
}

// Admits only what each of the tree formats can hold.
void CheckName(std::string_view name, std::uint64_t line, const Limits& limits) {
  if (name.empty()) FailAt(line, "a node has an empty name");
  if (name.size() > limits.name_bytes) FailPastLimit(line, limits.name_bytes, "bytes in a name");
  const auto is_control = [](unsigned char c) { return c < ' ' && c != '\t' && c != '\n'; };
  const auto has = [name](std::string_view part) { return name.find(part) != name.npos; };
  if (std::ranges::any_of(name, is_control) || has("\xEF\xBF\xBE") || has("\xEF\xBF\xBF") ||
      has("\n\xEF\xBB\xBF")) {
    FailAt(line, "the name ", Quoted(name), " has a control character");
  }
  if (!IsUtf8(name)) FailAt(line, "a name has a character that Unicode does not allow");
}

bool IsNumericallyLess(std::string_view a, std::string_view b) {
  a.remove_prefix(std::min(a.find_first_not_of('0'), a.size()));
  b.remove_prefix(std::min(b.find_first_not_of('0'), b.size()));
  return a.size() != b.size() ? a.size() < b.size() : a < b;
}

// Spreadsheets and data frames turn 7 into 7.0 or 007 in some columns only, and people vary case.
void NoteLookalikes(const std::vector<std::string>& names, TextInput& input) {
  absl::flat_hash_map<std::string, const std::string*> by_essence;
  for (const std::string& name : names) {
    std::string_view essence = Trim(name);
    if (essence.ends_with(".0") || essence.ends_with(",0")) essence.remove_suffix(2);
    while (essence.size() > 1 && essence[0] == '0' && IsDigit(essence[1])) essence.remove_prefix(1);
    const auto [other, is_new] = by_essence.try_emplace(Lowercase(essence), &name);
    if (!is_new) {
      input.Note("names are text, so ", Quoted(*other->second), " and ", Quoted(name),
                 " are different nodes");
      return;
    }
  }
}

}  // namespace

struct NamedGraph::Texts {
  // A deque, so that the views in `keys` stay valid.
  std::deque<std::string> names;
  absl::flat_hash_map<std::string_view, Key> keys;
};

NamedGraph::NamedGraph(TextInput& input) : input_(input), texts_(std::make_unique<Texts>()) {}

NamedGraph::~NamedGraph() = default;

NamedGraph::Key NamedGraph::KeyOf(std::string_view name, std::uint64_t line) {
  const auto number = ParsePlainNumber(name);
  if (number && *number < kFirstText) return static_cast<Key>(*number);
  if (const auto known = texts_->keys.find(name); known != texts_->keys.end()) return known->second;
  CheckName(name, line, input_.limits());
  const std::size_t count = texts_->names.size();
  if (count == input_.limits().nodes) FailPastLimit(line, count, "nodes");
  return texts_->keys[texts_->names.emplace_back(name)] = kFirstText + static_cast<Key>(count);
}

void NamedGraph::Mention(Edge keys, std::uint64_t line) {
  if (mentions_.size() == input_.limits().edges) FailPastLimit(line, mentions_.size(), "edges");
  mentions_.push_back(keys);
}

template <class Renumber>
void NamedGraph::RenumberMentions(Renumber renumber) {
  for (auto& [u, v] : mentions_) {
    u = renumber(u);
    if (v != kNoNode) v = renumber(v);
  }
}

Listing NamedGraph::Finish(std::vector<Node>* added_nodes) && {
  Key largest = 0;
  for (const auto [u, v] : mentions_) largest = std::max({largest, u, v == kNoNode ? u : v});
  const bool is_dense = largest < kFirstText && largest / 4 <= mentions_.size();
  NodeNames names = is_dense ? NumberByTable(largest) : NumberByHashing();
  if (names.size() > input_.limits().nodes) FailPastLimit(0, input_.limits().nodes, "nodes");
  if (added_nodes != nullptr) {
    for (const auto [u, v] : mentions_) {
      if (v == kNoNode) added_nodes->push_back(u);
    }
  }
  std::erase_if(mentions_, [](Edge mention) { return mention.v == kNoNode; });
  return {std::move(names), std::move(mentions_)};
}

NodeNames NamedGraph::NumberByTable(Key largest) {
  std::vector<bool> is_used(std::size_t{largest} + 1);
  for (const auto [u, v] : mentions_) {
    is_used[u] = true;
    if (v != kNoNode) is_used[v] = true;
  }
  std::vector<std::uint64_t> numbers;
  std::vector<Node> node_of(is_used.size());
  for (Key key = 0; key <= largest; ++key) {
    node_of[key] = static_cast<Node>(numbers.size());
    if (is_used[key]) numbers.push_back(key);
  }
  if (numbers.size() != node_of.size()) RenumberMentions([&](Key key) { return node_of[key]; });
  return NodeNames(std::move(numbers));
}

NodeNames NamedGraph::NumberByHashing() {
  texts_->keys = {};
  std::vector<std::string> names;
  std::vector<Node> node_of_text(texts_->names.size(), kNoNode);
  absl::flat_hash_map<Key, Node> node_of_number;
  RenumberMentions([&](Key key) {
    const bool is_text = key >= kFirstText;
    Node& node = is_text ? node_of_text[key - kFirstText]
                         : node_of_number.try_emplace(key, kNoNode).first->second;
    if (node == kNoNode) {
      node = static_cast<Node>(names.size());
      names.push_back(is_text ? std::move(texts_->names[key - kFirstText]) : std::to_string(key));
    }
    return node;
  });
  texts_.reset();
  if (std::ranges::all_of(names, IsDigits)) return SortNumerically(std::move(names));
  NoteLookalikes(names, input_);
  return NodeNames(std::move(names));
}

NodeNames NamedGraph::SortNumerically(std::vector<std::string> names) {
  std::vector<Node> order(names.size());
  std::iota(order.begin(), order.end(), Node{0});
  std::sort(order.begin(), order.end(), [&](Node a, Node b) {
    return IsNumericallyLess(names[a], names[b]) ||
           (a < b && !IsNumericallyLess(names[b], names[a]));
  });
  std::vector<Node> rank(names.size());
  std::vector<std::uint64_t> numbers;
  for (Node place = 0; place < order.size(); ++place) {
    rank[order[place]] = place;
    if (const auto number = ParsePlainNumber(names[order[place]])) numbers.push_back(*number);
  }
  RenumberMentions([&](Node node) { return rank[node]; });
  if (numbers.size() == names.size()) return NodeNames(std::move(numbers));

  NoteLookalikes(names, input_);
  std::vector<std::string> sorted(names.size());
  for (Node node = 0; node < names.size(); ++node) sorted[rank[node]] = std::move(names[node]);
  return NodeNames(std::move(sorted));
}

}  // namespace stillwood::internal
