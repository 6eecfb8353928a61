#include <array>

#include "absl/strings/str_cat.h"
#include "stillwood/bound.h"

namespace stillwood {
namespace {

// "a, b and c"
std::string ListOfNodes(const std::vector<Node>& nodes, const NodeNamer& name) {
  std::string list;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const char* const joint = i + 1 == nodes.size() ? " and " : ", ";
    absl::StrAppend(&list, i == 0 ? "" : joint, name ? name(nodes[i]) : std::to_string(nodes[i]));
  }
  return list;
}

}  // namespace

std::string DescribeBound(const BoundProof& proof, const NodeNamer& name) {
  constexpr std::size_t kMostNamed = 5;
  switch (proof.reason) {
    case BoundReason::kSize:
      if (proof.bound == 0) return "no degree is lower";
      return absl::StrCat("any tree of more than ", proof.bound,
                          proof.bound == 1 ? " node" : " nodes", " has that degree");
    case BoundReason::kMarks:
    case BoundReason::kCutNode:
      return absl::StrCat("without ",
                          proof.nodes.size() <= kMostNamed
                              ? ListOfNodes(proof.nodes, name)
                              : absl::StrCat(proof.nodes.size(), " of the nodes marked bad,"),
                          " the graph falls into ", proof.count, " parts");
    case BoundReason::kEndBlocks:
      return absl::StrCat(ListOfNodes(proof.nodes, name), " lie in dead ends, behind ",
                          ListOfNodes(proof.others, name), ", and a path has only two ends");
    case BoundReason::kFlow:
      return absl::StrCat("at degree ", proof.bound - 1, " no more than ", proof.count,
                          " edges fit, which is too few for a tree");
    case BoundReason::kSearch:
      break;
  }
  return absl::StrCat("a full search found no tree of degree ", proof.bound - 1);
}

std::string_view NameOf(BoundReason reason) {
  constexpr std::array kNames = {"size", "marks", "cut-node", "end-blocks", "flow", "search"};
  return kNames.at(static_cast<std::size_t>(reason));
}

}  // namespace stillwood
