#include "io/src/graphs/named_graph.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "io/src/graphs/lookalikes.h"

namespace stillwood::internal {
namespace {

// Admits only what each of the tree formats can hold.
void CheckName(std::string_view name, std::uint64_t line) {
  if (name.empty()) FailAt(line, "a node has an empty name");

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

}  // namespace

void NamedGraph::AddNode(std::string_view name, std::uint64_t line) {
  CheckLimit(line, mentions_.size() + 1, limits_.edges, "edges");
  mentions_.push_back({kNoNode, kNoNode});
  SetEnd(&Edge::u, name, line);
}

void NamedGraph::AddEdge(std::string_view u, std::string_view v, std::uint64_t line) {
  AddNode(u, line);
  SetEnd(&Edge::v, v, line);
}

void NamedGraph::AddNumberedEdges(std::span<const Edge> edges, std::uint64_t line) {
  const std::uint64_t room = limits_.edges - mentions_.size();
  if (edges.size() > room) FailPastLimit(line + room, limits_.edges, "edges");
  mentions_.insert(mentions_.end(), edges.begin(), edges.end());
}

void NamedGraph::AddFirstRow(std::string_view u, std::string_view v, std::uint64_t line) {
  AddNode(u, line);
  if (!v.empty()) SetEnd(&Edge::v, v, line);
  LookUpWaitingTexts();
  std::ranges::rotate(mentions_, mentions_.end() - 1);
}

void NamedGraph::AddNodeRange(std::uint64_t first, std::uint64_t count, std::uint64_t line) {
  for (std::uint64_t i = 0; i < count; ++i) AddNode(std::to_string(first + i), line);
}

void NamedGraph::SetEnd(Key Edge::* end, std::string_view name, std::uint64_t line) {
  if (const auto number = ParsePlainNumber(name); number && *number < kFirstText) {
    mentions_.back().*end = static_cast<Key>(*number);
    return;
  }
  CheckLimit(line, name.size(), limits_.name_bytes, "bytes in a name");
  waiting_names_[waiting_.size()] = name;
  waiting_.push_back({line, mentions_.size() - 1, end});
  if (waiting_.size() == TextTable::kBatch) LookUpWaitingTexts();
}

void NamedGraph::LookUpWaitingTexts() {
  std::array<Key, TextTable::kBatch> ranks;
  Key known = table_.size();
  table_.Number(std::span(waiting_names_).first(waiting_.size()), ranks);
  for (std::size_t i = 0; i < waiting_.size(); ++i) {
    const Waiting& text = waiting_[i];
    if (ranks[i] == known) {
      CheckName(waiting_names_[i], text.line);
      CheckLimit(text.line, ++known, limits_.nodes, "nodes");
    }
    mentions_[text.mention].*text.end = kFirstText + ranks[i];
  }
  waiting_.clear();
}

std::uint64_t NamedGraph::CountNames() {
  LookUpWaitingTexts();
  absl::flat_hash_set<Key> keys = {kNoNode};
  for (const auto [u, v] : mentions_) keys.insert({u, v});
  return keys.size() - 1;
}

template <class Renumber>
void NamedGraph::RenumberMentions(Renumber renumber) {
  for (auto& [u, v] : mentions_) {
    u = renumber(u);
    if (v != kNoNode) v = renumber(v);
  }
}

Listing NamedGraph::Finish(std::vector<Node>* added_nodes) && {
  LookUpWaitingTexts();
  Key largest = 0;
  for (const auto [u, v] : mentions_) largest = std::max({largest, u, v == kNoNode ? u : v});
  const bool is_dense = largest < kFirstText && largest / 4 <= mentions_.size();
  NodeNames names = is_dense ? NumberByTable(largest) : NumberByHashing();
  CheckLimit(0, names.size(), limits_.nodes, "nodes");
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
  std::vector<std::string> texts = table_.Texts();
  table_ = {};

  std::vector<std::string> names;
  names.reserve(texts.size());
  std::vector<Node> node_of_text(texts.size(), kNoNode);
  absl::flat_hash_map<Key, Node> node_of_number;
  // The first so many texts have their ranks for numbers. Often all do, which spares a cache miss.
  Node in_step = 0;
  RenumberMentions([&](Key key) {
    const bool is_text = key >= kFirstText;
    if (is_text && key - kFirstText < in_step) return key - kFirstText;
    Node& node = is_text ? node_of_text[key - kFirstText]
                         : node_of_number.try_emplace(key, kNoNode).first->second;
    if (node == kNoNode) {
      node = static_cast<Node>(names.size());
      names.push_back(is_text ? std::move(texts[key - kFirstText]) : std::to_string(key));
      if (node == in_step && key == kFirstText + node) ++in_step;
    }
    return node;
  });
  if (invisibles_ == Invisibles::kAreAccidents) {
    const std::vector<Node> joined = JoinInvisibleTwins(names, found_);
    if (!joined.empty()) RenumberMentions([&](Node node) { return joined[node]; });
  }
  if (std::ranges::all_of(names, IsDigits)) return SortNumerically(std::move(names));
  NoteLookalikes(names, found_);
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

  NoteLookalikes(names, found_);
  std::vector<std::string> sorted(names.size());
  for (Node node = 0; node < names.size(); ++node) sorted[rank[node]] = std::move(names[node]);
  return NodeNames(std::move(sorted));
}

}  // namespace stillwood::internal
