// Names that differ, though a person would take them for the same.
#pragma once

#include <string>
#include <vector>

#include "io/src/graphs/findings.h"
#include "stillwood/graph.h"

namespace stillwood::internal {

void NoteLookalikes(const std::vector<std::string>& names, Findings& found);

// Keeps only the first of any names that differ in no-break or zero-width spaces alone. Returns
// each node's new number, or nothing if there are no such names.
std::vector<Node> JoinInvisibleTwins(std::vector<std::string>& names, Findings& found);

}  // namespace stillwood::internal
