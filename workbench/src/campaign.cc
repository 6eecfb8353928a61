#include "workbench/src/campaign.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <iomanip>
#include <mutex>
#include <ostream>
#include <utility>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/str_cat.h"
#include "graph/src/diameter.h"
#include "graph/src/threads.h"
#include "runtime/src/run_options.h"
#include "stillwood/generate.h"
#include "stillwood/internal/set_parameters.h"
#include "workbench/src/daemon_names.h"
#include "workbench/src/settings.h"

namespace stillwood::internal {
namespace {

std::vector<Settings> AllSettings(const Campaign& campaign) {
  std::vector<Settings> all(1);
  for (const auto& [name, values] : campaign.settings) {
    for (const Settings& settings : std::exchange(all, {})) {
      for (const std::string& value : values) all.emplace_back(settings)[name] = value;
    }
  }
  return all;
}

std::vector<CampaignRow> BlankRows(const Campaign& campaign) {
  const std::vector<Settings> all_settings = AllSettings(campaign);
  std::vector<CampaignRow> rows;
  const auto add_rows = [&](const std::string& family, Node size, std::optional<std::size_t> own) {
    for (const Daemon daemon : campaign.daemons) {
      for (const Settings& settings : all_settings) {
        for (std::uint32_t i = 0; i < campaign.seeds; ++i) {
          rows.push_back({family, size, daemon, campaign.first_seed + i, settings, own});
        }
      }
    }
  };
  for (const std::string& family : campaign.families) {
    for (const Node size : campaign.sizes) add_rows(family, size, std::nullopt);
  }
  for (std::size_t i = 0; i < campaign.graphs.size(); ++i) {
    add_rows(campaign.graphs[i].name, campaign.graphs[i].graph->node_count(), i);
  }
  return rows;
}

// So that a mistake shows at once, and a stopped campaign has its use.
std::vector<CampaignRow*> SmallestFirst(std::vector<CampaignRow>& rows, const auto& is_wanted) {
  std::vector<CampaignRow*> chosen;
  for (CampaignRow& row : rows) {
    if (is_wanted(row)) chosen.push_back(&row);
  }
  std::ranges::sort(chosen, {}, [](const CampaignRow* row) { return std::pair(row->size, row); });
  return chosen;
}

struct RunInput {
  std::shared_ptr<const Graph> graph;
  Constants constants;
};

absl::StatusOr<RunInput> InputOf(const AnyProtocol& protocol, const Campaign& campaign,
                                 const CampaignRow& row) {
  const CampaignGraph* const own = row.own_graph ? &campaign.graphs[*row.own_graph] : nullptr;
  std::shared_ptr<const Graph> graph = own != nullptr ? own->graph : nullptr;
  if (own == nullptr) {
    absl::StatusOr<Graph> drawn = Generate(row.family, row.size, row.seed);
    if (!drawn.ok()) return drawn.status();
    graph = std::make_shared<const Graph>(*std::move(drawn));
  }
  const absl::StatusOr<Settings> settings =
      own != nullptr ? ResolveSettings(protocol, row.settings, own->find_node)
                     : ResolveSettings(protocol, row.settings, /*first=*/0);
  if (!settings.ok()) return settings.status();
  ParameterValues parameters = own != nullptr ? own->parameters : ParameterValues();
  parameters.settings = *settings;
  absl::StatusOr<Constants> constants =
      ConstantsFor(protocol, *graph, row.seed, {}, std::move(parameters));
  if (!constants.ok()) return constants.status();
  return RunInput{graph, *std::move(constants)};
}

// Each is found once, by the first run on its graph that ends. Thread-safe.
class Diameters {
 public:
  std::optional<Node> Of(const CampaignRow& row, const Graph& graph) {
    std::unique_lock lock(mutex_);
    auto& [once, diameter] =
        found_[{row.own_graph, row.family, row.size, row.own_graph ? 0 : row.seed}];
    lock.unlock();
    std::call_once(once, [&graph, &result = diameter] { result = DiameterOf(graph); });
    return diameter;
  }

