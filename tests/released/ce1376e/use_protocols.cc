#include <vector>

#include "expect.h"
#include "stillwood/examples/bfs_tree.h"
#include "stillwood/examples/colouring.h"
#include "stillwood/examples/independent_set.h"
#include "stillwood/examples/token_ring.h"
#include "stillwood/examples/tree_and_lead_as_printed.h"
#include "stillwood/min_degree.h"
#include "stillwood/nca.h"
#include "stillwood/nca_label.h"
#include "stillwood/retarget.h"
#include "stillwood/run.h"
#include "stillwood/switching.h"
#include "stillwood/tree_and_lead.h"

using namespace stillwood;

template <class P>
Network<P> Silent(const Graph& graph, const P& protocol = {}) {
  Network<P> network(graph, protocol);
  EXPECT(Run(network, {.daemon = Daemon::kCentral})->silent);
  EXPECT(network.Everywhere([&](auto v) { return protocol.Accepts(v); }));
  return network;
}

int main() {
  const Graph ring = Graph::FromEdges(4, std::vector<Edge>{{0, 1}, {1, 2}, {2, 3}, {3, 0}}).value();
  const Tree path = {{kNoNode, 0, 1, 2}};

  const TreeAndLead::Register led = Silent<TreeAndLead>(ring)[1];
  EXPECT(led.root == IdOf(0) && led.parent == IdOf(0) && led.distance == 1 && !led.frozen);
  EXPECT(Silent(ring, Retarget(path))[3].tree.parent == IdOf(2));

  Network<Switching> switches(ring);
  for (Node v = 0; v < 4; ++v) switches[v] = Switching::Labelled(path)[v];
  switches[3].request = Switching::Ask(IdOf(3), IdOf(0), 1);
  EXPECT(Run(switches)->silent && switches.Everywhere(Switching::Accepts));
  EXPECT(switches[3].parent == IdOf(0) && switches[3].request.state == SwitchState::kIdle);
  EXPECT(switches[0].size == 4 && switches[1].size != Switching::kPruned);

  const Network<Nca> nca = Silent<Nca>(ring);
  const NcaLabel& top = nca[0].label();
  EXPECT(NearestCommonAncestor(nca[1].label(), nca[3].label()) == top && top.length() > 0);
  EXPECT(IsAncestor(top, nca[2].label()) && OnCycle(top, nca[1].label(), nca[3].label()));

  for (const auto pace : {MinDegree::Pace::kBatch, MinDegree::Pace::kStepwise}) {
    const Network<MinDegree> network = Silent(ring, MinDegree{pace});
    const Tree tree = TreeOf(network);
    EXPECT(tree.bad[1] == MinDegree::IsBad(network[1]));
    EXPECT(network[2].tree.distance == network[tree.parent[2]].tree.distance + 1);
  }

  Silent(ring, BfsTree::For(4));
  Silent<Colouring>(ring);
  Silent<IndependentSet>(ring);
  EXPECT(TokenRing::For(ring).ok() && !TokenRing::kFallsSilent);
  Network<TreeAndLeadAsPrinted> printed(ring);
  EXPECT(Run(printed, {.daemon = Daemon::kCentral})->silent);
}
