// A tree drawn over its network.
#pragma once

#include <cstddef>
#include <iosfwd>

#include "stillwood/io/graph_file.h"
#include "stillwood/tree.h"

namespace stillwood::internal {

// Beyond these, viewers give up on the file.
inline constexpr Node kMaxSvgNodes = 300'000;
inline constexpr std::size_t kMaxSvgEdges = 2'000'000;

// One <svg> element, fit to be a file or a part of a page. The parents need not form a forest.
void WriteSvgTree(std::ostream& out, const GraphFile& file, const Tree& tree);

}  // namespace stillwood::internal
