#include "cluster/src/engine/lockstep.h"

#include <algorithm>
#include <cstring>
#include <limits>
#include <utility>

#include "cluster/src/engine/halo.h"
#include "stillwood/random.h"

namespace stillwood::internal::mpi {
namespace {

// In each step each enabled node draws a lot. No two are equal.
using Lot = std::uint64_t;
constexpr Lot kNoLot = std::numeric_limits<Lot>::max();

// The enabled nodes before a step. The round waits for some, and the rest are latecomers.
struct Census {
  std::uint64_t enabled = 0;
  std::uint64_t waiting = 0;
  Lot least_waiting = kNoLot;
  Lot least_latecomer = kNoLot;
  bool must_stop = false;

  void Add(const Census& other) {
    enabled += other.enabled;
    waiting += other.waiting;
    least_waiting = std::min(least_waiting, other.least_waiting);
    least_latecomer = std::min(least_latecomer, other.least_latecomer);
    must_stop = must_stop || other.must_stop;
  }
};

class Lockstep {
 public:
  Lockstep(Shard& shard, const EngineOptions& options, MoveLog* move_log)
      : world_(shard.world()),
        machine_(shard.machine()),
        layout_(shard.layout()),
        options_(options),
        move_log_(move_log),
        halo_(shard),
        random_(options.seed),
        nodes_(layout_.first_ghost()),
        next_registers_(nodes_.size() * machine_.schema().register_size),
        moves_by_rule_(machine_.rule_names().size()) {
    halo_.Refresh();
    // Nothing may fail during an exchange, so waking takes no memory.
    woken_.reserve(nodes_.size());
    for (Slot slot = 0; slot < nodes_.size(); ++slot) Wake(slot);
  }

  EngineStats Run() {
    bool silent = false;
    bool stopped = false;
    while (true) {
      salt_ = random_.Next();
      Census census = TakeCensus();
      silent = census.enabled == 0;
      if (silent || (options_.is_done && options_.is_done())) break;
      stopped = census.must_stop || moves_ >= options_.max_moves;
      if (stopped) break;
      stalled_steps_ = census.waiting == waiting_ ? stalled_steps_ + 1 : 0;
      if (census.waiting == 0) StartRound(census);
      waiting_ = census.waiting;
      Step(census);
      if (move_log_ != nullptr && world_.Any(move_log_->full())) move_log_->ReplayRecords();
    }
    if (move_log_ != nullptr) move_log_->ReplayRecords();
    EngineStats stats = AddUp(world_, moves_by_rule_, halo_.traffic());
    stats.stopped = stopped;
    stats.run.silent = silent;
    stats.run.steps = steps_;
    stats.run.rounds = rounds_;
    return stats;
  }

 private:
  struct OwnNode {
    // Whether it is in `enabled_`, in `woken_`, and among those that the round waits for.
    bool enabled = false;
    bool woken = false;
    bool waiting = false;
  };

  Lot LotOf(Slot slot) const {
    const Node v = layout_.node_at(slot);
    return (Random::Mix(salt_ + v) & ~Lot{kNoNode}) | v;
  }

  std::byte* next_register(std::size_t mover) {
    return &next_registers_[mover * machine_.schema().register_size];
  }

  void Wake(Slot slot) {
    if (slot < nodes_.size() && !std::exchange(nodes_[slot].woken, true)) woken_.push_back(slot);
  }

  void WakeAround(Slot slot) {
    Wake(slot);
    for (const Link link : layout_.links(slot)) Wake(link.slot);
  }

  void LookAtWoken() {
    for (const Slot slot : woken_) {
      OwnNode& node = nodes_[slot];
      const bool enabled = machine_.EnabledRule(slot) != kNoRule;
      if (enabled && !node.enabled) enabled_.push_back(slot);
      node = {.enabled = enabled, .waiting = enabled && node.waiting};
    }
    woken_.clear();
    std::erase_if(enabled_, [&](Slot slot) { return !nodes_[slot].enabled; });
  }

  Census TakeCensus() {
    LookAtWoken();
    Census own = {.enabled = enabled_.size(),
                  .must_stop = options_.should_stop && options_.should_stop()};
    for (const Slot slot : enabled_) {
      const bool waiting = nodes_[slot].waiting;
      own.waiting += waiting ? 1 : 0;
      Lot& least = waiting ? own.least_waiting : own.least_latecomer;
      least = std::min(least, LotOf(slot));
    }
    Census all;
    for (const Census& of_rank : world_.Allgather<Census>({&own, 1})) all.Add(of_rank);
    return all;
  }

