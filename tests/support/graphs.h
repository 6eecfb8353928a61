// Graphs and trees for tests, and the brute-force optimum to hold results against.
#pragma once

#include <vector>

#include "stillwood/graph.h"
#include "stillwood/random.h"
#include "stillwood/tree.h"

namespace stillwood::test {

// Throws if an edge names a node past `n`.
Graph MakeGraph(Node n, const std::vector<Edge>& edges);

// One graph of each isomorphism class, from nauty's geng. Throws if geng cannot run.
std::vector<Graph> AllConnectedGraphs(Node n);

Graph ShuffleIds(const Graph& graph, Random& random);

// The nodes of `second` are numbered after those of `first`.
Graph DisjointUnion(const Graph& first, const Graph& second);

// Anything from a bare tree to a dense graph, with or without hubs. Needs n > 0.
Graph RandomConnectedGraph(Node n, Random& random);

// Anything from bushy to deep, rooted at each component's least node, without marks.
Tree RandomSpanningTree(const Graph& graph, Random& random);

// Each edge once, with u < v, in rising order; equal for two rootings of one tree.
std::vector<Edge> TreeEdges(const Tree& tree);

std::vector<Node> TreeDegrees(const Tree& tree);

// The largest of `TreeDegrees`.
Node MaxDegree(const Tree& tree);

// The least degree of a spanning forest. Exponential: for a dozen nodes, or a few cycles.
Node OptimumDegree(const Graph& graph);

}  // namespace stillwood::test
