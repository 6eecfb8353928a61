#include <array>

#include "absl/strings/str_cat.h"
#include "stillwood/bound.h"

namespace stillwood {
namespace {

// "a, b and c", or with too many, "a, b and 5 more"
std::string ListOfNodes(const std::vector<Node>& nodes, const NodeNamer& name) {
  constexpr std::size_t kMostListed = 20;
  std::string list;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    if (i == kMostListed) return absl::StrCat(list, " and ", nodes.size() - i, " more");
    const char* const joint = i + 1 == nodes.size() ? " and " : ", ";
    absl::StrAppend(&list, i == 0 ? "" : joint, name ? name(nodes[i]) : std::to_string(nodes[i]));
  }
  return list;
}

std::string DescribeSeparator(const BoundProof& proof, const NodeNamer& name) {
  constexpr std::size_t kMostNamedMarks = 5;
  const std::size_t size = proof.nodes.size();
  std::string text = proof.reason == BoundReason::kMarks && size > kMostNamedMarks
                         ? absl::StrCat("without ", size, " of the nodes marked bad,")
                         : "without " + ListOfNodes(proof.nodes, name);
  if (proof.roots) {
    absl::StrAppend(&text, " the graph has ", proof.count - 1,
                    proof.count == 2 ? " part" : " parts", " with no root");
  } else {
    absl::StrAppend(&text, " the graph falls into ", proof.count, " parts");
  }
  if (!proof.caps) return text;
  const std::size_t edges = proof.count + size - 1 - proof.roots.value_or(0);
  return size == 1 ? absl::StrCat(text, ", so it needs ", edges, " tree edges, and its cap is ",
                                  *proof.caps)
                   : absl::StrCat(text, ", so they need ", edges,
                                  " tree edges, and their caps add up to ", *proof.caps);
}

// What the proof rules out.
std::string OneBelow(const BoundProof& proof) {
  if (!proof.caps) return absl::StrCat("degree ", proof.bound - 1);
  return proof.bound == 1 ? "the caps" : absl::StrCat(proof.bound - 1, " above the caps");
}

}  // namespace

std::string DescribeBound(const BoundProof& proof, const NodeNamer& name) {
  if (proof.roots && !proof.caps && proof.bound == 1) return "a node that is no root has a parent";
  switch (proof.reason) {
    case BoundReason::kSize:
      if (proof.bound == 0) return proof.caps ? "no excess is lower" : "no degree is lower";
      return absl::StrCat("any tree of more than ", proof.bound,
                          proof.bound == 1 ? " node" : " nodes", " has that degree");
    case BoundReason::kMarks:
    case BoundReason::kCutNode:
    case BoundReason::kSeparator:
      return DescribeSeparator(proof, name);
    case BoundReason::kEndBlocks:
      return absl::StrCat(ListOfNodes(proof.nodes, name), " lie in dead ends, behind ",
                          ListOfNodes(proof.others, name), ", and a path has only two ends");
    case BoundReason::kFlow:
      return absl::StrCat("at ", OneBelow(proof), " no more than ", proof.count, " edges fit",
                          proof.roots ? ", counting one for each root" : "",
                          ", which is too few for a tree");
    case BoundReason::kSearch:
      break;
  }
  return absl::StrCat("a full search found no tree ", proof.caps ? "within " : "of ",
                      OneBelow(proof));
}

std::string_view NameOf(BoundReason reason) {
  constexpr std::array kNames = {"size", "marks",  "cut-node", "end-blocks",
                                 "flow", "search", "separator"};
  return kNames.at(static_cast<std::size_t>(reason));
}

}  // namespace stillwood
