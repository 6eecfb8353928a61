// Graphs in JSON: nodes and edges as NetworkX, d3, vis, Cytoscape and JGF list them, a bare list of
// edges, or each node's neighbours.
#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

#include "io/src/formats/json_text.h"
#include "io/src/graphs/document.h"

namespace stillwood::internal {
namespace {

using Json = nlohmann::json;

std::string TextOf(const Json& value) {
  if (value.is_null()) return "";
  return value.is_string() ? value.get<std::string>() : value.dump();
}

// The first of these members that `object` has, or null.
const Json& MemberOf(const Json& object, std::initializer_list<const char*> keys) {
  static const Json none;
  for (const char* key : keys) {
    if (const auto member = object.find(key); member != object.end() && !member->is_null())
      return *member;
  }
  return none;
}

// Cytoscape wraps each node and edge in "data".
const Json& FieldsOf(const Json& entry) {
  const Json& data = MemberOf(entry, {"data"});
  return data.is_object() && MemberOf(entry, {"id", "key", "name", "source", "from"}).is_null()
             ? data
             : entry;
}

// Of a node or an edge. `fields` are its attributes, or a weight.
void SetFields(Document& document, auto& entry, const Json& fields) {
  for (const auto& field : fields.items()) {
    const std::string name = Lowercase(fields.is_number() ? kWeight : field.key());
    if (document.IsOfUse(name)) document.Set(entry, name, TextOf(field.value()));
  }
}

void AddEdgeTo(Document& document, std::string source, std::string target, const Json& fields) {
  document.edges.push_back({std::move(source), std::move(target)});
  SetFields(document, document.edges.back(), fields);
}

// The nodes and edges under one path.
class JsonGraph {
 public:
  explicit JsonGraph(const Attributes& attributes) : document_{&attributes} {}

  // `key` names the node if the nodes are an object.
  void AddNode(std::string_view key, const Json& entry) {
    const Json& fields = FieldsOf(entry);
    const Json& id = entry.is_object() ? MemberOf(fields, {"id", "key"}) : entry;
    has_ids_ = has_ids_ || !key.empty() || !id.is_null();
    has_numbers_for_ids_ = has_numbers_for_ids_ || (key.empty() && id.is_number());
    const bool is_keyed = !key.empty() && (id.is_null() || !entry.is_object());
    Document::NodeEntry node = {is_keyed ? std::string(key) : TextOf(id)};
    node.label = TextOf(MemberOf(fields, {"name"}));
    if (node.name.empty()) node.name = node.label;
    if (fields.is_object()) SetFields(document_, node, fields);
    const Json& position = MemberOf(entry, {"position"});
    node.coordinates.Set("x", TextOf(MemberOf(position, {"x"})));
    node.coordinates.Set("y", TextOf(MemberOf(position, {"y"})), Ordinate::kDownwards);
    document_.nodes.push_back(std::move(node));
  }

  void AddEdge(const Json& entry) {
    const Json& fields = FieldsOf(entry);
    // A third item is a weight, or NetworkX's attributes.
    const bool is_pair =
        entry.is_array() && (entry.size() == 2 || (entry.size() == 3 && !entry[2].is_string()));
    const Json& source = is_pair ? entry[0] : MemberOf(fields, {"source", "from"});
    const Json& target = is_pair ? entry[1] : MemberOf(fields, {"target", "to"});
    AddEdgeTo(document_, EndOf(source), EndOf(target),
              is_pair && entry.size() == 3 ? entry[2] : fields);
    if (document_.edges.back().source.empty() || document_.edges.back().target.empty()) {
      FailAt(0, "edge ", document_.edges.size(), ", ", Quoted(entry.dump()),
             R"(, needs a "source" and a "target")");
    }
    if (is_pair) pair_widths_.insert(entry.size() == 3 && entry[2].is_number_integer() ? 3 : 2);
  }

  // In NetworkX's "adjacency", each list holds the neighbours of the node in the same place.
  void AddNeighbors(const Json& list) {
    for (const Json& entry : list) {
      AddEdgeTo(document_, "", TextOf(MemberOf(entry, {"id"})), entry);
      source_places_.push_back(lists_);
    }
    ++lists_;
    has_only_numbers_for_ends_ = false;
    document_.lists_both_ends = true;
  }

