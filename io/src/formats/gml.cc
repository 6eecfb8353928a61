// GML: nested lists of keys and values, as in "graph [ node [ id 1 ] edge [ source 1 target 1 ] ]".
#include <algorithm>
#include <utility>

#include "io/src/formats/xml.h"
#include "io/src/graphs/document.h"

namespace stillwood::internal {
namespace {

class GmlParser {
 public:
  GmlParser(std::string_view text, const Limits& limits, const Attributes& attributes)
      : text_(text), lines_(text), limits_(limits), attributes_(attributes) {}

  Document Parse() && {
    bool has_graph = false;
    ForEachKey([&](std::string_view key) {
      if (key != "graph") return SkipValue();
      if (std::exchange(has_graph, true)) Fail("a second graph; the file must hold only one");
      ReadList([this](std::string_view inner) { ReadGraphKey(inner); });
    });
    if (!has_graph) FailAt(0, "found no 'graph [ ... ]'");
    return std::move(document_);
  }

 private:
  void ReadGraphKey(std::string_view key) {
    if (key == "node") return ReadNode();
    if (key == "edge") return ReadEdge();
    if (key != "directed") return SkipValue();
    document_.directed = ReadScalar() != "0";
  }

  void ReadNode() {
    Document::NodeEntry node{"", Line()};
    ReadList([&](std::string_view key) {
      if (IsAtList()) return ReadGraphics(key, node.coordinates);
      const std::string_view value = key == "id" ? ReadName(key, node.name) : ReadScalar();
      Document::Set(node, key, key == "label" ? WithoutEntities(value) : value, attributes_);
    });
    if (node.name.empty()) FailAt(node.line, "a node has no id");
    document_.nodes.push_back(std::move(node));
  }

  void ReadGraphics(std::string_view key, Coordinates& coordinates) {
    if (!IsAtList()) return coordinates.Set(key, ReadScalar(), Ordinate::kDownwards);
    if (key != "graphics" && key != "center") return SkipValue();
    ReadList([&](std::string_view inner) { ReadGraphics(inner, coordinates); });
  }

  void ReadEdge() {
    Document::EdgeEntry edge{"", "", Line()};
    ReadList([&](std::string_view key) {
      if (IsAtList()) return SkipValue();
      const bool is_end = key == "source" || key == "target";
      document_.weighted = document_.weighted || key == "value";
      document_.Set(
          edge, key,
          is_end ? ReadName(key, key == "source" ? edge.source : edge.target) : ReadScalar(),
          attributes_);
    });
    if (edge.source.empty() || edge.target.empty()) {
      FailAt(edge.line, "an edge needs a source and a target");
    }
    document_.edges.push_back(std::move(edge));
  }

  std::string_view ReadName(std::string_view key, std::string& name) {
    if (!name.empty()) Fail("a second ", key, " in one list");
    SkipFiller();
    const bool has_sign = text_.substr(offset_).starts_with('+');
    return name = ReadScalar().substr(has_sign ? 1 : 0);
  }

  // `read_value` gets each key, and must read its value.
  template <class ReadValue>
  void ForEachKey(ReadValue read_value) {
    while (true) {
      const std::string_view key = NextToken();
      if (key.empty() && depth_ > 0) Fail("the file is cut short: a '[' is not closed");
      if (key.empty() || (key == "]" && depth_ > 0)) return;
      if (IsDigit(key[0]) || IsOneOf(key.substr(0, 1), {"[", "]", "\"", "-", "+", "."})) {
        Fail("expected a key, found ", Quoted(key));
      }
      read_value(Lowercase(key));
    }
  }

  template <class ReadValue>
  void ReadList(ReadValue read_value) {
    if (const auto token = NextToken(); token != "[") Fail("expected '[', found ", Quoted(token));
    if (++depth_ > limits_.nesting) FailPastLimit(Line(), limits_.nesting, "levels of nesting");
    ForEachKey(read_value);
    --depth_;
  }

  std::string_view ReadScalar() {
    const std::string_view token = NextToken();
    if (token.empty()) Fail("the file is cut short: a key has no value");
    if (token == "[" || token == "]") Fail("expected a number or a string, found ", Quoted(token));
    return token[0] == '"' ? token.substr(1, token.size() - 2) : token;
  }

  bool IsAtList() {
    SkipFiller();
    return text_.substr(offset_).starts_with('[');
  }

  void SkipValue() {
    if (IsAtList()) {
      ReadList([this](std::string_view) { SkipValue(); });
    } else {
      ReadScalar();
    }
  }

  void SkipFiller() {
    while (offset_ < text_.size()) {
      if (text_[offset_] == '#') offset_ = text_.find('\n', offset_);
      const std::size_t blank = text_[offset_] == '\n' ? 1 : BlankLength(text_.substr(offset_));
      if (blank == 0) return;
      offset_ += blank;
    }
  }

  // Empty at the end. A string keeps its quotes.
  std::string_view NextToken() {
    SkipFiller();
    const std::string_view rest = text_.substr(offset_);
    std::size_t length = std::max<std::size_t>(rest.find_first_of(" \t\n[]\""), 1);
    if (rest.starts_with('"')) {
      const std::size_t close = rest.find('"', 1);
      if (close == std::string_view::npos) Fail("a quote is not closed; is the file cut short?");
      length = close + 1;
    }
    const std::string_view token = rest.substr(0, length);
    offset_ += token.size();
    return token;
  }

  std::uint64_t Line() { return lines_.LineAt(offset_); }

  template <class... Parts>
  [[noreturn]] void Fail(const Parts&... cause) {
    FailAt(Line(), cause...);
  }

  // Ends with a line end, like all text from `TextInput`.
  std::string_view text_;
  std::size_t offset_ = 0;
  std::size_t depth_ = 0;
  LineCounter lines_;
  const Limits& limits_;
  const Attributes& attributes_;
  Document document_;
};

}  // namespace

Document ParseGml(TextInput& input, Findings& found) {
  return GmlParser(input.ReadDocument(), input.limits(), found.attributes).Parse();
}

}  // namespace stillwood::internal
