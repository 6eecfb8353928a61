// A protocol on top of ours: each node learns the size of its subtree in the low-degree tree.
#include <iostream>

#include "stillwood/corrupt.h"
#include "stillwood/generate.h"
#include "stillwood/min_degree.h"
#include "stillwood/run.h"

using stillwood::Count;
using stillwood::MinDegree;

struct SubtreeSizes {
  struct Register {
    MinDegree::Register below;
    Count size = 0;
    STILLWOOD_FIELDS(below, size)
  };
  using View = stillwood::View<Register>;

  MinDegree min_degree = {.repair = MinDegree::Repair::kLocal};

  static Register Clean(stillwood::Id id) { return {MinDegree::Clean(id)}; }

  static Count DueSize(View v) {
    Count size = 1;
    for (const auto u : v.neighbors()) size += u->below.tree.parent == v.id() ? u->size : 0;
    return size;
  }

  auto Rules() const {
    const auto count = stillwood::Rule(
        "Count", [](View v) { return v->size != DueSize(v); },
        [](View v, Register& next) { next.size = DueSize(v); });
    return stillwood::OnTopOf<&Register::below>(min_degree, count);
  }
};

int main() {
  stillwood::Network<SubtreeSizes> network(stillwood::Generate("grid", 100, 1).value());
  stillwood::Random random(1);
  stillwood::ScrambleAll(network, random);
  if (!stillwood::Run(network).ok()) return 1;
  std::cout << "the root counts " << network[0].size << " nodes\n";
}
