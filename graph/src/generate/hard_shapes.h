// Graphs on which improving a tree is slow. Unlike the families of generate.h they keep the order
// of construction as their identities, as files of meshes and roads often do.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "stillwood/graph.h"
#include "stillwood/random.h"

namespace stillwood::internal {

struct HardShape {
  std::string_view name;
  // A connected graph of about n nodes.
  Graph (*build)(Node n, Random& random);
};

std::span<const HardShape> HardShapes();

// Throws std::out_of_range if no shape has that name.
Graph BuildHardShape(std::string_view name, Node n, std::uint64_t seed);

}  // namespace stillwood::internal
