#include "io/src/formats/dot_outline.h"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "io/src/graphs/document.h"

namespace stillwood::internal {
namespace {

// cgraph's parser stacks four entries for each link of "a -- b -- c", and has room for 10,000.
constexpr std::uint64_t kMaxChain = 2000;

bool IsNamePart(char c) {
  const int letter = c | 0x20;
  return IsDigit(c) || (letter >= 'a' && letter <= 'z') || c == '_' || c == '.' || (c & 0x80) != 0;
}

class DotLexer {
 public:
  explicit DotLexer(std::string_view text) : text_(text) {}

  // Empty at the end. Strings keep their quotes.
  std::string_view Next() {
    while (const std::size_t length = FillerLength(text_.substr(end_))) end_ += length;
    const std::string_view token = text_.substr(end_, TokenLength(text_.substr(end_)));
    end_ += token.size();
    return token;
  }

  std::string_view read() const { return text_.substr(0, end_); }
  std::uint64_t Line() const { return LineCounter(text_).LineAt(end_); }

 private:
  std::size_t FillerLength(std::string_view rest) const {
    if (rest.starts_with('#') || rest.starts_with("//")) return rest.find('\n');
    if (rest.starts_with("/*")) return LengthThrough(rest.find("*/", 2), "a comment") + 1;
    return std::min(rest.find_first_not_of(" \t\n"), rest.size());
  }

  std::size_t TokenLength(std::string_view rest) const {
    if (rest.starts_with('"')) return LengthThrough(FindClosingQuote(rest), "a quote");
    if (rest.starts_with('<')) return LengthThrough(FindClosingAngle(rest), "a '<'");
    if (rest.starts_with("--") || rest.starts_with("->")) return 2;
    const auto length = std::ranges::find_if_not(rest, IsNamePart) - rest.begin();
    return std::max<std::size_t>(static_cast<std::size_t>(length), 1);
  }

  static std::size_t FindClosingQuote(std::string_view rest) {
    for (std::size_t i = 1; i < rest.size(); i += rest[i] == '\\' ? 2U : 1U) {
      if (rest[i] == '"') return i;
    }
    return std::string_view::npos;
  }

  static std::size_t FindClosingAngle(std::string_view rest) {
    std::size_t depth = 0;
    for (std::size_t i = 0; i < rest.size(); ++i) {
      if (rest[i] == '<') ++depth;
      if (rest[i] == '>' && --depth == 0) return i;
    }
    return std::string_view::npos;
  }

  std::size_t LengthThrough(std::size_t close, std::string_view what) const {
    if (close == std::string_view::npos) FailAt(Line(), what, " is not closed");
    return close + 1;
  }

  // Ends with a line end, like all text from `TextInput`.
  std::string_view text_;
  std::size_t end_ = 0;
};

class DotOutline {
 public:
  DotOutline(std::string_view text, const Limits& limits) : lexer_(text), limits_(limits) {}

  std::string_view Check() && {
    while (groups_.empty()) {
      const std::string_view token = lexer_.Next();
      if (token.empty() || token == "@") FailAt(lexer_.Line(), "expected 'graph { ... }'");
      if (token == "{") groups_.emplace_back();
    }
    while (!groups_.empty()) Take(NextInGraph());
    const std::string_view graph = lexer_.read();
    if (const std::string_view token = lexer_.Next(); !token.empty()) {
      FailAt(lexer_.Line(), "found ", Quoted(token),
             " after the graph; the file must hold only one");
    }
    return graph;
  }

 private:
  // What lies between two braces. Sizes are upper bounds on numbers of nodes.
  struct Group {
    std::string_view name;
    std::uint64_t size = 0;
    std::uint64_t chain = 0;
    // The operands on either side of the last "--".
    std::uint64_t left = 0;
    std::uint64_t right = 0;
    bool expects_operand = false;
  };

  std::string_view NextInGraph() {
    const std::string_view token = lexer_.Next();
    if (token.empty()) FailAt(lexer_.Line(), "the file is cut short: a '{' or '[' is not closed");
    // cgraph would take this for the end of the file.
    if (token == "@") FailAt(lexer_.Line(), "a name with '@' needs quotes");
    return token;
  }

  void Take(std::string_view token) {
    Group& group = groups_.back();
    if (token == "{") {
      Open("");
    } else if (token == "}") {
      Close();
    } else if (token == "[") {
      while (NextInGraph() != "]") {
      }
    } else if (token == "--" || token == "->") {
      group.left = std::exchange(group.right, 0);
      group.expects_operand = true;
      ++group.chain;
      if (++chain_ > kMaxChain) FailPastLimit(lexer_.Line(), kMaxChain, "edges in one chain");
    } else if (token == ",") {
      group.expects_operand = true;
    } else if (token == ":" || token == "+") {
      NextInGraph();
    } else if (Lowercase(token) == "subgraph") {
      const std::string_view name = NextInGraph();
      if (name != "{" && NextInGraph() != "{") FailAt(lexer_.Line(), "a subgraph needs a '{'");
      Open(name == "{" ? "" : name);
    } else if (token != "-") {
      AddOperand(1);
    }
  }

  void Open(std::string_view name) {
    if (groups_.size() == limits_.nesting) {
      FailPastLimit(lexer_.Line(), limits_.nesting, "levels of nesting");
    }
    if (name.starts_with('"')) name = name.substr(1, name.size() - 2);
    groups_.push_back({name});
  }

  void Close() {
    const Group group = groups_.back();
    groups_.pop_back();
    chain_ -= group.chain;
    if (groups_.empty()) return;
    // A subgraph that is named again still has its earlier nodes.
    const std::uint64_t size = group.name.empty() ? group.size : named_[group.name] += group.size;
    AddOperand(std::min(size, std::uint64_t{lexer_.read().size()}));
  }

  void AddOperand(std::uint64_t size) {
    Group& group = groups_.back();
    if (!std::exchange(group.expects_operand, false)) {
      chain_ -= std::exchange(group.chain, 0);
      group.left = group.right = 0;
    }
    group.size += size;
    group.right += size;
    if (group.left > 1 || size > 1) implied_edges_ += group.left * size;
    if (implied_edges_ > limits_.edges_between_groups) {
      FailPastLimit(lexer_.Line(), limits_.edges_between_groups, "edges between groups of nodes");
    }
  }

  DotLexer lexer_;
  const Limits& limits_;
  std::vector<Group> groups_;
  std::map<std::string_view, std::uint64_t> named_;
  // Summed over `groups_`.
  std::uint64_t chain_ = 0;
  std::uint64_t implied_edges_ = 0;
};

}  // namespace

std::string_view CheckDotOutline(std::string_view text, const Limits& limits) {
  return DotOutline(text, limits).Check();
}

}  // namespace stillwood::internal
