#include "runtime/src/seeded/synchronous_engine.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <functional>
#include <span>
#include <utility>

#include "graph/src/threads.h"
#include "runtime/src/concurrent/tasks.h"

namespace stillwood::internal {
namespace {

constexpr auto kRelaxed = std::memory_order_relaxed;

// Fewer do not pay for handing a thread its part.
constexpr std::size_t kLeastNodesForAThread = 256;

// Returns whether the word was empty. Most bits are set already, and reading is cheaper.
bool SetBits(std::atomic<std::uint64_t>& word, std::uint64_t bits) {
  return (word.load(kRelaxed) & bits) != bits && word.fetch_or(bits, kRelaxed) == 0;
}

// Only while no other thread uses the word.
std::uint64_t TakeBits(std::atomic<std::uint64_t>& word) {
  const std::uint64_t bits = word.load(kRelaxed);
  word.store(0, kRelaxed);
  return bits;
}

}  // namespace

SynchronousEngine::SynchronousEngine(Machine& machine, const RunOptions& options,
                                     TouchedNodes* touched)
    : machine_(machine),
      options_(options),
      touched_(touched),
      awake_(machine.layout().slot_count() / kGroup + 1),
      awake_groups_(awake_.size() / kGroup + 1),
      parts_(static_cast<std::size_t>(std::clamp(options.threads, 1, AvailableThreads()))),
      next_registers_(machine.layout().slot_count() * machine.schema().register_size) {
  // With room to spare, so that no two threads count in one cache line.
  for (Part& part : parts_) part.moves_by_rule.resize(machine.rule_names().size() + 8);
  for (Slot slot = 0; slot < machine.layout().node_count(); ++slot) Wake(slot);
}

absl::Status SynchronousEngine::Run(absl::FunctionRef<bool(std::uint64_t)> should_pause) {
  while (true) {
    DivideAwakeGroups();
    if (absl::Status status = ForEachPart(&SynchronousEngine::Plan); !status.ok()) return status;
    const std::span<const Part> parts = std::span(parts_).first(parts_in_use_);
    silent_ = std::ranges::all_of(parts, [](const Part& part) { return part.moves.empty(); });
    if (silent_) return absl::OkStatus();
    if (should_pause(moves_)) {
      // Registers may change before the next call, so these moves are planned again then.
      for (const Part& part : parts) {
        for (const PlannedMove& move : part.moves) Wake(move.slot);
      }
      return absl::OkStatus();
    }
    if (absl::Status status = ForEachPart(&SynchronousEngine::Commit); !status.ok()) return status;
    if (absl::Status status = CountAndReport(); !status.ok()) return status;
  }
}

RunStats SynchronousEngine::Stats() const {
  std::vector<std::uint64_t> by_rule(machine_.rule_names().size());
  for (const Part& part : parts_) {
    std::ranges::transform(by_rule, part.moves_by_rule, by_rule.begin(), std::plus());
  }
  return {silent_, moves_, std::move(by_rule), steps_, /*rounds=*/steps_};
}

void SynchronousEngine::WakeGroup(Slot group, std::uint64_t any_layer, std::uint64_t all_layers) {
  if (SetBits(awake_[group].any_layer, any_layer))
    SetBits(awake_groups_[group / kGroup], Bit(group));
  SetBits(awake_[group].all_layers, all_layers);
}

// In order, so that a thread tends to get the registers that it had in the last step.
void SynchronousEngine::DivideAwakeGroups() {
  const auto count_in = [&](Slot group) {
    return static_cast<std::size_t>(std::popcount(awake_[group].any_layer.load(kRelaxed)));
  };
  listed_groups_.clear();
  std::size_t total = 0;
  for (Slot word = 0; word < awake_groups_.size(); ++word) {
    for (std::uint64_t bits = TakeBits(awake_groups_[word]); bits != 0; bits &= bits - 1) {
      total += count_in(
          listed_groups_.emplace_back(word * kGroup + static_cast<Slot>(std::countr_zero(bits))));
    }
  }
  parts_in_use_ = std::clamp<std::size_t>(total / kLeastNodesForAThread, 1, parts_.size());
  auto group = listed_groups_.begin();
  std::size_t given = 0;
  for (std::size_t i = 0; i < parts_in_use_; ++i) {
    const auto first = group;
    parts_[i].next = next_registers_.data() + given * machine_.schema().register_size;
    while (given < total * (i + 1) / parts_in_use_) given += count_in(*group++);
    parts_[i].groups.assign(first, group);
  }
}

absl::Status SynchronousEngine::ForEachPart(void (SynchronousEngine::*work)(Part&)) {
  if (parts_in_use_ == 1) {
    (this->*work)(parts_[0]);
    return absl::OkStatus();
  }
  return RunTasks(static_cast<int>(parts_in_use_), [&](const StartTask& start) {
    for (std::size_t i = 1; i < parts_in_use_; ++i) start([&, i] { (this->*work)(parts_[i]); });
    (this->*work)(parts_[0]);
  });
}

void SynchronousEngine::Plan(Part& part) {
  const std::size_t size = machine_.schema().register_size;
  std::byte* next = part.next;
  part.moves.clear();
  for (const Slot group : part.groups) {
    const std::uint64_t all_layers = TakeBits(awake_[group].all_layers);
    for (std::uint64_t bits = TakeBits(awake_[group].any_layer); bits != 0; bits &= bits - 1) {
      const Slot slot = group * kGroup + static_cast<Slot>(std::countr_zero(bits));
      const Depth depth = (all_layers & Bit(slot)) != 0 ? Depth::kAllLayers : Depth::kUpperLayer;
      const Firing firing = machine_.Evaluate(slot, depth, next, nullptr);
      if (firing.rule == kNoRule) continue;
      part.moves.push_back({slot, firing});
      next += size;
    }
  }
}

void SynchronousEngine::Commit(Part& part) {
  const std::size_t size = machine_.schema().register_size;
  const std::byte* next = part.next;
  // Most wake-ups are for a few groups, and are gathered to spare atomic writes.
  struct Gathered {
    Slot group = 0;
    std::uint64_t any_layer = 0;
    std::uint64_t all_layers = 0;
  };
  std::array<Gathered, 8> gathered;
  const auto flush = [this](const Gathered& wakes) {
    WakeGroup(wakes.group, wakes.any_layer, wakes.all_layers);
  };
  const auto wake = [&](Slot slot, Depth depth) {
    Gathered& wakes = gathered[slot / kGroup % gathered.size()];
    if (wakes.group != slot / kGroup) flush(std::exchange(wakes, {slot / kGroup}));
    wakes.any_layer |= Bit(slot);
    wakes.all_layers |= depth == Depth::kAllLayers ? Bit(slot) : 0;
  };
  for (const auto [slot, firing] : part.moves) {
    std::memcpy(machine_.register_at(slot), next, size);
    next += size;
    if (touched_ != nullptr) touched_->Add(machine_.layout().node_at(slot));
    ++part.moves_by_rule[static_cast<std::size_t>(firing.rule)];
    wake(slot, firing.wakes);
    for (const Link link : machine_.layout().links(slot)) wake(link.slot, firing.wakes);
  }
  std::ranges::for_each(gathered, flush);
}

absl::Status SynchronousEngine::CountAndReport() {
  std::vector<Move> moves;
  for (const Part& part : std::span(parts_).first(parts_in_use_)) {
    moves_ += part.moves.size();
    if (!options_.observer) continue;
    for (const auto [slot, firing] : part.moves) {
      moves.push_back({machine_.layout().node_at(slot), firing.rule});
    }
  }
  ++steps_;
  if (!options_.observer) return absl::OkStatus();
  // The order of slots depends on the threads that laid them out.
  std::ranges::sort(moves, {}, &Move::node);
  return options_.observer(moves);
}

}  // namespace stillwood::internal
