// GML: nested lists of keys and values, as in "graph [ node [ id 1 ] edge [ source 1 target 1 ] ]".
#include <algorithm>
#include <utility>

#include "io/src/formats/xml.h"

namespace stillwood::internal {
namespace {

// The lists that matter, each within the one before its slash. The file itself is "top".
constexpr std::string_view kGmlLists =
    "top/graph graph/node graph/edge node/graphics node/center graphics/center";

class GmlParser {
 public:
  GmlParser(std::string_view text, const Limits& limits, const Attributes& wanted)
      : scanner_(text), limits_(limits), document_{&wanted} {}

  Document Parse() && {
    ReadPairs("top", 0);
    if (!has_graph_) FailAt(0, "found no 'graph [ ... ]'");
    return std::move(document_);
  }

 private:
  // Up to the end of a list. `list` is its key, or empty if it does not matter.
  void ReadPairs(std::string_view list, std::size_t depth) {
    CheckLimit(scanner_.Line(), depth, limits_.nesting, "levels of nesting");
    for (std::string_view token; (token = NextToken()) != (depth == 0 ? "" : "]");) {
      if (token.empty()) scanner_.Fail("the file is cut short: a '[' is not closed");
      if (token.find_first_of("0123456789[]\"-+.") == 0)
        scanner_.Fail("expected a key, found ", Quoted(token));
      const std::string key = Lowercase(token);
      const std::string_view value = NextToken();
      if (value.empty()) scanner_.Fail("the file is cut short: a key has no value");
      if (value == "]") scanner_.Fail("expected a value after ", Quoted(token), ", found ']'");
      if (value == "[") {
        ReadList(IsListed(Concat(list, '/', key), kGmlLists) ? key : "", depth + 1);
      } else {
        Set(list, key, Unwrapped(value, "\""), value[0] == '+');
      }
    }
  }

  void ReadList(std::string_view list, std::size_t depth) {
    const std::uint64_t line = scanner_.Line();
    if (list == "graph" && std::exchange(has_graph_, true))
      FailAt(line, "a second graph; the file must hold only one");
    if (list == "node") document_.nodes.push_back({"", line});
    if (list == "edge") document_.edges.push_back({"", "", line});
    ReadPairs(list, depth);
    if (list == "node" && node().name.empty()) FailAt(line, "a node has no id");
    if (list == "edge" && (edge().source.empty() || edge().target.empty()))
      FailAt(line, "an edge needs a source and a target");
  }

  void Set(std::string_view list, std::string_view key, std::string_view value, bool has_plus) {
    const auto set_name = [&](std::string& name) {
      if (!name.empty()) scanner_.Fail("a second ", key, " in one list");
      name = value.substr(has_plus ? 1 : 0);
    };
    if (list == "node") {
      if (key == "id") set_name(node().name);
      document_.Set(node(), key, key == "label" ? WithoutEntities(value) : value);
    } else if (list == "edge") {
      if (key == "source") set_name(edge().source);
      if (key == "target") set_name(edge().target);
      document_.weighted = document_.weighted || key == "value";
      document_.Set(edge(), key, value);
    } else if (list == "graphics" || list == "center") {
      node().coordinates.Set(key, value, Ordinate::kDownwards);
    } else if (list == "graph") {
      if (key == "directed") document_.directed = value != "0";
      if (key == "node" || key == "edge") scanner_.Fail("expected '[', found ", Quoted(value));
    }
  }

  // Empty at the end. A string keeps its quotes.
  std::string_view NextToken() {
    scanner_.SkipFiller({"#"});
    const std::string_view rest = scanner_.rest();
    if (!rest.starts_with('"'))
      return scanner_.Take(std::max<std::size_t>(rest.find_first_of(" \t\n[]\""), 1));
    const std::size_t close = rest.find('"', 1);
    if (close == rest.npos) scanner_.Fail("a quote is not closed; is the file cut short?");
    return scanner_.Take(close + 1);
  }

  Document::NodeEntry& node() { return document_.nodes.back(); }
  Document::EdgeEntry& edge() { return document_.edges.back(); }

  Scanner scanner_;
  const Limits& limits_;
  Document document_;
  bool has_graph_ = false;
};

}  // namespace

Document ParseGml(TextInput& input, Findings& found) {
  return GmlParser(input.ReadDocument(), input.limits(), found.attributes).Parse();
}

}  // namespace stillwood::internal
