#include "workbench/src/campaign.h"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <ostream>
#include <utility>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/str_cat.h"
#include "graph/src/threads.h"
#include "runtime/src/run_options.h"
#include "stillwood/generate.h"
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
  for (const std::string& family : campaign.families) {
    for (const Node size : campaign.sizes) {
      for (const Daemon daemon : campaign.daemons) {
        for (const Settings& settings : all_settings) {
          for (std::uint32_t i = 0; i < campaign.seeds; ++i) {
            rows.push_back({family, size, daemon, campaign.first_seed + i, settings});
          }
        }
      }
    }
  }
  return rows;
}

// So that a mistake shows at once, and a stopped campaign has its use.
std::vector<CampaignRow*> SmallestFirst(std::vector<CampaignRow>& rows, bool threaded) {
  std::vector<CampaignRow*> chosen;
  for (CampaignRow& row : rows) {
    if ((row.daemon == Daemon::kConcurrent) == threaded) chosen.push_back(&row);
  }
  std::ranges::sort(chosen, {}, [](const CampaignRow* row) { return std::pair(row->size, row); });
  return chosen;
}

// Leaves the row without nodes if `should_stop` cuts the run short.
absl::Status FillRow(const AnyProtocol& protocol, TrialOptions options, CampaignRow& row) {
  const absl::StatusOr<Graph> graph = Generate(row.family, row.size, row.seed);
  if (!graph.ok()) return graph.status();
  const absl::StatusOr<Settings> settings = ResolveSettings(protocol, row.settings, /*first=*/0);
  if (!settings.ok()) return settings.status();
  const absl::StatusOr<Constants> constants =
      ConstantsFor(protocol, *graph, row.seed, {}, {*settings});
  if (!constants.ok()) return constants.status();
  options.daemon = row.daemon;
  if (row.daemon != Daemon::kMessages) options.messages = {};
  options.seed = row.seed;
  // Only its history tells a threaded run's rounds.
  options.check_history = row.daemon == Daemon::kConcurrent;
  const absl::StatusOr<ProtocolRun> run = RunProtocol(protocol, *graph, *constants, options);
  if (!run.ok()) return run.status();
  if (run->trial.stopped && run->trial.stats.run.moves < options.max_moves) return absl::OkStatus();
  row.nodes = graph->node_count();
  row.edges = graph->edge_count();
  row.ending = run->ending();
  row.stats = run->trial.stats.run;
  row.bits = run->trial.stats.register_bits;
  return absl::OkStatus();
}

}  // namespace

std::size_t Campaign::run_count() const {
  std::size_t count = families.size() * sizes.size() * daemons.size() * seeds;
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
  const auto fill = [&](CampaignRow& row) {
    if (must_stop()) return;
    // A rule that throws ends the other runs too.
    absl::Cleanup fail = [&] { failed = true; };
    const absl::Status status = FillRow(protocol, options, row);
    std::move(fail).Cancel();

    const std::scoped_lock lock(mutex);
    if (!status.ok() && !failed.exchange(true)) {
      failure = {status.code(), absl::StrCat(row.family, " of size ", row.size, ", seed ", row.seed,
                                             ": ", status.message())};
    }
    if (campaign.progress) campaign.progress(++done);
  };

  const std::vector<CampaignRow*> seeded = SmallestFirst(rows, /*threaded=*/false);
  std::atomic<std::size_t> next = 0;
  ParallelFor(static_cast<std::uint32_t>(AvailableThreads()), kWorthThreads,
              [&](std::uint32_t /*lane*/) {
                for (std::size_t i = next++; i < seeded.size(); i = next++) fill(*seeded[i]);
              });
  for (CampaignRow* row : SmallestFirst(rows, /*threaded=*/true)) fill(*row);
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
  if (row.shows_messages) {
    cells.insert(cells.end(), {{"messages", row.stats.messages},
                               {"message_bytes", row.stats.message_bytes},
                               {"largest_message", row.stats.largest_message}});
  }
  cells.insert(cells.end(), row.settings.begin(), row.settings.end());
  return cells;
}

void WriteCampaignCsv(std::ostream& out, std::span<const CampaignRow> rows) {
  const char* separator = "";
  for (const auto& [name, cell] : CellsOf(rows.empty() ? CampaignRow() : rows.front()))
    out << std::exchange(separator, ",") << name;
  for (const CampaignRow& row : rows) {
    separator = "\n";
    for (const auto& [name, cell] : CellsOf(row))
      std::visit([&](const auto& value) { out << std::exchange(separator, ",") << value; }, cell);
  }
  out << '\n';
}

}  // namespace stillwood::internal
