// A rooted spanning forest, one tree to a component, with the marks that certify it.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "stillwood/graph.h"

namespace stillwood {

// Plain data, indexed by node. Nothing here promises that it is a forest; `Verify` checks that.
struct Tree {
  // kNoNode at a root.
  std::vector<Node> parent;
  // The Fürer-Raghavachari marks. Empty for a tree without marks.
  std::vector<bool> bad = {};

  friend bool operator==(const Tree&, const Tree&) = default;
};

// A node's name in an error message. An empty function stands for the node's number.
using NodeNamer = std::function<std::string(Node)>;

}  // namespace stillwood
