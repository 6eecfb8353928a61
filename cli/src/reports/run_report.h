// The result of `run`.
#pragma once

#include <optional>

#include "cli/src/reports/report.h"
#include "workbench/src/run_protocol.h"

namespace stillwood::cli {

// If the protocol keeps one. A legal run's tree stays as it is. Any other may have left pieces,
// which are joined.
std::optional<Tree> TreeLeftBy(const internal::ProtocolRun& run);

Report ReportRun(const internal::AnyProtocol& protocol, const internal::Settings& settings,
                 const internal::ProtocolRun& run, const std::optional<Tree>& tree);

}  // namespace stillwood::cli