  void StartRound(Census& census) {
    ++rounds_;
    stalled_steps_ = 0;
    for (const Slot slot : enabled_) nodes_[slot].waiting = true;
    census.waiting = census.enabled;
    std::swap(census.least_waiting, census.least_latecomer);
  }

  // The first and the last of the lots that move.
  std::pair<Lot, Lot> Draw(const Census& census) {
    const Lot least = std::min(census.least_waiting, census.least_latecomer);
    if (options_.daemon == Daemon::kSynchronous) return {least, kNoLot};
    if (options_.daemon == Daemon::kDistributed) return {least, std::max(least, random_.Next())};
    if (options_.daemon == Daemon::kCentral) return {least, least};
    const bool starves = stalled_steps_ < kDefaultPatience && census.least_latecomer != kNoLot;
    const Lot lot = starves ? census.least_latecomer : census.least_waiting;
    return {lot, lot};
  }

  void Step(const Census& census) {
    ++steps_;
    if (move_log_ != nullptr) move_log_->BeginStep();
    const auto [first, last] = Draw(census);
    movers_.clear();
    for (const Slot slot : enabled_) {
      if (const Lot lot = LotOf(slot); lot < first || lot > last) continue;
      std::byte* const next = next_register(movers_.size());
      const int rule = machine_.Fire(slot, next);
      ++moves_by_rule_[static_cast<std::size_t>(rule)];
      if (move_log_ != nullptr) move_log_->RecordInStep(slot, rule, next);
      movers_.push_back(slot);
    }
    const std::uint64_t step_moves = world_.Sum(movers_.size());
    moves_ += step_moves;
    std::size_t written = 0;
    do {
      written = WriteFrom(written);
      halo_.Exchange([&](Slot ghost) { WakeAround(ghost); });
    } while (step_moves > Halo::kMostChanges && world_.Any(written < movers_.size()));
  }

  // Writes as many of the moves as one exchange can carry, and returns where it stopped.
  std::size_t WriteFrom(std::size_t mover) {
    for (std::size_t published = 0; mover < movers_.size() && published < Halo::kMostChanges;
         ++mover) {
      const Slot slot = movers_[mover];
      if (slot >= layout_.first_frontier()) {
        halo_.Publish(slot, next_register(mover));
        ++published;
      }
      std::memcpy(machine_.register_at(slot), next_register(mover),
                  machine_.schema().register_size);
      nodes_[slot].waiting = false;
      WakeAround(slot);
    }
    return mover;
  }

  const World& world_;
  Machine& machine_;
  const Layout& layout_;
  const EngineOptions& options_;
  MoveLog* move_log_;
  Halo halo_;
  // These are the same on all ranks.
  Random random_;
  std::uint64_t salt_ = 0;
  std::uint64_t moves_ = 0;
  std::uint64_t steps_ = 0;
  std::uint64_t rounds_ = 0;
  std::uint64_t waiting_ = 0;
  std::uint64_t stalled_steps_ = 0;
  // These are about the own nodes.
  std::vector<OwnNode> nodes_;
  std::vector<Slot> woken_;
  std::vector<Slot> enabled_;
  std::vector<Slot> movers_;
  LargeArray<std::byte> next_registers_;
  std::vector<std::uint64_t> moves_by_rule_;
};

}  // namespace

void CheckDaemonOnRanks(Daemon daemon) {
  if (daemon == Daemon::kMessages) {
    Raise(absl::InvalidArgumentError("messages are simulated in one process, and not on ranks"));
  }
  if (daemon != Daemon::kLocallyCentral) return;
  Raise(absl::InvalidArgumentError(
      "the locally-central daemon does not run on ranks, which cannot tell whether their "
      "neighbours' nodes are enabled"));
}

EngineStats RunInLockstep(Shard& shard, const EngineOptions& options, MoveLog* move_log) {
  CheckDaemonOnRanks(options.daemon);
  return Lockstep(shard, options, move_log).Run();
}

}  // namespace stillwood::internal::mpi
