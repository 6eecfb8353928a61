// DOT, read with Graphviz's own parser.
#include <cgraph.h>

#include <algorithm>
#include <memory>
#include <mutex>

#include "io/src/formats/dot_outline.h"
#include "io/src/formats/xml.h"
#include "io/src/graphs/document.h"

namespace stillwood::internal {
namespace {

// cgraph keeps its parser and its error handler in globals.
std::mutex cgraph_mutex;
std::string cgraph_messages;

// Keeps cgraph from printing while it lives.
class MessageCapture {
 public:
  MessageCapture() : old_handler_(agseterrf(Append)), old_level_(agseterr(AGWARN)) {
    cgraph_messages.clear();
  }
  MessageCapture(const MessageCapture&) = delete;
  MessageCapture& operator=(const MessageCapture&) = delete;
  ~MessageCapture() {
    agseterr(old_level_);
    agseterrf(old_handler_);
  }

 private:
  static int Append(char* text) {
    cgraph_messages += text;
    return 0;
  }

  agusererrf old_handler_;
  agerrlevel_t old_level_;
};

// Messages read "Error: syntax error in line 3 near 'x'". Warnings count too, since they tell of
// a name such as 1a that was split in two.
[[noreturn]] void FailWithMessage(std::string_view message) {
  message = TakeUntil(message, '\n');
  TakeUntil(message, ':');
  constexpr std::string_view kPlace = " in line ";
  const std::size_t place = std::min(message.find(kPlace), message.size());
  std::string_view rest = message.substr(std::min(place + kPlace.size(), message.size()));
  const std::uint64_t line = ParseUnsigned(TakeWord(rest)).value_or(0);
  const bool has_token = TakeWord(rest) == "near" && rest.size() > 3;
  FailAt(line, "malformed DOT:", Printable(message.substr(0, place)),
         has_token ? " near " + Quoted(rest.substr(2, rest.size() - 3)) : "");
}

int ReadFromView(void* channel, char* buffer, int size) {
  std::string_view& rest = *static_cast<std::string_view*>(channel);
  const std::size_t count = rest.copy(buffer, static_cast<std::size_t>(size));
  rest.remove_prefix(count);
  return static_cast<int>(count);
}

std::string DotAttribute(void* object, std::string name) {
  const char* const value = agget(object, name.data());
  return value == nullptr ? "" : value;
}

// Plain text only: not HTML, a record's fields, nor a pattern such as the default, "\N".
std::string DotLabelOf(Agnode_t* node) {
  std::string name = "label";
  char* const label = agget(node, name.data());
  if (label == nullptr || aghtmlstr(label) != 0 || DotAttribute(node, "shape").ends_with("record"))
    return "";
  std::string text;
  for (std::string_view rest = label; !rest.empty();) {
    text += TakeUntil(rest, '\\');
    if (rest.empty()) break;
    if (rest[0] == 'N' || rest[0] == 'G') return "";
    text += std::string_view("nlr").find(rest[0]) == rest.npos ? rest[0] : ' ';
    rest.remove_prefix(1);
  }
  return WithoutEntities(text);
}

Document ListNodesAndEdges(Agraph_t* graph) {
  Document document;
  document.directed = agisdirected(graph) != 0;
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
    const std::string name = agnameof(node);
    if (name.starts_with('%')) FailAt(0, "Graphviz discards a node's name if it starts with '%'");
    document.nodes.push_back({name, 0, DotAttribute(node, "parent"), DotAttribute(node, "mark")});
    document.nodes.back().coordinates.Set("pos", DotAttribute(node, "pos"));
    document.nodes.back().label = DotLabelOf(node);
    for (Agedge_t* edge = agfstout(graph, node); edge != nullptr; edge = agnxtout(graph, edge)) {
      document.edges.push_back({name, agnameof(aghead(edge))});
      document.weighted = document.weighted || !DotAttribute(edge, "weight").empty();
    }
  }
  return document;
}

}  // namespace

Document ParseDot(TextInput& input) {
  // The directive restarts cgraph's count of lines, which runs on from file to file.
  const std::string text =
      Concat("\n#line 1\n", CheckDotOutline(input.ReadDocument(), input.limits()));
  std::string_view rest = text;
  Agiodisc_t io = AgIoDisc;
  io.afread = ReadFromView;
  Agdisc_t discipline = AgDefaultDisc;
  discipline.io = &io;

  const std::scoped_lock lock(cgraph_mutex);
  const MessageCapture capture;
  const std::unique_ptr<Agraph_t, int (*)(Agraph_t*)> graph(agread(&rest, &discipline), agclose);
  if (graph == nullptr || !cgraph_messages.empty()) FailWithMessage(cgraph_messages);
  return ListNodesAndEdges(graph.get());
}

}  // namespace stillwood::internal
