// The paper's model, step by step on one thread: a daemon picks enabled nodes, all of them read the
// same configuration, and then all of them write.
#pragma once

#include <cstdint>
#include <vector>

#include "absl/functional/function_ref.h"
#include "stillwood/internal/machine.h"
#include "stillwood/random.h"
#include "stillwood/run.h"

namespace stillwood::internal {

class SeededEngine {
 public:
  SeededEngine(Machine& machine, const RunOptions& options);

  // Steps until silence, or until `should_pause(moves)`. A later call goes on from there.
  absl::Status Run(absl::FunctionRef<bool(std::uint64_t)> should_pause);
  RunStats Stats() const;

 private:
  static constexpr std::uint32_t kDisabled = std::numeric_limits<std::uint32_t>::max();

  struct NodeState {
    // Where the node stands in enabled_.
    std::uint32_t position = kDisabled;
    int rule = kNoRule;
    // Whether the current round waits for this node.
    bool awaited = false;
    std::uint64_t evaluated_in_step = 0;
  };

  absl::Status Step();
  void Choose();
  void MoveTogether();
  absl::Status MoveAndAudit(Slot slot);
  void Reevaluate(Slot slot);
  void StopAwaiting(Slot slot);

  Machine& machine_;
  const RunOptions& options_;
  Random random_;
  std::vector<NodeState> nodes_;
  std::vector<Slot> enabled_;
  std::vector<Slot> chosen_;
  std::vector<Move> moves_;
  LargeArray<std::byte> next_registers_;
  Worklist woken_;
  std::size_t awaited_count_ = 0;
  std::uint64_t steps_ = 0;
  std::uint64_t rounds_ = 0;
  std::uint64_t move_count_ = 0;
  std::vector<std::uint64_t> moves_by_rule_;
};

}  // namespace stillwood::internal
