#include "stillwood/min_degree.h"

namespace stillwood {

template class internal::ProtocolMachine<MinDegree>;

Tree TreeOf(const Network<MinDegree>& network) {
  Tree tree;
  for (Node v = 0; v < network.node_count(); ++v) {
    tree.parent.push_back(NodeOf(network[v].tree.parent));
    tree.bad.push_back(MinDegree::IsBad(network[v]));
  }
  return tree;
}

}  // namespace stillwood
