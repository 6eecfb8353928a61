// Proves claims about the compiled rules, over all register contents. See docs/proofs.md.
#include <algorithm>
#include <iostream>
#include <stdexcept>
#include <string>
#include <thread>
#include <vector>

#include "absl/flags/flag.h"
#include "absl/flags/parse.h"
#include "absl/flags/usage.h"
#include "absl/strings/match.h"
#include "tests/prove/plan.h"
#include "tests/prove/run_tasks.h"

ABSL_FLAG(unsigned, nodes, 3, "silence in every state, on graphs of up to this many nodes");
ABSL_FLAG(unsigned, resting, 4, "silence at rest, on graphs of up to this many nodes");
ABSL_FLAG(unsigned, switching, 4, "loop-freedom, on graphs of up to this many nodes");
ABSL_FLAG(unsigned, degree, 3, "the claims about one node, up to this degree");
ABSL_FLAG(bool, identities, false, "on whole graphs, any identities in place of 1 to n");
ABSL_FLAG(std::string, only, "", "just the lines that have this text");
ABSL_FLAG(unsigned, seconds, 300, "processor time for one claim on one graph");
ABSL_FLAG(unsigned, jobs, std::thread::hardware_concurrency(), "how many processes run at once");

namespace stillwood::prove {
namespace {

// Seven nodes have 1,866,256 connected graphs.
constexpr Node kMostNodesOfAllGraphs = 6;

int Run() {
  const Extent extent = {
      absl::GetFlag(FLAGS_nodes), absl::GetFlag(FLAGS_resting), absl::GetFlag(FLAGS_switching),
      absl::GetFlag(FLAGS_degree),
      absl::GetFlag(FLAGS_identities) ? Identities::kRising : Identities::kFromOne};
  if (std::max({extent.nodes, extent.resting, extent.switching}) > kMostNodesOfAllGraphs ||
      extent.degree >= kMostNodes) {
    throw std::invalid_argument("graphs can have at most 6 nodes, and the degree can be at most 7");
  }
  std::vector<Task> tasks = Plan(extent);
  const std::string only = absl::GetFlag(FLAGS_only);
  std::erase_if(tasks, [&](const Task& task) { return !absl::StrContains(task.title, only); });
  if (tasks.empty()) throw std::invalid_argument("no line has the text \"" + only + "\"");
  const int failures =
      RunTasks(Program(STILLWOOD_BITCODE), tasks, std::max(absl::GetFlag(FLAGS_jobs), 1U),
               absl::GetFlag(FLAGS_seconds));
  std::cout << failures << " of " << tasks.size() << " tasks failed.\n";
  return failures == 0 ? 0 : 1;
}

}  // namespace
}  // namespace stillwood::prove

int main(int argc, char** argv) try {
  absl::SetProgramUsageMessage("proves claims about the compiled rules; see docs/proofs.md");
  if (absl::ParseCommandLine(argc, argv).size() > 1) {
    throw std::invalid_argument("it takes only flags, which --help lists");
  }
  return stillwood::prove::Run();
} catch (const std::exception& error) {
  std::cerr << "prove: " << error.what() << "\n";
  return 2;
}
