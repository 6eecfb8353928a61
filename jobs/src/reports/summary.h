// The lines of a report that several jobs share.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "jobs/src/reports/report.h"
#include "stillwood/internal/parameter_values.h"
#include "stillwood/mdst.h"

namespace stillwood::internal::jobs {

struct GraphSize {
  Node nodes = 0;
  std::uint64_t edges = 0;
  Node components = 0;
};

GraphSize SizeOf(const Graph& graph);
void ReportGraph(const GraphSize& size, Report& report);
// Without a certificate the tree is called uncertified. `why` is the reason in words.
void ReportDegree(Node degree, const std::optional<Certificate>& certificate, BoundReason reason,
                  const std::string& why, Report& report);
// If the tree may not be optimal, names the flag that would tell.
void ReportOpenQuestion(const std::optional<Certificate>& certificate, Report& report);
// Without stats, their keys are null. `unless_silent` says how a run ended that did not fall
// silent.
void ReportTrial(const std::optional<TrialStats>& stats, double seconds, Report& report,
                 const char* unless_silent = "stopped");
void ReportRules(const std::vector<std::string>& names, const RunStats& stats, Report& report);

// "12 moves, 5 steps, 3 rounds"
std::string CostOf(const RunStats& stats);

// Nothing if there are none.
void ReportSettings(const Settings& settings, Report& report);

}  // namespace stillwood::internal::jobs
