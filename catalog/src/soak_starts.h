// The corrupt starts of a soak. Noise alone fails every wave at once and never passes for rest, so
// most of these are nearly legal.
#pragma once

#include <string>

#include "stillwood/min_degree.h"
#include "stillwood/random.h"

namespace stillwood::internal {

// Writes a start of any kind into a clean network on `graph`, and returns the kind's name.
std::string CorruptStart(const Graph& graph, Network<MinDegree>& network, Random& random);

// Corrupts 1 to 4 registers, and signs those that then rest.
void CorruptAFew(Network<MinDegree>& network, Random& random);

}  // namespace stillwood::internal
