#include "workbench/src/campaign.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <oneapi/tbb/task_arena.h>

#include <atomic>
#include <sstream>

#include "catalog/src/protocols.h"
#include "stillwood/generate.h"
#include "workbench/src/files/campaign_plot.h"

namespace stillwood::internal {
namespace {

Campaign SmallCampaign() {
  return {.families = {"ring", "road"},
          .sizes = {60, 20},
          .daemons = {Daemon::kCentral, Daemon::kSynchronous},
          .first_seed = 7,
          .seeds = 3};
}

std::string CsvOf(const Campaign& campaign) {
  std::ostringstream out;
  WriteCampaignCsv(out, RunCampaign(BuiltInProtocol("colouring"), campaign).value());
  return out.str();
}

TEST(Campaign, EachRowIsTheRunThatItNames) {
  const std::vector<CampaignRow> rows =
      RunCampaign(BuiltInProtocol("nca"), SmallCampaign()).value();
  ASSERT_EQ(rows.size(), 2 * 2 * 2 * 3);
  EXPECT_EQ(rows[0].size, 60);
  EXPECT_EQ(rows[2].seed, 9);
  for (const CampaignRow& row : rows) {
    const Graph graph = Generate(row.family, row.size, row.seed).value();
    const TrialStats alone =
        RunProtocol(BuiltInProtocol("nca"), graph, {},
                    {.daemon = row.daemon, .seed = row.seed, .random_start = true})
            .value()
            .trial.stats;
    EXPECT_EQ(row.ending, Ending::kLegal);
    EXPECT_EQ(
        std::tuple(row.nodes, row.stats.moves, row.stats.rounds, row.bits),
        std::tuple(graph.node_count(), alone.run.moves, alone.run.rounds, alone.register_bits));
  }
}

TEST(Campaign, IsTheSameOnOneThread) {
  EXPECT_EQ(tbb::task_arena(1).execute([] { return CsvOf(SmallCampaign()); }),
            CsvOf(SmallCampaign()));
}

TEST(Campaign, CountsTheRoundsOfThreadedRuns) {
  const std::vector<CampaignRow> rows =
      RunCampaign(BuiltInProtocol("bfs-tree"), {{"grid"}, {100}, {Daemon::kConcurrent}}).value();
  ASSERT_EQ(rows.size(), 5);
  for (const CampaignRow& row : rows) EXPECT_GT(row.stats.rounds.value(), 0);
}

TEST(Campaign, KeepsARunThatReachedItsLimitButDoesNotPlotIt) {
  Campaign campaign = SmallCampaign();
  campaign.max_moves = 3;
  const std::vector<CampaignRow> rows = RunCampaign(BuiltInProtocol("nca"), campaign).value();
  EXPECT_EQ(std::ranges::count(rows, Ending::kStopped, &CampaignRow::ending), campaign.run_count());
  EXPECT_THAT(GrowthOf(rows, Measure::kMoves, "").series, ::testing::IsEmpty());
}

TEST(Campaign, ThatIsStoppedKeepsOnlyWholeRuns) {
  Campaign campaign = SmallCampaign();
  std::atomic<bool> stop = false;
  campaign.progress = [&](std::size_t done) { stop = done >= 5; };
  campaign.should_stop = [&] { return stop.load(); };
  const std::vector<CampaignRow> rows = tbb::task_arena(1).execute(
      [&] { return RunCampaign(BuiltInProtocol("nca"), campaign).value(); });
  EXPECT_EQ(rows.size(), 5);
  for (const CampaignRow& row : rows)
    EXPECT_EQ(std::pair(row.size, row.ending), std::pair(20U, Ending::kLegal));
}

TEST(Campaign, NamesTheGraphThatIsRefused) {
  EXPECT_THAT(
      std::string(RunCampaign(BuiltInProtocol("token-ring"), SmallCampaign()).status().message()),
      ::testing::MatchesRegex("road of size .*only on a ring"));
}

TEST(Campaign, RefusesBeforeItsFirstRun) {
  std::size_t runs = 0;
  const Campaign campaign = {
      .families = {"ring"}, .sizes = {7, 8}, .progress = [&](std::size_t done) { runs = done; }};
  EXPECT_THAT(std::string(RunCampaign(BuiltInProtocol("herman"), campaign).status().message()),
              ::testing::HasSubstr("ring of size 8"));
  EXPECT_EQ(runs, 0);
}

TEST(Campaign, PlotsASeriesForEachFamilyAndDaemon) {
  const GrowthPanel panel =
      GrowthOf(RunCampaign(BuiltInProtocol("nca"), SmallCampaign()).value(), Measure::kRounds, "");
  ASSERT_EQ(panel.series.size(), 4);
  EXPECT_EQ(panel.series[1].name, "ring, synchronous");
  EXPECT_EQ(panel.series[1].points.size(), 2 * 3);
}

}  // namespace
}  // namespace stillwood::internal
