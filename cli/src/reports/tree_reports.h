// The results of `mdst` and `verify`.
#pragma once

#include <array>
#include <string_view>
#include <utility>

#include "cli/src/reports/report.h"
#include "stillwood/io/graph_file.h"
#include "stillwood/mdst.h"

namespace stillwood::cli {

inline constexpr std::array<std::pair<std::string_view, Algorithm>, 4> kAlgorithmNames = {
    {{"batch", Algorithm::kBatch},
     {"stepwise", Algorithm::kStepwise},
     {"sequential", Algorithm::kSequential},
     {"exact", Algorithm::kExact}}};

NodeNamer NamerOf(const GraphFile& file);
// For a reader: a node with a label has that beside its name.
NodeNamer LabelsOf(const GraphFile& file);

Report ReportMdst(const MdstResult& result, const GraphFile& file, Algorithm algorithm);

// Verifies the tree. One that is no tree of this graph is rejected, and any other error is raised.
Report ReportVerdict(const GraphFile& file, const absl::StatusOr<Tree>& tree);

}  // namespace stillwood::cli
