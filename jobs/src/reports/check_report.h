// The result of `check`, as a summary and as JSON.
#pragma once

#include "jobs/src/reports/report.h"
#include "stillwood/internal/any_protocol.h"
#include "stillwood/io/node_names.h"

namespace stillwood::internal::jobs {

// The names are those of a given graph.
Report ReportCheck(const AnyProtocol& protocol, const check::SweepOptions& options,
                   const Settings& settings, const check::SweepResult& sweep,
                   const NodeNames& names);

}  // namespace stillwood::internal::jobs
