#include "io/src/graphs/attributes.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>

#include "io/src/graphs/listing.h"
#include "io/src/graphs/name_index.h"
#include "io/src/text/text_input.h"

namespace stillwood::internal {
namespace {

// "3" or "3.0".
std::optional<std::int64_t> ParseWholeAttribute(std::string_view text) {
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  if (error == std::errc() && end == text.end()) return number;
  const std::optional<double> real = ParseReal(text);
  if (!real || !IsExactWholeNumber(std::abs(*real))) return std::nullopt;
  return static_cast<std::int64_t>(*real);
}

// One attribute's values, as they come in.
class AttributeColumn {
 public:
  AttributeColumn(const Attributes::Wanted& wanted, const GraphFile& file)
      : wanted_(wanted),
        names_(file.names),
        edges_(wanted.of_edges ? file.graph.Edges() : std::vector<Edge>()),
        values_(wanted.of_edges ? edges_.size() : file.graph.node_count()) {}

  // `v` is unused for a node.
  void Set(Node u, Node v, std::string_view text, std::uint64_t line) {
    std::size_t place = u;
    if (wanted_.of_edges) {
      if (u == v) return;
      const Edge edge = {std::min(u, v), std::max(u, v)};
      place = static_cast<std::size_t>(std::ranges::lower_bound(edges_, edge) - edges_.begin());
    }
    if (text.empty()) FailAt(line, Owner(place), " has no ", wanted_.name, Remedy());
    const std::optional<std::int64_t> value = ParseWholeAttribute(text);
    if (!value) {
      FailAt(line, "the ", wanted_.name, " of ", Owner(place), " is ", Quoted(text),
             ", but must be a whole number", Remedy());
    }
    if (values_[place].value_or(*value) != *value) {
      FailAt(line, Owner(place), " comes again, with another ", wanted_.name, Remedy());
    }
    values_[place] = value;
  }

  std::vector<std::int64_t> Finish() const {
    std::vector<std::int64_t> values;
    for (const std::optional<std::int64_t> value : values_) {
      if (!value) FailAt(0, Owner(values.size()), " has no ", wanted_.name, Remedy());
      values.push_back(*value);
    }
    return values;
  }

 private:
  std::string Owner(std::size_t place) const {
    if (!wanted_.of_edges) return "the node " + Quoted(names_[static_cast<Node>(place)]);
    return Concat("the edge between ", Quoted(names_[edges_[place].u]), " and ",
                  Quoted(names_[edges_[place].v]));
  }
  std::string Remedy() const { return Concat("; --set ", wanted_.parameter, "=none does without"); }

  const Attributes::Wanted& wanted_;
  const NodeNames& names_;
  std::vector<Edge> edges_;
  std::vector<std::optional<std::int64_t>> values_;
};

}  // namespace

bool Attributes::Wants(std::string_view name) const {
  return !wanted_.empty() && std::ranges::count(wanted_, Lowercase(name), &Wanted::name) != 0;
}

void Attributes::Keep(std::string_view name, std::string_view text, AttributeTexts& texts) const {
  if (Wants(name)) texts[Lowercase(name)] = Trim(text);
}

void Attributes::AddEdge(std::string_view u, std::string_view v, const AttributeTexts& texts,
                         std::uint64_t line) {
  if (!wanted_.empty()) Add(true, {std::string(u), std::string(v), "", line}, texts);
}

void Attributes::AddNode(std::string_view v, const AttributeTexts& texts, std::uint64_t line) {
  if (!wanted_.empty()) Add(false, {std::string(v), std::string(v), "", line}, texts);
}

void Attributes::Add(bool of_edges, Entry entry, const AttributeTexts& texts) {
  for (std::size_t i = 0; i < wanted_.size(); ++i) {
    if (wanted_[i].of_edges != of_edges) continue;
    const auto text = texts.find(wanted_[i].name);
    entry.text = text == texts.end() ? "" : text->second;
    found_[i].push_back(entry);
  }
}

ParameterValues Attributes::Resolve(GraphFile& file) const {
  ParameterValues values;
  if (wanted_.empty()) return values;
  const NameIndex nodes(file.names);
  for (std::size_t i = 0; i < wanted_.size(); ++i) {
    if (std::ranges::all_of(found_[i], &std::string::empty, &Entry::text)) continue;
    AttributeColumn column(wanted_[i], file);
    for (const auto& [u, v, text, line] : found_[i]) {
      column.Set(nodes.Find(u, line), nodes.Find(v, line), text, line);
    }
    (wanted_[i].of_edges ? values.of_edges : values.of_nodes)[wanted_[i].parameter] =
        column.Finish();
  }
  const auto is_on_weights = [](const std::string& note) {
    return note.starts_with(kIgnoredWeights);
  };
  const auto of_edges = std::ranges::find_if(wanted_, &Wanted::of_edges);
  if (!values.of_edges.empty()) std::erase_if(file.notes, is_on_weights);
  if (of_edges != wanted_.end() && std::ranges::any_of(file.notes, is_on_weights)) {
    FailAt(0, "the file has weights, but no ", Quoted(of_edges->name), " that can be read; --set ",
           of_edges->parameter, "=NAME takes another attribute, and =none does without");
  }
  return values;
}

}  // namespace stillwood::internal
