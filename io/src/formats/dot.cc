// DOT. Graphviz's own parser crashes on long tokens and when memory runs out, so this one is ours.
#include <deque>
#include <map>
#include <set>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "io/src/formats/dot_lexer.h"
#include "io/src/formats/xml.h"

namespace stillwood::internal {
namespace {

// Plain text only: not a record's fields, nor a pattern such as the default, "\N".
std::string PlainLabel(std::string_view label) {
  if (label.find('|') != label.npos) return "";
  std::string text;
  while (!label.empty()) {
    text += TakeUntil(label, '\\');
    if (label.empty()) break;
    if (label[0] == 'N' || label[0] == 'G') return "";
    text += std::string_view("nlr").find(label[0]) == label.npos ? label[0] : ' ';
    label.remove_prefix(1);
  }
  return WithoutEntities(text);
}

class DotParser {
 public:
  DotParser(std::string_view text, const Limits& limits, const Attributes& wanted)
      : text_(text), token_(TakeDotToken(text_)), limits_(limits), document_{&wanted} {}

  Document Parse() && {
    is_strict_ = Accept("strict");
    document_.directed = Accept("digraph");
    if (!document_.directed) Expect("graph");
    if (IsAtId()) TakeId();
    ReadBody(subgraphs_.emplace_back());
    if (token_.kind != Kind::kEnd)
      FailAt(token_.line, "found ", Quoted(token_.text),
             " after the graph; the file must hold only one");
    return std::move(document_);
  }

 private:
  using Kind = DotToken::Kind;
  using Nodes = std::set<std::size_t>;

  struct Subgraph {
    // Left empty in the graph itself, which is never an end of an edge.
    Nodes nodes;
    AttributeTexts defaults;
    AttributeTexts edge_defaults;
    // A subgraph that is named again still has its earlier nodes.
    std::map<std::string, Subgraph*> named;
  };

  void ReadBody(Subgraph& subgraph) {
    CheckLimit(token_.line, open_.size() + 1, limits_.nesting, "levels of nesting");
    Expect("{");
    open_.push_back(&subgraph);
    while (!Accept("}")) {
      if (!Accept(";")) ReadStatement();
    }
    open_.pop_back();
  }

  void ReadStatement() {
    if (const bool is_node = Accept("node"); is_node || Accept("edge")) {
      AttributeTexts& defaults = is_node ? open_.back()->defaults : open_.back()->edge_defaults;
      for (auto& [name, value] : ReadAttributes()) defaults[name] = std::move(value);
    } else if (Accept("graph")) {
      ReadAttributes();
    } else {
      ReadNodesAndEdges();
    }
  }

  void ReadNodesAndEdges() {
    Nodes listed;
    const Nodes* left = ReadEnd(listed);
    bool has_edges = false;
    // Those within a subgraph at an end are not this statement's.
    std::vector<std::size_t> edges;
    for (Nodes next; Accept(document_.directed ? "->" : "--"); has_edges = true) {
      next.clear();
      const Nodes* right = ReadEnd(next);
      AddEdges(*left, *right, edges);
      listed.swap(next);
      left = right == &next ? &listed : right;
    }
    const AttributeTexts attributes = ReadAttributes();
    if (has_edges) {
      for (const std::size_t edge : edges) SetOfEdge(attributes, edge);
    } else {
      for (const std::size_t node : listed) SetOfNode(attributes, document_.nodes[node]);
    }
  }

  void SetOfNode(const AttributeTexts& attributes, Document::NodeEntry& node) const {
    for (const auto& [name, value] : attributes) {
      if (name == "pos") node.coordinates = {};
      if (name == "label") node.label.clear();
      document_.Set(node, name, name == "label" ? PlainLabel(value) : value);
    }
  }

  void SetOfEdge(const AttributeTexts& attributes, std::size_t edge) {
    for (const auto& [name, value] : attributes) document_.Set(document_.edges[edge], name, value);
  }

  // A subgraph's nodes, or `listed` with those of "a, b:port". "a = b" has none.
  const Nodes* ReadEnd(Nodes& listed) {
    if (!IsAtId()) return &ReadSubgraph().nodes;
    do {
      const std::uint64_t line = token_.line;
      const std::string name = TakeId();
      if (listed.empty() && Accept("=")) {
        TakeId();
        break;
      }
      listed.insert(Mention(name, line));
      while (Accept(":")) TakeId();
    } while (Accept(","));
    return &listed;
  }

