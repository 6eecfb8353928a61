// The result of `check`, as a summary and as JSON.
#pragma once

#include <array>
#include <string_view>
#include <utility>

#include "cli/src/reports/report.h"
#include "stillwood/internal/any_protocol.h"
#include "stillwood/io/node_names.h"

namespace stillwood::cli {

inline constexpr std::array<std::pair<std::string_view, Fairness>, 2> kFairnessNames = {
    {{"weak", Fairness::kWeak}, {"none", Fairness::kNone}}};

// All but a counterexample's text. The names are those of a given graph.
Report ReportCheck(const internal::AnyProtocol& protocol,
                   const internal::check::SweepOptions& options, const internal::Settings& settings,
                   const internal::check::SweepResult& sweep, const NodeNames& names);

}  // namespace stillwood::cli
