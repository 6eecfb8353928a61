#include "stillwood/main.h"

using namespace stillwood;

// Each node counts the nodes.
struct Census {
  struct Register {
    Count nodes = 0;
    STILLWOOD_FIELDS(nodes)
  };
  static constexpr bool kFallsSilent = true;

  Count nodes = 0;

  static Census For(Node n) { return {n}; }
  static Register Clean(Id /*id*/) { return {}; }
  bool Accepts(View<Register> v) const { return v->nodes == nodes; }
  static bool Legal(const auto& network) { return network[0].nodes == network.node_count(); }
  static void Specify(auto& checker) {
    checker.Sometimes("counted", [](const auto& network) { return network[0].nodes != 0; });
  }
  auto Rules() const {
    return Rule(
        "Count", [n = nodes](View<Register> v) { return v->nodes != n; },
        [n = nodes](View<Register>, Register& next) { next.nodes = n; });
  }
};

int main(int argc, char** argv) { return Main<Census>(argc, argv); }
