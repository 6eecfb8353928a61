#include "workbench/src/files/campaign_plot.h"

#include <algorithm>
#include <map>

#include "absl/strings/str_cat.h"
#include "workbench/src/daemon_names.h"
#include "workbench/src/settings.h"

namespace stillwood::internal {
namespace {

GrowthPanel PanelOf(std::span<const CampaignRow> rows, std::string title, std::string measure,
                    absl::FunctionRef<double(const CampaignRow&)> value) {
  GrowthPanel panel = {std::move(title), std::move(measure), {}};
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
    const std::string name = (row.own_graph ? "given graphs" : row.family) +
                             (one_daemon ? "" : ", " + std::string(NameOf(row.daemon))) +
                             (row.settings.empty() ? "" : ", " + FormatSettings(row.settings));
    auto series = std::ranges::find(panel.series, name, &GrowthSeries::name);
    if (series == panel.series.end()) series = panel.series.insert(series, {name, {}});
    const Sums& sums = sizes[{row.family, row.size}];
    series->points.emplace_back(sums.nodes / sums.graphs, value(row));
  }
  return panel;
}

}  // namespace

GrowthPanel GrowthOf(std::span<const CampaignRow> rows, Measure measure, std::string title) {
  return PanelOf(rows, std::move(title), std::string(NameOf(measure)), [&](const CampaignRow& row) {
    return static_cast<double>(Measured(row.stats, measure));
  });
}

void WriteCampaignPlot(std::ostream& out, const std::string& protocol,
                       std::span<const CampaignRow> rows) {
  std::vector panels = {GrowthOf(rows, Measure::kMoves, protocol + ": moves"),
                        GrowthOf(rows, Measure::kRounds, protocol + ": rounds")};
  for (std::size_t i = 0; !rows.empty() && i < rows.front().measures.size(); ++i) {
    const std::string& name = rows.front().measures[i].first;
    panels.push_back(PanelOf(rows, absl::StrCat(protocol, ": ", name), name,
                             [i](const CampaignRow& row) { return row.measures[i].second; }));
  }
  WriteGrowthPlot(out, panels);
}

}  // namespace stillwood::internal
