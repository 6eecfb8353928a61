// How a campaign's moves, rounds and measures grow with the number of nodes.
#pragma once

#include <iosfwd>
#include <span>
#include <string>

#include "pictures/src/plot/growth_plot.h"
#include "workbench/src/campaign.h"
#include "workbench/src/worst_case.h"

namespace stillwood::internal {

// A series for each family and daemon, of the runs that ended in a legal state. The user's own
// graphs count as one family.
GrowthPanel GrowthOf(std::span<const CampaignRow> rows, Measure measure, std::string title);

void WriteCampaignPlot(std::ostream& out, const std::string& protocol,
                       std::span<const CampaignRow> rows);

}  // namespace stillwood::internal