 private:
  std::mutex mutex_;
  std::map<std::tuple<std::optional<std::size_t>, std::string, Node, std::uint64_t>,
           std::pair<std::once_flag, std::optional<Node>>>
      found_;
};

// Leaves the row without nodes if `should_stop` cuts the run short.
absl::Status FillRow(const AnyProtocol& protocol, const RunInput& input, TrialOptions options,
                     Diameters& diameters, CampaignRow& row) {
  const Graph& graph = *input.graph;
  options.daemon = row.daemon;
  if (row.daemon != Daemon::kMessages) options.messages = {};
  options.seed = row.seed;
  // Only its history tells a threaded run's rounds.
  options.check_history = row.daemon == Daemon::kConcurrent;
  const absl::StatusOr<ProtocolRun> run = RunProtocol(protocol, graph, input.constants, options);
  if (!run.ok()) return run.status();
  if (run->trial.stopped && run->trial.stats.run.moves < options.max_moves) return absl::OkStatus();
  row.nodes = graph.node_count();
  row.edges = graph.edge_count();
  row.max_degree = MachineOf(*run->network).layout().MaxDegree();
  row.diameter = diameters.Of(row, graph);
  for (const auto& [name, measure] : protocol.measures) {
    row.measures.emplace_back(name, measure(*run->network));
  }
  row.ending = run->ending();
  row.stats = run->trial.stats.run;
  row.bits = run->trial.stats.register_bits;
  return absl::OkStatus();
}

// A whole number is written as one.
CampaignCell CellOfMeasure(double value) {
  if (value >= 0 && value <= 0x1p53 && value == std::floor(value)) {
    return static_cast<std::uint64_t>(value);
  }
  return value;
}

void WriteCell(std::ostream& out, const CampaignCell& cell) {
  if (const auto* const whole = std::get_if<std::uint64_t>(&cell)) out << *whole;
  if (const auto* const real = std::get_if<double>(&cell)) out << TextOfReal(*real);
  if (const auto* const text = std::get_if<std::string>(&cell)) {
    text->find_first_of(",\"\r\n") == std::string::npos ? out << *text
                                                        : out << std::quoted(*text, '"', '"');
  }
}

}  // namespace

std::size_t Campaign::run_count() const {
  std::size_t count = (families.size() * sizes.size() + graphs.size()) * daemons.size() * seeds;
  // Past any limit, but short of overflow.
  constexpr std::size_t kFarTooMany = std::size_t{1} << 40;
  for (const auto& [name, values] : settings) count = std::min(count, kFarTooMany) * values.size();
  return count;
}

absl::StatusOr<std::vector<CampaignRow>> RunCampaign(const AnyProtocol& protocol,
                                                     const Campaign& campaign) {
  constexpr std::size_t kMostRuns = 10'000'000;
  if (campaign.run_count() > kMostRuns) {
    return absl::InvalidArgumentError(absl::StrCat("a campaign of ", campaign.run_count(),
                                                   " runs is past the limit of ", kMostRuns));
  }
  const bool has_messages = std::ranges::count(campaign.daemons, Daemon::kMessages) != 0;
  if (!has_messages) {
    if (absl::Status usable = CheckRunOptions({.messages = campaign.messages}); !usable.ok())
      return usable;
  }
  std::vector<CampaignRow> rows = BlankRows(campaign);
  for (CampaignRow& row : rows) row.shows_messages = has_messages;
  std::atomic<bool> failed = false;
  const auto must_stop = [&] { return failed || (campaign.should_stop && campaign.should_stop()); };
  const TrialOptions options = {.random_start = campaign.random_start,
                                .max_moves = campaign.max_moves,
                                .should_stop = must_stop,
                                .messages = campaign.messages};
  // Guards the next two.
  std::mutex mutex;
  absl::Status failure;
  std::size_t done = 0;
  Diameters diameters;
  const auto visit = [&](CampaignRow& row, bool runs) {
    if (must_stop()) return;
    // A rule that throws ends the other runs too.
    absl::Cleanup fail = [&] { failed = true; };
    const absl::StatusOr<RunInput> input = InputOf(protocol, campaign, row);
    absl::Status status = input.status();
    if (input.ok()) {
      status = runs ? FillRow(protocol, *input, options, diameters, row)
                    : protocol.make(*input->graph, input->constants).status();
    }
    std::move(fail).Cancel();

    const std::scoped_lock lock(mutex);
    if (!status.ok() && !failed.exchange(true)) {
      failure = {status.code(), absl::StrCat(row.family, " of size ", row.size, ", seed ", row.seed,
                                             ": ", status.message())};
    }
    if (runs && campaign.progress) campaign.progress(++done);
  };
  const auto visit_all = [&](int lanes, bool runs, const auto& is_wanted) {
    const std::vector<CampaignRow*> chosen = SmallestFirst(rows, is_wanted);
    std::atomic<std::size_t> next = 0;
    ParallelFor(static_cast<std::uint32_t>(lanes), kWorthThreads, [&](std::uint32_t /*lane*/) {
      for (std::size_t i = next++; i < chosen.size(); i = next++) visit(*chosen[i], runs);
    });
  };

  // Each network is made once beforehand, so that a refusal costs no finished run.
  visit_all(AvailableThreads(), /*runs=*/false, [&](const CampaignRow& row) {
    return row.daemon == campaign.daemons.front() &&
           (!row.own_graph || row.seed == campaign.first_seed);
  });
  const auto is_threaded = [](const CampaignRow& row) { return row.daemon == Daemon::kConcurrent; };
  visit_all(AvailableThreads(), /*runs=*/true, std::not_fn(is_threaded));
  visit_all(1, /*runs=*/true, is_threaded);
  if (!failure.ok()) return failure;
  std::erase_if(rows, [](const CampaignRow& row) { return row.nodes == 0; });
  return rows;
}

CampaignCells CellsOf(const CampaignRow& row) {
  CampaignCells cells = {{"family", row.family},
                         {"size", row.size},
                         {"daemon", std::string(NameOf(row.daemon))},
                         {"seed", row.seed},
                         {"nodes", row.nodes},
                         {"edges", row.edges},
                         {"outcome", NameOf(row.ending)},
                         {"moves", row.stats.moves},
                         {"steps", row.stats.steps.value_or(0)},
                         {"rounds", row.stats.rounds.value_or(0)},
                         {"bits", static_cast<std::uint64_t>(row.bits)}};
  // A parameter may well be called "diameter", and keeps that name for its own column.
  const auto add = [&](const std::string& name, CampaignCell cell) {
    if (!row.settings.contains(name)) cells.emplace_back(name, std::move(cell));
  };
  add("diameter", row.diameter ? CampaignCell(*row.diameter) : nullptr);
  add("max_degree", row.max_degree);
  for (const auto& [name, value] : row.measures) add(name, CellOfMeasure(value));
  if (row.shows_messages) {
    add("messages", row.stats.messages);
    add("message_bytes", row.stats.message_bytes);
    add("largest_message", row.stats.largest_message);
  }
  cells.insert(cells.end(), row.settings.begin(), row.settings.end());
  return cells;
}

void WriteCampaignCsv(std::ostream& out, std::span<const CampaignRow> rows) {
  const char* separator = "";
  for (const auto& [name, cell] : CellsOf(rows.empty() ? CampaignRow() : rows.front()))
    WriteCell(out << std::exchange(separator, ","), name);
  for (const CampaignRow& row : rows) {
    separator = "\n";
    for (const auto& [name, cell] : CellsOf(row))
      WriteCell(out << std::exchange(separator, ","), cell);
  }
  out << '\n';
}

}  // namespace stillwood::internal
