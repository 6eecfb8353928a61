// Keeps nodes from hiding each other.
#pragma once

#include <span>
#include <vector>

#include "io/src/drawing/layout/point.h"

namespace stillwood::internal {

// Moves the `loose` points until they are about `gap` from all others, as far as there is room. Of
// points that coincide only one stays, loose or not.
void Spread(std::span<Point> points, std::vector<bool> loose, double gap);

}  // namespace stillwood::internal
