// nauty's graph6, sparse6 (after ':') and digraph6 (after '&'): a graph on one line, six bits to a
// character.
#include <algorithm>
#include <bit>
#include <utility>

#include "io/src/formats/readers.h"
#include "io/src/graphs/numbered_graph.h"

namespace stillwood::internal {
namespace {

constexpr unsigned kBitsPerCharacter = 6;
constexpr char kZero = '?';

bool IsCode(char c) { return c >= kZero && c <= '~'; }

class Bits {
 public:
  explicit Bits(std::string_view text) : text_(text) {}

  std::uint64_t left() const { return text_.size() * kBitsPerCharacter - taken_; }

  std::uint64_t Take(unsigned count) {
    std::uint64_t value = 0;
    for (; count > 0; --count, ++taken_) {
      const auto six = static_cast<unsigned>(text_[taken_ / kBitsPerCharacter] - kZero);
      value = value << 1 | (six >> (kBitsPerCharacter - 1 - taken_ % kBitsPerCharacter) & 1);
    }
    return value;
  }

 private:
  std::string_view text_;
  std::uint64_t taken_ = 0;
};

// One character, or '~' and three, or "~~" and six.
std::optional<std::uint64_t> TakeNodeCount(std::string_view& code) {
  const unsigned tildes = (code.starts_with('~') ? 1U : 0U) + (code.starts_with("~~") ? 1U : 0U);
  const unsigned length = std::max(1U, 3 * tildes);
  if (code.size() < tildes + length) return std::nullopt;
  const std::uint64_t count = Bits(code.substr(tildes)).Take(length * kBitsPerCharacter);
  code.remove_prefix(tildes + length);
  return count;
}

std::uint64_t MatrixCharacters(std::uint64_t nodes, bool directed) {
  const std::uint64_t bits = directed ? nodes * nodes : nodes * (nodes - 1) / 2;
  return (bits + kBitsPerCharacter - 1) / kBitsPerCharacter;
}

// graph6 has the upper triangle column by column, and digraph6 the whole matrix row by row.
std::vector<Edge> DecodeMatrix(Bits bits, Node nodes, bool directed) {
  std::vector<Edge> edges;
  for (Node u = 0; u < nodes; ++u) {
    for (Node v = 0; v < (directed ? nodes : u); ++v) {
      if (bits.Take(1) == 1) edges.push_back({u, v});
    }
  }
  return edges;
}

// Each item is a bit that moves to the next node, and then a neighbour of it or a node to jump to.
std::vector<Edge> DecodeSparse(Bits bits, Node nodes) {
  std::vector<Edge> edges;
  const auto width = static_cast<unsigned>(std::bit_width(std::max(nodes, Node{1}) - 1));
  for (std::uint64_t current = 0; bits.left() > width;) {
    current += bits.Take(1);
    const std::uint64_t other = bits.Take(width);
    if (std::max(current, other) >= nodes) break;
    if (other <= current) edges.push_back({static_cast<Node>(other), static_cast<Node>(current)});
    current = std::max(current, other);
  }
  return edges;
}

// Removes a header and a leading ':' or '&', and returns the latter.
char TakeKind(std::string_view& code) {
  for (const std::string_view header : {">>graph6<<", ">>sparse6<<", ">>digraph6<<"}) {
    if (code.starts_with(header)) code.remove_prefix(header.size());
  }
  if (!code.starts_with(':') && !code.starts_with('&')) return '\0';
  return std::exchange(code, code.substr(1))[0];
}

bool IsWholeGraph(std::string_view code) {
  const char kind = TakeKind(code);
  if (!std::ranges::all_of(code, IsCode)) return false;
  const auto nodes = TakeNodeCount(code);
  return nodes && (kind == ':' || code.size() == MatrixCharacters(*nodes, kind == '&'));
}

}  // namespace

Listing ReadGraph6(TextInput& input, Findings& found) {
  std::string_view code = input.NextContentLine("#%").value_or("");
  const char kind = TakeKind(code);
  if (const auto bad = std::ranges::find_if_not(code, IsCode); bad != code.end()) {
    input.Fail("graph6 has only the characters from ? to ~, but found ", Quoted({bad, code.end()}));
  }
  const auto count = TakeNodeCount(code);
  if (!count) input.Fail("the line is cut short inside the number of nodes");
  CheckDeclaredNodes(input.limits(), input.line(), *count, code.size() * kBitsPerCharacter);
  const auto nodes = static_cast<Node>(*count);
  const std::uint64_t needed = kind == ':' ? code.size() : MatrixCharacters(nodes, kind == '&');
  if (code.size() != needed) {
    input.Fail("a graph of ", Counted(nodes, "node"), " takes ", Counted(needed, "character"),
               " but the line has ", code.size(), code.size() < needed ? "; is it cut short?" : "");
  }
  std::vector<Edge> edges =
      kind == ':' ? DecodeSparse(Bits(code), nodes) : DecodeMatrix(Bits(code), nodes, kind == '&');
  CheckLimit(input.line(), edges.size(), input.limits().edges, "edges");
  CheckDeclaredNodes(input.limits(), input.line(), nodes, edges.size());
  if (kind == ':') found.NoteUnendedLastLine(input);
  if (kind == '&') found.NoteDirections();
  if (input.NextContentLine("#%")) input.Fail("a second graph; the file must hold only one");
  return {ConsecutiveNames(0, nodes), std::move(edges)};
}

bool LooksLikeGraph6(std::string_view start) {
  const std::string_view first = Trim(TakeUntil(start, '\n'));
  const std::string_view second = Trim(TakeUntil(start, '\n'));
  // This opens a graph of over 62 nodes, which is worth an error if it is cut short.
  if (first.starts_with('~') && second.empty()) return std::ranges::all_of(first, IsCode);
  return IsWholeGraph(first) && (second.empty() || IsWholeGraph(second));
}

}  // namespace stillwood::internal