  // An item of a list that may mix the two.
  void AddElement(const Json& entry) {
    const bool is_node = entry.is_object() &&
                         MemberOf(FieldsOf(entry), {"source", "from", "target", "to"}).is_null();
    is_node ? AddNode("", entry) : AddEdge(entry);
    has_edges_ = has_edges_ || !is_node;
  }

  void AddMember(std::string_view key, const Json& value) {
    if (key == "directed") document_.directed = value == true;
    has_edges_ = has_edges_ || (IsListed(key, "links edges adjacency") && value.is_structured());
  }

  // Of the member `list`. Returns false for a field of an item in a bare list, which stays with it.
  bool AddItem(std::string_view list, std::string_view key, const Json& value) {
    if (list == "nodes") AddNode(key, value);
    if (list == "links" || list == "edges") AddEdge(value);
    if (list == "adjacency" && value.is_array()) AddNeighbors(value);
    return list != "#";
  }

  bool has_edges() const { return has_edges_; }

  Document Finish(Findings& found) && {
    document_.declares_nodes = !document_.nodes.empty();
    if (lists_ > 0 &&
        (lists_ != document_.nodes.size() || source_places_.size() != document_.edges.size()))
      FailAt(0, R"("adjacency" must have one list for each of the "nodes", and all of the edges)");
    for (std::size_t edge = 0; edge < source_places_.size(); ++edge)
      document_.edges[edge].source = document_.nodes[source_places_[edge]].name;
    if (!document_.declares_nodes) CheckPairs();
    if (LinksByPlace()) NameEndsByPlace(found);
    const auto nameless = std::ranges::find(document_.nodes, "", &Document::NodeEntry::name);
    if (nameless != document_.nodes.end())
      FailAt(0, "node ", nameless - document_.nodes.begin() + 1, " has no \"id\"");
    return std::move(document_);
  }

 private:
  // After a simulation, d3 has the whole node there.
  std::string EndOf(const Json& end) {
    const Json& id = MemberOf(end, {"id", "name", "index"});
    const Json& name = id.is_null() ? end : id;
    has_only_numbers_for_ends_ = has_only_numbers_for_ends_ && name.is_number_unsigned();
    has_fractions_ =
        has_fractions_ || (name.is_number_float() && !IsExactWholeNumber(name.get<double>()));
    return TextOf(name);
  }

  // Bare lists of numbers might be points, lists of neighbours or a matrix.
  void CheckPairs() const {
    const bool is_square = pair_widths_.contains(3) && document_.edges.size() == 3;
    if (!pair_widths_.empty() && (has_fractions_ || pair_widths_.size() > 1 || is_square)) {
      FailAt(
          0,
          R"(these lists of numbers may not be edges; write each as {"source": ..., "target": ...})");
    }
  }

  // d3 before version 4 gives the ends by their places in the list of nodes.
  bool LinksByPlace() const {
    if (!has_only_numbers_for_ends_ || document_.edges.empty() || has_numbers_for_ids_)
      return false;
    std::map<std::string_view, std::size_t> places;
    for (const auto& node : document_.nodes) places.emplace(node.name, places.size());
    std::size_t named = 0;
    bool differs = false;
    for (const auto& edge : document_.edges) {
      for (const std::string* end : {&edge.source, &edge.target}) {
        const std::size_t place = *ParseUnsigned(*end);
        if (place >= document_.nodes.size()) return false;
        named += places.count(*end);
        differs = differs || document_.nodes[place].name != *end;
      }
    }
    if (has_ids_) return named == 0;
    if (named == 2 * document_.edges.size() && differs) {
      FailAt(
          0,
          R"(the edges may give their nodes by "name" or by place in the list; give each node an "id")");
    }
    return true;
  }

