#include "cli/src/reports/run_report.h"

#include <algorithm>

#include "cli/src/reports/summary.h"
#include "graph/src/forest/forest.h"

namespace stillwood::cli {
namespace {

std::optional<int> LongestLabelIn(const AnyNetwork& network,
                                  const internal::AnyProtocol& protocol) {
  if (!protocol.label_bits) return std::nullopt;
  int longest = 0;
  for (Node v = 0; v < network.node_count(); ++v) {
    longest = std::max(longest, protocol.label_bits(network, v));
  }
  return longest;
}

}  // namespace

std::optional<Tree> TreeLeftBy(const internal::ProtocolRun& run) {
  if (!run.tree) return std::nullopt;
  const Graph& graph = run.trial.after_events.graph();
  if (!run.legal) return internal::CompleteToSpanningForest(graph, run.tree->parent);
  return internal::WithoutUnlinkedParents(graph, *run.tree);
}

Report ReportRun(const internal::AnyProtocol& protocol, const internal::Settings& settings,
                 const internal::ProtocolRun& run, const std::optional<Tree>& tree) {
  const Graph& graph = run.trial.after_events.graph();
  const TrialStats& stats = run.trial.stats;
  Report report;
  ReportGraph(graph, internal::CountComponents(graph), report);
  ReportSettings(settings, report);
  ReportState(run.legal, tree ? std::optional(internal::DegreeOf(*tree)) : std::nullopt,
              LongestLabelIn(*run.network, protocol), report);
  ReportTrial(stats, stats.run.seconds, report, run.trial.stopped ? "stopped" : "legal");
  ReportRules(run.network->rule_names(), stats.run, report);
  return report;
}

}  // namespace stillwood::cli
