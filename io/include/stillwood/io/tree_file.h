// Reads and writes a tree under the names of its graph's file, as CSV, JSON, GraphML or DOT,
// and draws it as SVG.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "stillwood/io/graph_file.h"
#include "stillwood/tree.h"

namespace stillwood {

// Reads `path`, or standard input if it is "-". Marks are optional. Whether the parents form a
// spanning forest is left to the verifier.
//
// Fails with kFailedPrecondition if the file is well formed but cannot be a tree of this graph: it
// lists an unknown node, lists one twice or leaves one out, or its edges fit no choice of parents.
// Any other failure is as for `ReadGraph`.
absl::StatusOr<Tree> ReadTree(const std::string& path, const GraphFile& file);

// The same, but a file with edges and no parents hangs from these nodes, where it has them, and not
// from the least.
absl::StatusOr<Tree> ReadTree(const std::string& path, const GraphFile& file,
                              std::span<const Node> roots);

// Writes the whole file or nothing, in the format of its extension: .csv, .json, .graphml, .dot,
// .gv or .svg. The tree need not have marks. Fails with kResourceExhausted if the graph is too
// large to draw.
absl::Status WriteTree(const std::string& path, const GraphFile& file, const Tree& tree);

// Over the network, or by itself with a row for each depth.
enum class TreeLayout : std::uint8_t { kNetwork, kLayered };

struct FigureOptions {
  TreeLayout layout = TreeLayout::kNetwork;
  // Those of a BoundProof. They get labels even in a large figure.
  std::vector<Node> proof_nodes = {};
};

// The same, with options for an .svg. Only that can be layered, and only if no parents form a loop.
absl::Status WriteTree(const std::string& path, const GraphFile& file, const Tree& tree,
                       const FigureOptions& figure);

// Whether `WriteTree` knows the extension and may write there. Cheap, and leaves nothing behind.
absl::Status CheckTreePath(const std::string& path);

// Also whether that format can hold a graph of this size.
absl::Status CheckTreePath(const std::string& path, const Graph& graph);

}  // namespace stillwood
