#include "io/src/graphs/listing.h"

#include <utility>

#include "io/src/text/words.h"
#include "stillwood/random.h"

namespace stillwood::internal {

NodeNames Labelled(NodeNames names, std::vector<std::string> labels) {
  bool has_labels = false;
  for (Node v = 0; v < labels.size(); ++v) {
    std::string& label = labels[v];
    label = label.empty() || label == names[v] ? "" : Printable(Trim(label));
    // XML cannot hold these two.
    if (label.find("\uFFFE") != label.npos || label.find("\uFFFF") != label.npos) label.clear();
    has_labels = has_labels || !label.empty();
  }
  return has_labels ? std::move(names).WithLabels(std::move(labels)) : std::move(names);
}

std::uint64_t Imbalance(std::span<const Edge> arcs) {
  const auto hash = [](Node u, Node v) { return Random::Mix(std::uint64_t{u} << 32 | v); };
  std::uint64_t sum = 0;
  for (const auto [u, v] : arcs) sum += hash(u, v) - hash(v, u);
  return sum;
}

}  // namespace stillwood::internal
