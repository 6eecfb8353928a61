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

using enum AnyCheck::Starts;

// What one of our tree protocols can do besides starting from a tree, in terms of its own types.
template <class P>
struct Abilities {
  using Register = P::Register;

  std::function<void(const check::Job&)> check;
  AnyCheck::Starts starts = kOwn;
  bool checks_single_faults = false;
  // Its rules, where they are not the default ones.
  std::function<absl::StatusOr<P>(const Graph&, const Constants&)> make = {};
  bool takes_goal = false;
  bool takes_root_and_caps = false;
  const char* earlier_fields = nullptr;
  int (*label_bits)(const Register&) = nullptr;
  // The member that is kNoCount at a bad node.
  const Count& (*mark)(const Register&) = nullptr;
  Display display = {};
};

template <class P>
AnyProtocol TreeProtocol(const std::string& name, const Abilities<P>& abilities) {
  AnyProtocol protocol = RunnablePartOf<P>(name);
  protocol.takes_tree = true;
  protocol.display = abilities.display;
  protocol.check = {[own = abilities.check](const check::Job& job, const Constants&) { own(job); },
                    abilities.starts, abilities.checks_single_faults};
  if constexpr (std::default_initializable<P>) protocol.make = MakeNetwork<P>;
  if (abilities.make) {
    protocol.make = [make = abilities.make](
                        const Graph& graph,
                        const Constants& constants) -> absl::StatusOr<std::shared_ptr<AnyNetwork>> {
      absl::StatusOr<P> rules = make(graph, constants);
      if (!rules.ok()) return rules.status();
      return std::make_shared<Network<P>>(graph, *std::move(rules));
    };
  }
  if (abilities.takes_goal) protocol.knows = Knowledge::kGoal;
  protocol.takes_root_and_caps = abilities.takes_root_and_caps;
  if (abilities.earlier_fields) protocol.earlier_fields = {abilities.earlier_fields};
  if (abilities.label_bits) {
    protocol.label_bits = [bits = abilities.label_bits](const AnyNetwork& network, Node v) {
      return bits(static_cast<const Network<P>&>(network)[v]);
    };
  }
  if (abilities.mark) {
    const typename P::Register reg = {};
    const std::vector<Field>& fields = SchemaOf<typename P::Register>().fields;
    const auto field =
        std::ranges::find(fields, OffsetIn(&reg, &abilities.mark(reg)), &Field::offset);
    protocol.mark_field = static_cast<std::uint32_t>(field - fields.begin());
  }
  return protocol;
}

AnyProtocol AsPrintedProtocol() {
  const Settings variant = {{"distances", "wrap"}};
  AnyProtocol protocol = TreeProtocol<TreeAndLeadAsPrinted>(
      "tree-and-lead-as-printed",
      {.check = check::CheckTreeAndLeadAsPrinted,
       .make = [variant](const Graph& graph, const Constants& constants) {
         return constants.parameters.settings == variant ? check::CheckedAsPrinted(graph)
                                                         : TreeAndLeadAsPrinted();
       }});
  protocol.check.variant = variant;
  return protocol;
}

AnyProtocol MinDegreeProtocol(const std::string& name, MinDegree::Pace pace) {
  return TreeProtocol<MinDegree>(
      name,
      {.check = [pace](const check::Job& job) { CheckMinDegree(job, BuiltInMinDegree(pace)); },
       .starts = kOwnSamples,
       .checks_single_faults = true,
       .make =
           [pace](const Graph& graph, const Constants& constants) {
             return BuiltInMinDegree(pace, graph, constants.parameters.wanted);
           },
       .takes_root_and_caps = pace == MinDegree::Pace::kBatch,
       .earlier_fields = kReleasedMinDegreeFields,
       .mark = [](const MinDegree::Register& reg) -> const Count& { return reg.mark.good_since; },
       .display = {.fields = {"tree.parent", "degree"}, .phase = "wave.phase"}});
}

}  // namespace

const std::vector<AnyProtocol>& BuiltInProtocols() {
  static const std::vector<AnyProtocol> protocols = {
      TreeProtocol<TreeAndLead>("tree-and-lead", {.check = check::CheckTreeAndLead}),
      AsPrintedProtocol(),
      TreeProtocol<Retarget>(
          "switch",
          {.check = check::CheckSwitch,
           .make = [](const Graph&,
                      const Constants& constants) { return Retarget(constants.goal); },
           .takes_goal = true,
           .earlier_fields = kReleasedSwitchFields,
           .display = {.fields = {"tree.parent", "tree.distance"}, .phase = "wave.phase"}}),
      TreeProtocol<Nca>(
          "nca", {.check = check::CheckNca,
                  .starts = kOwnSamples,
                  .label_bits = [](const Nca::Register& reg) { return reg.label().length(); },
                  .display = {.fields = {"tree.parent", "size"}}}),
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
