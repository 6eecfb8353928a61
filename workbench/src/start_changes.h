// The small changes by which a search for the worst case moves from one start to another.
#pragma once

#include <vector>

#include "stillwood/network.h"
#include "stillwood/random.h"

namespace stillwood::internal {

// Of a random length, unless it runs into itself first.
std::vector<Node> RandomPath(const Layout& layout, Random& random);

// Slides registers along a path, or changes one, often next to `last_changed`, which it updates.
void ChangeStart(AnyNetwork& network, Node& last_changed, Random& random);

}  // namespace stillwood::internal
