// Collects a graph whose header gives a count N, and whose nodes are 1 to N, or else 0 to N - 1.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "io/src/graphs/findings.h"
#include "io/src/graphs/listing.h"
#include "io/src/text/coordinates.h"

namespace stillwood::internal {

// Takes a count from the front of `line`. `what` names it in the error.
std::uint64_t TakeCount(const TextInput& input, std::string_view& line, std::string_view what);

// Fails if the header on `header_line` and the rest of the file disagree. `noun` is singular.
void CheckCount(std::uint64_t header_line, std::uint64_t declared, std::uint64_t found,
                std::string_view noun);

// Fails if there are too many nodes, or far more than the edges can account for.
void CheckDeclaredNodes(const Limits& limits, std::uint64_t header_line, std::uint64_t nodes,
                        std::uint64_t edges, std::string_view remedy = "");

class NumberedGraph {
 public:
  // Call on the header's line. Memory is not reserved from the sizes that it declares.
  NumberedGraph(TextInput& input, Findings& found, std::uint64_t node_count);

  // The number as written, which must be in range.
  Node ParseNode(std::string_view word);

  void AddEdge(Node u, Node v, std::string_view weight = "");

  // Takes two nodes from the front of `line`. A number after them is the weight.
  void TakeEdge(std::string_view line);
  void MarkDirected() { is_directed_ = true; }

  // Ignores one that is nowhere.
  void Place(Node number, const Position& position);
  // The same, from any numbers at the front of `line`.
  void TakePlace(Node number, std::string_view line, Ordinate ordinate);

  Node node_count() const { return node_count_; }
  std::uint64_t header_line() const { return header_line_; }
  // 0 once a node 0 has been parsed, else 1.
  Node first_number() const { return zero_line_ == 0 ? 1 : 0; }
  std::vector<Edge>& edges() { return edges_; }
  const std::vector<Edge>& edges() const { return edges_; }

  // Notes any directions, and any weights with `detail`.
  Listing Finish(std::string_view detail = "") &&;

 private:
  TextInput& input_;
  Findings& found_;
  Node node_count_;
  std::uint64_t header_line_;
  std::uint64_t zero_line_ = 0;
  std::uint64_t highest_line_ = 0;
  std::vector<Edge> edges_;
  std::vector<std::pair<Node, Position>> places_;
  bool is_directed_ = false;
  bool has_weights_ = false;
};

// The names `first`, `first` + 1, and so on.
NodeNames ConsecutiveNames(Node first, Node count);

}  // namespace stillwood::internal
