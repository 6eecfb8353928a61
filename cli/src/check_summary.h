// The result of `check`, as a summary and as JSON.
#pragma once

#include "cli/src/console.h"
#include "cli/src/report.h"
#include "stillwood/internal/any_protocol.h"

namespace stillwood::cli {

// Which graphs and starts passed, which is the first line, and how many states that took.
void ReportSearches(const internal::AnyProtocol& protocol,
                    const internal::check::SweepOptions& options,
                    const internal::check::SweepResult& sweep, double seconds, Report& report);

ExitStatus ReportOutcome(const CheckOptions& options, const internal::check::SweepResult& sweep,
                         Report& report);

}  // namespace stillwood::cli