  void NameEndsByPlace(Findings& found) {
    std::set<std::string_view> names = {""};
    for (const auto& node : document_.nodes) names.insert(node.name);
    if (names.size() <= document_.nodes.size()) {
      for (std::size_t place = 0; place < document_.nodes.size(); ++place)
        document_.nodes[place].name = std::to_string(place);
    }
    for (auto& edge : document_.edges) {
      edge.source = document_.nodes[*ParseUnsigned(edge.source)].name;
      edge.target = document_.nodes[*ParseUnsigned(edge.target)].name;
    }
    found.Note("took the ends of the edges for places in the list of nodes, from 0");
  }

  Document document_;
  std::set<int> pair_widths_;
  std::size_t lists_ = 0;
  std::vector<std::size_t> source_places_;
  bool has_edges_ = false;
  bool has_ids_ = false;
  bool has_numbers_for_ids_ = false;
  bool has_only_numbers_for_ends_ = true;
  bool has_fractions_ = false;
};

// {"a": ["b", "c"]} or {"a": {"b": {"weight": 2}}}. Empty if the members may be something else,
// such as columns, points or the rows of a matrix.
std::optional<Document> ParseNeighborLists(std::string_view text, const Limits& limits,
                                           const Attributes& attributes) {
  Document document = {.wanted = &attributes, .declares_nodes = false, .lists_both_ends = true};
  std::set<std::string> keys;
  std::set<std::size_t> lengths;
  bool fits = true;
  ParseJsonText(text, limits, [&](std::string_view path, std::string_view key, const Json& list) {
    if (!path.empty()) return false;
    fits = fits && !key.empty() && list.is_structured();
    document.nodes.push_back({*keys.emplace(key).first});
    lengths.insert(list.size());
    for (const auto& item : list.items()) {
      const Json& value = item.value();
      fits = fits && (list.is_array() ? value.is_string() || value.is_number_integer()
                                      : value.is_object() || (value.is_number() && value != 0));
      if (!fits) break;
      AddEdgeTo(document, std::string(key), list.is_array() ? TextOf(value) : item.key(),
                list.is_array() ? Json() : value);
    }
    return true;
  });
  const auto has_list = [&](const auto& edge) { return keys.contains(edge.target); };
  const bool has_evidence = lengths.size() > 1 ? std::ranges::any_of(document.edges, has_list)
                                               : std::ranges::all_of(document.edges, has_list);
  if (!fits || !has_evidence || document.edges.empty()) return std::nullopt;
  return document;
}

// Where a graph may be, in the order of preference.
constexpr std::array<std::string_view, 5> kJsonPlaces = {"", "/elements", "/graph", "/graphs/#",
                                                         "/data"};

}  // namespace

Document ParseJson(TextInput& input, Findings& found) {
  std::vector<JsonGraph> graphs(kJsonPlaces.size(), JsonGraph(found.attributes));
  const auto graph_at = [&](std::string_view path) {
    const auto index =
        static_cast<std::size_t>(std::ranges::find(kJsonPlaces, path) - kJsonPlaces.begin());
    return index < graphs.size() ? &graphs[index] : nullptr;
  };
  std::size_t graphs_listed = 0;
  const std::string text = ReadJsonText(input);
  ParseJsonText(text, input.limits(), [&](auto path, auto key, const Json& value) {
    if (path == "/graphs") ++graphs_listed;
    if (JsonGraph* const graph = graph_at(path)) {
      if (!key.empty()) graph->AddMember(key, value);
      if (key.empty() && path != "/data" && path != "/graph") graph->AddElement(value);
      return true;
    }
    const std::size_t slash = path.rfind('/');
    JsonGraph* const graph = graph_at(path.substr(0, slash));
    return graph != nullptr && graph->AddItem(path.substr(slash + 1), key, value);
  });
  if (const auto graph = std::ranges::find_if(graphs, &JsonGraph::has_edges);
      graph != graphs.end()) {
    if (&*graph == graph_at("/graphs/#") && graphs_listed > 1)
      FailAt(0, "a second graph; the file must hold only one");
    return std::move(*graph).Finish(found);
  }
  if (auto lists = ParseNeighborLists(text, input.limits(), found.attributes))
    return *std::move(lists);
  FailAt(
      0,
      R"(expected an object with "links" or "edges", a list of edges, or each node with a list of its neighbours)");
}

}  // namespace stillwood::internal
