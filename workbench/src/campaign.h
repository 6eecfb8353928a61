// A campaign: one run for each graph, daemon, value of each parameter, and seed.
#pragma once

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "absl/status/statusor.h"
#include "workbench/src/run_protocol.h"

namespace stillwood::internal {

// One of the user's own.
struct CampaignGraph {
  std::string name;
  std::shared_ptr<const Graph> graph;
  // For its weights and inputs.
  ParameterValues parameters;
  std::function<std::optional<Node>(const std::string&)> find_node;
};

struct Campaign {
  std::vector<std::string> families;
  std::vector<Node> sizes;
  std::vector<Daemon> daemons = {Daemon::kDistributed};
  // The seeds count up from this one. Each is both the graph's and the trial's.
  std::uint64_t first_seed = 1;
  std::uint32_t seeds = 5;
  bool random_start = true;
  // For each run.
  std::uint64_t max_moves = 100'000'000;
  // Polled from any thread. Runs that it cuts short, or that had not begun, leave no row.
  std::function<bool()> should_stop = {};
  // Called after each run with how many are done, by one thread at a time.
  std::function<void(std::size_t)> progress = {};
  // The values to try for each parameter. Nodes are numbered from 0, as `generate` prints them.
  std::map<std::string, std::vector<std::string>> settings = {};
  // For the runs under Daemon::kMessages.
  MessageOptions messages = {};
  // These come after those of the families.
  std::vector<CampaignGraph> graphs = {};

  std::size_t run_count() const;
};

struct CampaignRow {
  std::string family;
  Node size = 0;
  Daemon daemon = Daemon::kCentral;
  std::uint64_t seed = 0;
  Settings settings = {};
  // An index into Campaign::graphs. Its name is then the family, and its node count the size.
  std::optional<std::size_t> own_graph = {};

  Node nodes = 0;
  std::size_t edges = 0;
  Node max_degree = 0;
  // See DiameterOf.
  std::optional<Node> diameter = {};
  // Those of the protocol, by name.
  std::vector<std::pair<std::string, double>> measures = {};
  Ending ending = Ending::kStopped;
  RunStats stats = {};
  int bits = 0;
  // All rows have the same columns.
  bool shows_messages = false;
};

// The runs share the caller's arena. The rows are in the order of the lists, whatever the threads.
// If the protocol refuses any graph or parameter, it fails before the first run.
absl::StatusOr<std::vector<CampaignRow>> RunCampaign(const AnyProtocol& protocol,
                                                     const Campaign& campaign);

// A row's cells under the names of their columns. Each parameter that was set comes after the
// others. A figure that is not known is null.
using CampaignCell = std::variant<std::uint64_t, std::string, double, std::nullptr_t>;
using CampaignCells = std::vector<std::pair<std::string, CampaignCell>>;
CampaignCells CellsOf(const CampaignRow& row);

void WriteCampaignCsv(std::ostream& out, std::span<const CampaignRow> rows);

}  // namespace stillwood::internal