  Subgraph& ReadSubgraph() {
    Subgraph* nameless = nullptr;
    Subgraph*& subgraph = Accept("subgraph") && IsAtId() ? open_.back()->named[TakeId()] : nameless;
    if (subgraph == nullptr) subgraph = &subgraphs_.emplace_back();
    ReadBody(*subgraph);
    return *subgraph;
  }

  std::size_t Mention(const std::string& name, std::uint64_t line) {
    const auto [entry, is_new] = numbers_.emplace(name, numbers_.size());
    if (is_new) document_.nodes.push_back({name, line});
    for (Subgraph* subgraph : open_) {
      if (is_new) SetOfNode(subgraph->defaults, document_.nodes.back());
      if (subgraph != open_.front()) subgraph->nodes.insert(entry->second);
    }
    return entry->second;
  }

  // Appends their indices to `edges`.
  void AddEdges(const Nodes& sources, const Nodes& targets, std::vector<std::size_t>& edges) {
    const std::uint64_t count = sources.size() * targets.size();
    if (count == 0) return;
    if (count > 1) implied_edges_ += count;
    CheckLimit(token_.line, implied_edges_, limits_.edges_between_groups,
               "edges between groups of nodes");
    for (const std::size_t u : sources) {
      for (const std::size_t v : targets) {
        const auto ends = document_.directed || u < v ? std::pair(u, v) : std::pair(v, u);
        const std::size_t next = document_.edges.size();
        edges.push_back(is_strict_ ? edge_of_ends_.try_emplace(ends, next).first->second : next);
        if (edges.back() != next) continue;
        document_.edges.push_back({document_.nodes[u].name, document_.nodes[v].name, token_.line});
        for (const Subgraph* subgraph : open_) SetOfEdge(subgraph->edge_defaults, next);
      }
    }
  }

  AttributeTexts ReadAttributes() {
    AttributeTexts attributes;
    while (Accept("[")) {
      while (!Accept("]")) {
        const std::string name = Lowercase(TakeId());
        Expect("=");
        const bool is_markup = token_.kind == Kind::kHtml && name == "label";
        const std::string value = TakeId();
        if (document_.IsOfUse(name)) attributes[name] = is_markup ? "" : value;
        if (!Accept(",")) Accept(";");
      }
    }
    return attributes;
  }

  bool IsAtId() const { return token_.kind == Kind::kId || token_.kind == Kind::kHtml; }

  std::string TakeId() {
    if (!IsAtId()) Fail("a name");
    return std::exchange(token_, TakeDotToken(text_)).text;
  }

  bool Accept(std::string_view symbol) {
    if (token_.kind != Kind::kSymbol || token_.text != symbol) return false;
    token_ = TakeDotToken(text_);
    return true;
  }

  void Expect(std::string_view symbol) {
    if (!Accept(symbol))
      Fail(symbol == "{" && !open_.empty() ? "a node or a subgraph" : Quoted(symbol));
  }

  [[noreturn]] void Fail(const std::string& expected) const {
    if (token_.kind == Kind::kEnd)
      FailAt(token_.line, "the file is cut short: expected ", expected);
    FailAt(token_.line, "malformed DOT: expected ", expected, ", found ", Quoted(token_.text));
  }

  Scanner text_;
  DotToken token_;
  const Limits& limits_;
  std::deque<Subgraph> subgraphs_;
  std::vector<Subgraph*> open_;
  absl::flat_hash_map<std::string, std::size_t> numbers_;
  bool is_strict_ = false;
  // A strict graph merges repeated edges, and the later attributes hold.
  absl::flat_hash_map<std::pair<std::size_t, std::size_t>, std::size_t> edge_of_ends_;
  std::uint64_t implied_edges_ = 0;
  Document document_;
};

}  // namespace

Document ParseDot(TextInput& input, Findings& found) {
  return DotParser(input.ReadDocument(), input.limits(), found.attributes).Parse();
}

}  // namespace stillwood::internal
