// Repeats a run's moves one at a time on a copy of the network, as the central daemon would make
// them. It objects to whatever the model forbids, and counts rounds.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "runtime/src/run_observer.h"
#include "stillwood/internal/machine.h"

namespace stillwood::internal {

// Not thread-safe. Its objections are kInternal errors.
class Replay {
 public:
  // Starts from the registers that `original` has now. Any observer sees each step that passes.
  explicit Replay(const Machine& original, RunObserver* observer = nullptr);

  // Fails unless `rule` is the node's first enabled rule, and gives the register `after`.
  absl::Status Repeat(Node node, int rule, const std::byte* after);

  struct Made {
    Node node;
    int rule;
    const std::byte* after;
  };
  // The same for a step of the distributed daemon, whose nodes all read before any writes.
  absl::Status RepeatStep(std::span<const Made> moves);

  // Fails unless the copy has come to the registers of `original`, and, if that is said to be
  // `silent`, no node is enabled.
  absl::Status CheckEnd(const Machine& original, bool silent) const;

  const Machine& copy() const { return *copy_; }
  std::uint64_t rounds() const { return rounds_; }

 private:
  absl::Status CheckMove(Node node, int rule, const std::byte* after);
  void StartRound();
  void AfterMove(Slot slot);
  void Touch(Slot slot);
  void StopAwaiting(Slot slot);
  bool IsEnabled(Slot slot) const { return copy_->EnabledRule(slot) != kNoRule; }
  bool Same(const std::byte* a, const std::byte* b) const;
  std::string RuleName(int rule) const;

  std::unique_ptr<Machine> copy_;
  RunObserver* observer_;
  std::vector<Move> witnessed_step_;
  LargeArray<std::byte> next_;
  // The nodes that the current round waits for.
  std::vector<bool> awaited_;
  std::size_t awaited_count_ = 0;
  // Only a node that moved in this round, or saw a move, can be enabled when the next one starts.
  std::vector<bool> is_touched_;
  std::vector<Slot> touched_;
  std::uint64_t moves_ = 0;
  std::uint64_t rounds_ = 0;
};

}  // namespace stillwood::internal
