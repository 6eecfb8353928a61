// Which tasks a run has.
#pragma once

#include <vector>

#include "tests/prove/task.h"

namespace stillwood::prove {

// The flags in prove.cc describe each.
struct Extent {
  Node nodes;
  Node resting;
  Node switching;
  Node degree;
  Identities identities;
};

std::vector<Task> Plan(const Extent& extent);

}  // namespace stillwood::prove
