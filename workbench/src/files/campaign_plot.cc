#include "workbench/src/files/campaign_plot.h"

#include <algorithm>
#include <array>
#include <map>

#include "workbench/src/daemon_names.h"
#include "workbench/src/settings.h"

namespace stillwood::internal {

GrowthPanel GrowthOf(std::span<const CampaignRow> rows, Measure measure, std::string title) {
  GrowthPanel panel = {std::move(title), std::string(NameOf(measure)), {}};
  const bool one_daemon = std::ranges::all_of(
      rows, [&](const CampaignRow& row) { return row.daemon == rows.front().daemon; });
  // Graphs of one size may differ by a few nodes, and are plotted at their mean.
  struct Sums {
    double nodes = 0;
    double graphs = 0;
  };
  std::map<std::pair<std::string, Node>, Sums> sizes;
  for (const CampaignRow& row : rows) {
    Sums& sums = sizes[{row.family, row.size}];
    sums = {sums.nodes + row.nodes, sums.graphs + 1};
  }
  for (const CampaignRow& row : rows) {
    if (row.ending != Ending::kLegal) continue;
    const std::string name = row.family +
                             (one_daemon ? "" : ", " + std::string(NameOf(row.daemon))) +
                             (row.settings.empty() ? "" : ", " + FormatSettings(row.settings));
    auto series = std::ranges::find(panel.series, name, &GrowthSeries::name);
    if (series == panel.series.end()) series = panel.series.insert(series, {name, {}});
    const Sums& sums = sizes[{row.family, row.size}];
    series->points.emplace_back(sums.nodes / sums.graphs, Measured(row.stats, measure));
  }
  return panel;
}

void WriteCampaignPlot(std::ostream& out, const std::string& protocol,
                       std::span<const CampaignRow> rows) {
  WriteGrowthPlot(out, std::array{GrowthOf(rows, Measure::kMoves, protocol + ": moves"),
                                  GrowthOf(rows, Measure::kRounds, protocol + ": rounds")});
}

}  // namespace stillwood::internal
