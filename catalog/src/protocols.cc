#include "catalog/src/protocols.h"

#include <algorithm>
#include <stdexcept>

#include "catalog/src/checks.h"
#include "catalog/src/released_fields.h"
#include "solver/src/observed_mdst.h"
#include "stillwood/examples/bfs_tree.h"
#include "stillwood/examples/colouring.h"
#include "stillwood/examples/dfs_tree.h"
#include "stillwood/examples/herman.h"
#include "stillwood/examples/independent_set.h"
#include "stillwood/examples/k_state_ring.h"
#include "stillwood/examples/matching.h"
#include "stillwood/examples/shortest_paths.h"
#include "stillwood/examples/tree_and_lead_as_printed.h"
#include "stillwood/examples/unison.h"
#include "stillwood/internal/any_protocol_of.h"
#include "stillwood/min_degree.h"
#include "stillwood/nca.h"
#include "stillwood/retarget.h"

namespace stillwood::internal {
namespace {

using Made = absl::StatusOr<std::shared_ptr<AnyNetwork>>;

template <class P>
AnyProtocol TreeProtocol(const std::string& name, std::function<void(const check::Job&)> check) {
  AnyProtocol protocol = RunnablePartOf<P>(name);
  if constexpr (std::default_initializable<P>) protocol.make = MakeNetwork<P>;
  protocol.takes_tree = true;
  protocol.check = [check = std::move(check)](const check::Job& job, const Constants&) {
    check(job);
  };
  protocol.has_own_check = true;
  return protocol;
}

AnyProtocol SwitchProtocol() {
  AnyProtocol protocol = TreeProtocol<Retarget>("switch", check::CheckSwitch);
  protocol.make = [](const Graph& graph, const Constants& constants) -> Made {
    return std::make_shared<Network<Retarget>>(graph, Retarget(constants.goal));
  };
  protocol.earlier_fields = {kReleasedSwitchFields};
  protocol.takes_goal = true;
  protocol.knows = Knowledge::kGraph;
  return protocol;
}

AnyProtocol NcaProtocol() {
  AnyProtocol protocol = TreeProtocol<Nca>("nca", check::CheckNca);
  protocol.checks_all_starts = false;
  protocol.label_bits = [](const AnyNetwork& network, Node v) {
    return static_cast<const Network<Nca>&>(network)[v].label().length();
  };
  return protocol;
}

AnyProtocol MinDegreeProtocol(const std::string& name, MinDegree::Pace pace) {
  const MinDegree rules = BuiltInMinDegree(pace);
  AnyProtocol protocol =
      TreeProtocol<MinDegree>(name, [rules](const check::Job& job) { CheckMinDegree(job, rules); });
  protocol.make = [rules](const Graph& graph, const Constants&) -> Made {
    return std::make_shared<Network<MinDegree>>(graph, rules);
  };
  protocol.checks_all_starts = false;
  protocol.checks_single_faults = true;
  protocol.earlier_fields = {kReleasedMinDegreeFields};
  protocol.bad_when = {{"mark.good_since", "-"}};
  return protocol;
}

}  // namespace

const std::vector<AnyProtocol>& BuiltInProtocols() {
  static const std::vector<AnyProtocol> protocols = {
      TreeProtocol<TreeAndLead>("tree-and-lead", check::CheckTreeAndLead),
      TreeProtocol<TreeAndLeadAsPrinted>("tree-and-lead-as-printed",
                                         check::CheckTreeAndLeadAsPrinted),
      SwitchProtocol(),
      NcaProtocol(),
      MinDegreeProtocol("stepwise", MinDegree::Pace::kStepwise),
      MinDegreeProtocol("batch", MinDegree::Pace::kBatch),
      AnyProtocolOf<KStateRing>("token-ring"),
      AnyProtocolOf<BfsTree>("bfs-tree"),
      AnyProtocolOf<IndependentSet>("independent-set"),
      AnyProtocolOf<Colouring>("colouring"),
      AnyProtocolOf<Herman>("herman"),
      AnyProtocolOf<Unison>("unison"),
      AnyProtocolOf<Matching>("matching"),
      AnyProtocolOf<ShortestPaths>("shortest-paths"),
      AnyProtocolOf<DfsTree>("dfs-tree")};
  return protocols;
}

const AnyProtocol& BuiltInProtocol(std::string_view name) {
  const auto protocol = std::ranges::find(BuiltInProtocols(), name, &AnyProtocol::name);
  if (protocol == BuiltInProtocols().end()) throw std::out_of_range("no protocol has that name");
  return *protocol;
}

}  // namespace stillwood::internal
