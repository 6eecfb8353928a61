#include "cluster/src/engine/move_log.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace stillwood::internal::mpi {

MoveLog::MoveLog(const Shard& shard, RunObserver* observer)
    : shard_(shard), replay_(MachineOf(shard.Gather()), observer) {
  if (observer != nullptr) observer->OnState(replay_.copy());
}

void MoveLog::Record(std::uint64_t time, Slot slot, int rule, const std::byte* after) {
  const std::scoped_lock lock(mutex_);
  entries_.push_back({time, shard_.layout().node_at(slot), rule});
  registers_.insert(registers_.end(), after, after + shard_.machine().schema().register_size);
}

void MoveLog::ReplayRecords() {
  const std::vector<Entry> entries = GatherToRoot(shard_.world(), std::exchange(entries_, {}));
  const std::vector<std::byte> registers =
      GatherToRoot(shard_.world(), std::exchange(registers_, {}));
  // Each rank's inner moves stay in order. Those of two ranks cannot affect each other.
  std::vector<std::size_t> order(entries.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::ranges::sort(order, {}, [&](std::size_t i) { return std::pair(entries[i].time, i); });

  const std::size_t register_size = shard_.machine().schema().register_size;
  std::vector<Replay::Made> step;
  for (std::size_t place = 0; place < order.size(); ++place) {
    const Entry& entry = entries[order[place]];
    step.push_back({entry.node, entry.rule, &registers[order[place] * register_size]});
    const bool step_goes_on = entry.time % 2 == 0 && place + 1 < order.size() &&
                              entries[order[place + 1]].time == entry.time;
    if (step_goes_on) continue;
    // So that a seed gives the same trace under any partition.
    std::ranges::sort(step, {}, &Replay::Made::node);
    RaiseIfError(replay_.RepeatStep(step));
    ++steps_replayed_;
    step.clear();
  }
}

void MoveLog::CheckEnd(bool silent) const {
  RaiseIfError(replay_.CheckEnd(MachineOf(shard_.Gather()), silent));
}

}  // namespace stillwood::internal::mpi
