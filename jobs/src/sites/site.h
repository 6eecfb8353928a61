// Where the trial of `run` or `mdst` takes place: in this process, or on the ranks of MPI. A site
// checks the request's output paths and reads its files as it is opened.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "jobs/src/jobs.h"
#include "jobs/src/reports/summary.h"
#include "jobs/src/reports/tree_report.h"

namespace stillwood::internal::jobs {

// This and the next describe the graph that the events leave.
struct LastState {
  GraphSize size;
  Settings settings = {};
  TrialStats stats;
  double seconds = 0;
  bool stopped = false;
  bool legal = false;
  std::vector<std::string> rule_names;
  // A legal state's tree stays as it is. Any other may have left pieces, which are joined.
  std::optional<Tree> tree = {};
  std::optional<Node> degree = {};
  std::optional<Node> depth = {};
  std::optional<int> longest_label = {};
  std::shared_ptr<AnyNetwork> network = {};
};

struct FoundTree {
  GraphSize size;
  MdstResult result;
  Explanation why;
};

// ObservedMdst and ConcludeRun. They are passed in, so that a user's program does not link our
// protocols.
struct Solver {
  absl::StatusOr<MdstResult> (*solve)(const Graph&, const TreeOptions&, Algorithm,
                                      const TrialOptions&, RunObserver*);
  absl::StatusOr<MdstResult> (*conclude)(const Graph&, const TreeOptions&, MdstResult,
                                         const std::function<bool()>&);
};

class Site {
 public:
  virtual ~Site() = default;

  // Call one of these two, once. `protocol` is the one that the request's algorithm runs.
  virtual LastState Run() = 0;
  virtual FoundTree FindTree(const AnyProtocol& protocol, Solver solver) = 0;

  // Adds what the site has to say, shows the report, and writes the files.
  virtual void Finish(Result& result) = 0;
};

// Keeps references to both.
std::unique_ptr<Site> OpenSite(const TrialRequest& request, Caller& caller);

}  // namespace stillwood::internal::jobs
