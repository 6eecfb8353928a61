// The result of `check`, as a summary and as JSON.
#pragma once

#include <array>
#include <string_view>
#include <utility>

#include "jobs/src/reports/report.h"
#include "stillwood/internal/any_protocol.h"
#include "stillwood/io/node_names.h"

namespace stillwood::internal::jobs {

inline constexpr std::array<std::pair<std::string_view, Fairness>, 2> kFairnessNames = {
    {{"weak", Fairness::kWeak}, {"none", Fairness::kNone}}};

// The names are those of a given graph.
Report ReportCheck(const AnyProtocol& protocol, const check::SweepOptions& options,
                   const Settings& settings, const check::SweepResult& sweep,
                   const NodeNames& names);

}  // namespace stillwood::internal::jobs
