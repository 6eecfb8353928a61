#include "cluster/src/engine/engine.h"

#include <algorithm>
#include <chrono>
#include <exception>
#include <functional>
#include <numeric>
#include <optional>
#include <utility>

#include "cluster/src/engine/frontier.h"
#include "cluster/src/engine/lockstep.h"
#include "cluster/src/mpi/idle_wait.h"
#include "runtime/src/concurrent/concurrent_engine.h"

namespace stillwood::internal::mpi {
namespace {

// A vote has this many steps to come in, so that no rank has to wait for it.
constexpr int kStepsToAVote = 8;

// Sums over the ranks.
struct Ballots {
  std::uint64_t busy = 0;
  std::uint64_t wishes_to_pause = 0;
  std::uint64_t moves = 0;
};

// A vote of all ranks that goes on in the background.
class Vote {
 public:
  void Cast(const Ballots& own) {
    ballots_ = own;
    MPI_Iallreduce(MPI_IN_PLACE, &ballots_, sizeof ballots_ / sizeof(std::uint64_t), MPI_UINT64_T,
                   MPI_SUM, MPI_COMM_WORLD, &request_);
  }

  bool Poll() {
    int done = 0;
    MPI_Test(&request_, &done, MPI_STATUS_IGNORE);
    return done != 0;
  }

  // Once Poll has returned true.
  const Ballots& ballots() const { return ballots_; }

 private:
  Ballots ballots_;
  MPI_Request request_ = MPI_REQUEST_NULL;
};

WorkerOptions RecordingIn(MoveLog* move_log) {
  if (move_log == nullptr) return {};
  return {.around_move = [move_log](Slot slot, const std::function<int()>& move) {
    if (const int rule = move(); rule != kNoRule) move_log->RecordAlone(slot, rule);
  }};
}

class RankEngine {
 public:
  RankEngine(Shard& shard, int threads, MoveLog* move_log)
      : world_(shard.world()),
        move_log_(move_log),
        inner_options_{.threads = threads},
        inner_(shard.machine(), inner_options_, RecordingIn(move_log)),
        halo_(shard),
        frontier_(shard.machine(), inner_.scheduler(), halo_, move_log) {
    halo_.Refresh();
  }

  // Runs until silence, `max_moves` in all, or some rank's `should_pause`. Returns the last vote.
  Ballots Run(std::uint64_t max_moves, absl::FunctionRef<bool()> should_pause) {
    world_.AgreeOnErrors();
    Vote vote;
    const Ballots& all = vote.ballots();
    do {
      bool wants_pause = true;
      Guarded([&] { wants_pause = should_pause(); });
      for (int step = 1; step <= kStepsToAVote; ++step) {
        StepFrontier();
        if (step == 1) vote.Cast({busy() ? 1U : 0U, wants_pause ? 1U : 0U, moves()});
        RunInnerUntil([&] { return halo_.Poll() && (step < kStepsToAVote || vote.Poll()); });
        // A ghost's neighbours are all on the frontier, so this takes no memory and cannot fail.
        halo_.Finish([&](Slot ghost) { frontier_.WakeAround(ghost, Depth::kAllLayers); });
      }
    } while (all.busy != 0 && all.wishes_to_pause == 0 && all.moves < max_moves);
    if (failure_) std::rethrow_exception(failure_);
    return all;
  }

  // Of this rank.
  std::uint64_t moves() const {
    const std::vector<std::uint64_t>& on_frontier = frontier_.moves_by_rule();
    return std::reduce(on_frontier.begin(), on_frontier.end(), inner_.moves());
  }

  EngineStats Stats() const {
    std::vector<std::uint64_t> by_rule = inner_.Stats().moves_by_rule;
    std::ranges::transform(by_rule, frontier_.moves_by_rule(), by_rule.begin(), std::plus());
    return AddUp(world_, by_rule, halo_.traffic());
  }

 private:
  // A rank that has failed moves no more, but keeps exchanging until the next vote ends the run.
  void Guarded(absl::FunctionRef<void()> work) {
    if (failure_) return;
    try {
      work();
    } catch (...) {
      failure_ = std::current_exception();
    }
  }

  bool busy() { return failure_ || !frontier_.at_rest() || !inner_.scheduler().silent(); }

  void StepFrontier() {
    if (move_log_ != nullptr) move_log_->BeginStep();
    Guarded([&] { frontier_work_ = frontier_.Step(); });
    halo_.Start();
  }

  void RunInnerUntil(absl::FunctionRef<bool()> done) {
    IdleWait idle_wait;
    RunStretch();
    while (!done()) {
      if (!RunStretch()) idle_wait.Wait();
    }
  }

  // Short, since a peer may be waiting for the next step; but long enough to pay for starting the
  // threads, and for the last step, which may have scanned a hub. False if there was no work.
  bool RunStretch() {
    if (failure_ || inner_.scheduler().silent()) return false;
    const auto threads = static_cast<std::uint64_t>(inner_options_.threads);
    const std::uint64_t length =
        (threads == 1 ? 256 : 4096 * threads) + std::exchange(frontier_work_, 0) / 4;
    Guarded([&] {
      const std::uint64_t end = inner_.moves() + length;
      RaiseIfError(inner_.Run([end](std::uint64_t moves) { return moves >= end; }));
    });
    return true;
  }

  const World& world_;
  MoveLog* move_log_;
  RunOptions inner_options_;
  ConcurrentEngine inner_;
  Halo halo_;
  Frontier frontier_;
  std::uint64_t frontier_work_ = 0;
  std::exception_ptr failure_;
};

EngineStats RunConcurrently(Shard& shard, const EngineOptions& options, MoveLog* move_log) {
  const World& world = shard.world();
  RankEngine engine(shard, options.threads != 0 ? options.threads : world.default_threads(),
                    move_log);
  bool silent = false;
  bool stopped = false;
  const auto is_done = [&] { return options.is_done && options.is_done(); };
  bool done = is_done();
  while (!silent && !stopped && !done) {
    const std::uint64_t next_look = engine.moves() + shard.layout().first_ghost();
    const Ballots last = engine.Run(options.max_moves, [&] {
      stopped = stopped || (options.should_stop && options.should_stop());
      return stopped || (move_log != nullptr && move_log->full()) ||
             (options.is_done && engine.moves() > next_look);
    });
    silent = last.busy == 0;
    done = is_done();
    stopped = world.Any(stopped || last.moves >= options.max_moves) && !silent && !done;
    if (move_log != nullptr) move_log->ReplayRecords();
  }
  EngineStats stats = engine.Stats();
  stats.stopped = stopped;
  stats.run.silent = silent;
  if (move_log != nullptr) {
    stats.run.steps = world.Max(move_log->steps());
    stats.run.rounds = world.Max(move_log->rounds());
  }
  return stats;
}

}  // namespace

EngineStats RunShards(Shard& shard, const EngineOptions& options) {
  const auto start = std::chrono::steady_clock::now();
  shard.machine().StirCoins(options.seed);
  std::optional<MoveLog> move_log;
  if (shard.world().Any(options.check_history || options.observer != nullptr)) {
    move_log.emplace(shard, options.observer);
  }
  const auto run = options.daemon == Daemon::kConcurrent ? RunConcurrently : RunInLockstep;
  EngineStats stats = run(shard, options, move_log ? &*move_log : nullptr);
  if (move_log) move_log->CheckEnd(stats.run.silent);
  stats.run.seconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return stats;
}

}  // namespace stillwood::internal::mpi
