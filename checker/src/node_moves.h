// All that one node's move can lead to.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "absl/functional/function_ref.h"
#include "checker/src/unused_bytes.h"
#include "stillwood/daemon.h"
#include "stillwood/internal/machine.h"

namespace stillwood::internal::check {

class NodeMoves {
 public:
  explicit NodeMoves(const Machine& machine);

  // Calls `visit(rule, reg, way)` for each choice of the daemon and each fall of the coins, with
  // the register after v's move from the machine's state. False if v is not enabled. Throws
  // BrokenRule if a move leaves a declared domain.
  bool ForEach(Node v, absl::FunctionRef<void(int, const std::byte*, const CoinScript&)> visit);

  // A copy with zeros wherever there is no live field. Valid until the next call.
  const std::byte* WithoutPadding(const std::byte* reg);

 private:
  const Machine& machine_;
  bool has_narrow_domains_;
  UnusedBytes unused_;
  LargeArray<std::byte> scratch_;
  CoinScript script_;
};

// Gives the node the first seed under which its move leads to the register `wanted`, by its rule
// unless that is kNoRule. Empty if there is none.
std::optional<std::uint64_t> SetCoinsThatLead(Machine& machine, Move move, const std::byte* wanted);

}  // namespace stillwood::internal::check
