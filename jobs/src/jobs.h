// Each job is one function from a request to a result. It reads, runs, reports and writes, in that
// order, and raises its errors. A path that is empty is neither read nor written.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "jobs/src/caller.h"
#include "stillwood/io/tree_file.h"
#include "stillwood/mdst.h"
#include "workbench/src/campaign.h"
#include "workbench/src/churn.h"
#include "workbench/src/files/protocol_input.h"
#include "workbench/src/raise.h"
#include "workbench/src/worst_case.h"

namespace stillwood::internal::jobs {

enum class ExitStatus : std::uint8_t { kDone = 0, kRejected = 1, kBadInput = 2, kStopped = 3 };

constexpr ExitStatus StatusOf(Ending ending) {
  if (ending == Ending::kStopped) return ExitStatus::kStopped;
  return ending == Ending::kLegal ? ExitStatus::kDone : ExitStatus::kRejected;
}

[[noreturn]] inline void Refuse(const std::string& why) { Raise(absl::InvalidArgumentError(why)); }

struct Result {
  ExitStatus status = ExitStatus::kDone;
  Report report = {};
  // Of `mdst`, and of `run` for a protocol that keeps one.
  std::optional<Tree> tree = {};
  // As `run` left it, if it ran in one process.
  std::shared_ptr<AnyNetwork> network = {};
  std::vector<CampaignRow> rows = {};
  // Of `mdst`: the nodes that the proof of its bound names.
  std::vector<Node> proof_nodes = {};
};

struct GraphSource {
  std::string path = {};
  ReadOptions read = {};
  // In place of a file: a graph that was read for the request's protocol and settings.
  const ProtocolInput* loaded = nullptr;
};

struct RecordPaths {
  std::string trace_path = {};
  std::string html_path = {};

  bool empty() const { return trace_path.empty() && html_path.empty(); }
};

// A protocol on a graph.
struct Subject {
  const AnyProtocol* protocol = nullptr;
  Settings settings = {};
  // For `run` and `check`, in place of a file of registers.
  Registers start = {};
  GraphSource graph = {};
  // The attribute with each link's chance that a message arrives. It is read as the input's
  // weights.
  std::string delivery = {};
};

inline constexpr std::array<std::pair<std::string_view, Algorithm>, 4> kAlgorithmNames = {
    {{"batch", Algorithm::kBatch},
     {"stepwise", Algorithm::kStepwise},
     {"sequential", Algorithm::kSequential},
     {"exact", Algorithm::kExact}}};

inline constexpr std::array<std::pair<std::string_view, Minimize>, 2> kMinimizeNames = {
    {{"depth", Minimize::kDepth}, {"weight", Minimize::kWeight}}};

inline constexpr std::array<std::pair<std::string_view, TreeLayout>, 2> kLayoutNames = {
    {{"network", TreeLayout::kNetwork}, {"layered", TreeLayout::kLayered}}};

// TreeOptions as they are known before the graph is read. See ResolveTreeFlags.
struct TreeFlags {
  // Python gives its roots and caps here, by number.
  TreeOptions options = {};
  std::vector<std::string> root = {};
  std::string caps_path = {};
  // The attribute of the edges. It is empty for the usual one.
  std::optional<std::string> weight = {};

  bool reads_weights() const { return weight || options.minimize == Minimize::kWeight; }
  bool empty() const { return options.empty() && root.empty() && caps_path.empty() && !weight; }
};

class Site;

// For `run`, and for `mdst`, which has an algorithm in place of a protocol.
struct TrialRequest : Subject {
  Algorithm algorithm = Algorithm::kBatch;
  TreeFlags wanted;
  TrialOptions trial;
  std::string from_path;
  std::string events_path;
  std::string tree_path;
  TreeLayout layout = TreeLayout::kNetwork;
  RecordPaths record;
  // Only `run` has these four.
  std::string start_path;
  std::string to_path;
  bool past_legal = false;
  std::string registers_path;
  // Empty for a trial in this process.
  std::function<std::unique_ptr<Site>(const TrialRequest&, Caller&)> open_site;
  // On ranks: the one that each node goes to.
  std::string parts_path;
};

struct VerifyRequest {
  GraphSource graph;
  TreeFlags wanted = {};
  std::string tree_path = {};
  // In place of a file.
  std::optional<std::vector<Edge>> edges = {};
  std::optional<std::vector<Node>> bad_nodes = {};
};

inline constexpr std::array<std::pair<std::string_view, Fairness>, 3> kFairnessNames = {
    {{"weak", Fairness::kWeak}, {"none", Fairness::kNone}, {"strong", Fairness::kStrong}}};

// Without a graph, the sweep has a size.
struct CheckRequest : Subject {
  std::string start_path;
  check::SweepOptions sweep;
  // For both kinds of search.
  std::optional<std::uint32_t> max_states;
  // Of the worst graph of each size, and of the run that is saved after a pass.
  Measure measure = Measure::kSteps;
  // If not, only a counterexample is recorded.
  bool saves_longest_run = true;
  RecordPaths record;
};

struct CampaignRequest {
  const AnyProtocol* protocol = nullptr;
  Campaign campaign;
  // The user's own graphs: files, and those that were read already, by name.
  std::vector<std::string> graph_paths;
  ReadOptions read;
  std::vector<std::pair<std::string, const ProtocolInput*>> loaded_graphs;
  std::string csv_path;
  std::string plot_path;
};

struct WorstRequest : Subject {
  WorstCaseOptions search;
  RecordPaths record;
};

struct ChurnRequest : Subject {
  TreeFlags wanted;
  ChurnOptions churn;
  std::optional<double> downtime;
};

struct ReplayRequest {
  std::span<const AnyProtocol> protocols;
  std::string trace_path;
  std::string html_path;
};

struct GenerateRequest {
  std::string family;
  Node nodes = 0;
  std::uint64_t seed = 1;
  bool positions = false;
};

struct SoakRequest {
  std::optional<double> seconds;
  std::optional<std::uint64_t> runs;
  std::uint64_t seed = 1;
  int threads = 0;
  bool uses_messages = false;
  std::string save_path;
};

template <class Request>
using Job = Result (*)(const Request&, Caller&);

Result RunJob(const TrialRequest& request, Caller& caller);
Result CheckJob(const CheckRequest& request, Caller& caller);
Result CampaignJob(const CampaignRequest& request, Caller& caller);
Result WorstJob(const WorstRequest& request, Caller& caller);
Result ChurnJob(const ChurnRequest& request, Caller& caller);
Result ReplayJob(const ReplayRequest& request, Caller& caller);
Result GenerateJob(const GenerateRequest& request, Caller& caller);

// These need our own protocols, so a user's program does not link them.
Result MdstJob(const TrialRequest& request, Caller& caller);
Result VerifyJob(const VerifyRequest& request, Caller& caller);
Result SoakJob(const SoakRequest& request, Caller& caller);

}  // namespace stillwood::internal::jobs
