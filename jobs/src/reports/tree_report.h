// What `mdst` and `verify` say of a tree: its figures, and what is proven of them.
#pragma once

#include <string>
#include <vector>

#include "jobs/src/reports/report.h"
#include "stillwood/io/graph_file.h"
#include "stillwood/mdst.h"

namespace stillwood::internal::jobs {

// Why a bound holds, under the names of a file.
struct Explanation {
  std::string text;
  // All nodes of a separator, of which the text may name only some.
  std::vector<std::string> nodes = {};
};

Explanation Explain(const BoundProof& proof, const GraphFile& file);

// If `offers_search` and a question is open, names the flag that would settle it.
void ReportTree(const MdstResult& result, const Explanation& why, bool offers_search,
                Report& report);

}  // namespace stillwood::internal::jobs
