// The lines of a report that several jobs share.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "jobs/src/reports/report.h"
#include "stillwood/internal/parameter_values.h"
#include "stillwood/trial.h"

namespace stillwood::internal::jobs {

struct GraphSize {
  Node nodes = 0;
  std::uint64_t edges = 0;
  Node components = 0;
};

GraphSize SizeOf(const Graph& graph);
void ReportGraph(const GraphSize& size, Report& report);
// Without stats, their keys are null. `unless_silent` says how a run ended that did not fall
// silent.
void ReportTrial(const std::optional<TrialStats>& stats, double seconds, Report& report,
                 const char* unless_silent = "stopped");
void ReportRules(const std::vector<std::string>& names, const RunStats& stats, Report& report);

// "12 moves, 5 steps, 3 rounds"
std::string CostOf(const RunStats& stats);

// Nothing if there are none.
void ReportMessages(std::uint64_t count, std::uint64_t bytes, std::uint64_t largest,
                    Report& report);

// Nothing if there are none.
void ReportSettings(const Settings& settings, Report& report);

}  // namespace stillwood::internal::jobs
