// The library inside a program that uses TBB itself, or that runs under limits.
#include <gtest/gtest.h>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_group.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <mutex>
#include <set>
#include <thread>

#include "catalog/src/protocols.h"
#include "graph/src/threads.h"
#include "stillwood/generate.h"
#include "stillwood/mdst.h"
#include "workbench/src/campaign.h"

namespace stillwood {
namespace {

TEST(Host, MayCancelTheTaskThatCallsUs) {
  const Graph graph = *Generate("uniform", 70'000, 1);
  ASSERT_GE(graph.edge_count(), internal::kWorthThreads);
  tbb::task_group group;
  group.run_and_wait([&] {
    group.cancel();
    ASSERT_TRUE(Graph::FromEdges(graph.node_count(), graph.Edges())->Edges() == graph.Edges());
    EXPECT_TRUE(MinimumDegreeTree(graph).value().certificate.has_value());
    const internal::Campaign campaign = {
        .families = {"path"}, .sizes = {5}, .daemons = {Daemon::kCentral}, .seeds = 4};
    EXPECT_EQ(
        internal::RunCampaign(internal::BuiltInProtocol("tree-and-lead"), campaign).value().size(),
        4U);
  });
}

// The threads that took part in a run.
std::size_t ThreadsOfARun(int threads) {
  std::mutex mutex;
  std::set<std::thread::id> seen;
  const auto see = [&] {
    const std::scoped_lock lock(mutex);
    seen.insert(std::this_thread::get_id());
    return false;
  };
  testing::internal::CaptureStderr();
  const auto result = MinimumDegreeTree(*Generate("grid", 20'000, 1), Algorithm::kBatch,
                                        {.threads = threads, .should_stop = see});
  EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
  EXPECT_TRUE(result.value().certificate.has_value());
  return seen.size();
}

TEST(Host, LimitsOurThreadsWithoutAWord) {
  const int many = internal::AvailableThreads() + 6;
  EXPECT_GT(ThreadsOfARun(many), 1U);
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, 1);
  EXPECT_EQ(ThreadsOfARun(many), 1U);
  EXPECT_EQ(internal::AvailableThreads(), 1);
}

TEST(Host, MayHaveACpuQuota) {
  namespace fs = std::filesystem;
  const fs::path root = fs::path(testing::TempDir()) / ("stillwood-" + std::to_string(getpid()));
  const auto write = [&](const std::string& path, const char* text) {
    fs::create_directories((root / path).parent_path());
    std::ofstream(root / path) << text;
  };
  write("proc/self/cgroup", "3:cpuset:/other\n2:cpu,cpuacct:/docker/1\n0::/pod/box\n");
  write("sys/fs/cgroup/pod/box/cpu.max", "max 100000\n");
  write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n");
  write("sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
  EXPECT_EQ(internal::CpuQuota(root), std::nullopt);
  write("sys/fs/cgroup/pod/cpu.max", "250000 100000\n");
  EXPECT_EQ(internal::CpuQuota(root), 3);
  write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "50000\n");
  EXPECT_EQ(internal::CpuQuota(root), 1);
  fs::remove_all(root);
}

}  // namespace
}  // namespace stillwood
