// Untangles a layout whose overall shape is right already.
#pragma once

#include <span>

#include "io/src/drawing/layout/point.h"
#include "stillwood/graph.h"

namespace stillwood::internal {

struct Spring {
  Node from;
  Node to;
  double stiffness;
};

// Springs pull, and all points repel each other. Afterwards the mean spring is 1 long. Takes time
// `rounds` × n log n.
void RelaxSprings(std::span<Point> points, std::span<const Spring> springs, unsigned rounds);

// Moves points off the springs of stiffness 1 that they would otherwise seem to be ends of. Takes
// time points × springs.
void ClearOfSprings(std::span<Point> points, std::span<const Spring> springs, double gap);

}  // namespace stillwood::internal
