// Turns the attributes that a reader collected into one number for each edge or node of its graph.
// An error names the line and the edge or node.
#pragma once

#include <vector>

#include "io/src/graphs/attributes.h"
#include "stillwood/internal/parameter_values.h"
#include "stillwood/io/graph_file.h"

namespace stillwood::internal {

// The first attribute, in the order of Graph::Edges. Every edge must have a finite one.
std::vector<double> RealWeights(const Attributes& attributes, const GraphFile& file);

// Leaves out what no edge or node has, and fails if only some have it. Decimal values of edges are
// multiplied by the least power of ten that makes all whole, with a note.
ParameterValues WholeValues(const Attributes& attributes, GraphFile& file);

}  // namespace stillwood::internal
