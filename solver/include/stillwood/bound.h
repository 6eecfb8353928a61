// Lower bounds on the degree of a spanning forest, each with a proof that is short to check.
// With caps they bound the excess instead: the most by which a node passes its cap.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "stillwood/graph.h"
#include "stillwood/tree.h"
#include "stillwood/tree_options.h"

namespace stillwood {

// All of a proof's nodes lie in one component, and it speaks of that alone.
enum class BoundReason : std::uint8_t {
  // The component of nodes[0] has more than `bound` nodes, and the bound is at most 2.
  kSize,
  // Without the `nodes` it falls into `count` parts, which they must join.
  kMarks,
  // The same, for one node.
  kCutNode,
  // Each of three `nodes` lies in a part that hangs by the matching one of the `others`. The parts
  // are disjoint, and a path would have to end in each.
  kEndBlocks,
  // At degree `bound` - 1, at most `count` edges fit, which is too few. The `nodes` take that many
  // edges each. The `others` take half as many, and stand for half of each of theirs.
  kFlow,
  // An exhaustive search found no tree of degree `bound` - 1. Only another search can confirm that.
  kSearch,
  // As kMarks, for `nodes` that no tree marks.
  kSeparator,
};

struct BoundProof {
  // No spanning forest has a lower degree.
  Node bound = 0;
  BoundReason reason = BoundReason::kSize;
  std::vector<Node> nodes = {};
  std::vector<Node> others = {};
  Node count = 0;
  // If the bound is on the excess: the sum of the caps of the `nodes`.
  std::optional<std::uint64_t> caps = {};
  // If the component has several roots: how many of the `nodes` are roots. The proof then speaks of
  // the graph with one more node, which has no cap and an edge to each of them beyond their own.
  std::optional<Node> roots = {};
};

// Checks the proof in linear time, with none of the code that finds one. A wrong proof is an
// InvalidArgument error, and one by search is Unimplemented.
absl::Status VerifyBound(const Graph& graph, const BoundProof& proof);
absl::Status VerifyBound(const Graph& graph, const TreeOptions& options, const BoundProof& proof);

// Such as "without Denver the graph falls into 5 parts".
std::string DescribeBound(const BoundProof& proof, const NodeNamer& name = {});

// Such as "cut-node".
std::string_view NameOf(BoundReason reason);

}  // namespace stillwood
