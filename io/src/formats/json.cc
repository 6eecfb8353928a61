// The node-link JSON of NetworkX and D3: {"nodes": [{"id"}], "links": [{"source", "target"}]}.
#include <nlohmann/json.hpp>
#include <utility>

#include "io/src/graphs/document.h"

namespace stillwood::internal {
namespace {

using Json = nlohmann::json;

// Empty if absent or null.
std::string TextOf(const Json& object, const char* key) {
  const auto value = object.find(key);
  if (value == object.end() || value->is_null()) return "";
  return value->is_string() ? value->get<std::string>() : value->dump();
}

void AddNode(const Json& entry, Document& document) {
  document.nodes.push_back(
      {TextOf(entry, "id"), 0, TextOf(entry, "parent"), TextOf(entry, "mark")});
  if (document.nodes.back().name.empty()) {
    FailAt(0, "node ", document.nodes.size(), ", ", Quoted(entry.dump()), ", has no \"id\"");
  }
  for (const auto& attribute : entry.items()) {
    const std::string name = Lowercase(attribute.key());
    if (!Coordinates::Knows(name)) continue;
    document.nodes.back().coordinates.Set(name, TextOf(entry, attribute.key().c_str()));
  }
}

void AddEdge(const Json& entry, Document& document) {
  document.edges.push_back({TextOf(entry, "source"), TextOf(entry, "target")});
  if (document.edges.back().source.empty() || document.edges.back().target.empty()) {
    FailAt(0, "edge ", document.edges.size(), ", ", Quoted(entry.dump()),
           ", needs a \"source\" and a \"target\"");
  }
  document.weighted = document.weighted || entry.contains("weight");
}

// The library's messages read "[json.exception.x] parse error at line 1, column 2: CAUSE; last
// read".
std::string CauseOf(const Json::exception& error) {
  std::string_view cause = error.what();
  TakeUntil(cause, ']');
  if (cause.starts_with(" parse error")) TakeUntil(cause, ':');
  return "malformed JSON:" + Printable(cause.substr(0, cause.find("; last")));
}

}  // namespace

Document ParseJson(TextInput& input) {
  using Event = Json::parse_event_t;
  const std::string text = input.ReadDocument();
  Document document;
  std::string section;
  // Takes each node and edge as it ends and drops it from the tree, which so stays small.
  const auto keep = [&](int depth, Event event, Json& value) {
    if (std::cmp_greater(depth, input.limits().nesting)) {
      FailPastLimit(0, input.limits().nesting, "levels of nesting");
    }
    if (depth == 1 && event == Event::key) section = value.get<std::string>();
    const bool ends_entry =
        event == Event::object_end || event == Event::array_end || event == Event::value;
    if (depth != 2 || !ends_entry) return true;
    if (section == "nodes") AddNode(value, document);
    if (section == "links" || section == "edges") AddEdge(value, document);
    return false;
  };
  try {
    const Json root = Json::parse(text, keep, /*allow_exceptions=*/true, /*ignore_comments=*/true);
    if (!root.contains("nodes") || (!root.contains("links") && !root.contains("edges"))) {
      FailAt(0, R"(expected an object with "nodes", and with "links" or "edges")");
    }
    document.directed = TextOf(root, "directed") == "true";
  } catch (const Json::parse_error& error) {
    FailAt(LineCounter(text).LineAt(error.byte - 1), CauseOf(error));
  } catch (const Json::exception& error) {
    FailAt(0, CauseOf(error));
  }
  return document;
}

}  // namespace stillwood::internal
