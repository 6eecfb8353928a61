// Runs a network until it falls silent.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "stillwood/daemon.h"
#include "stillwood/network.h"

namespace stillwood {

// The network that Daemon::kMessages simulates. See docs/messages.md.
struct MessageOptions {
  // The chance that a neighbour misses a message, up to 0.99.
  double loss = 0;
  // If set, it gives that chance for each link and direction, in place of `loss`.
  std::function<double(Node from, Node to)> link_loss = {};
  // The longest that a message takes, up to 100 beacon periods.
  double delay = 0;
  // The chance that a message arrives a second time.
  double duplicates = 0.05;
  // Nodes begin with noise in their copies, tables and timers, as in a trial's random start.
  bool random_start = false;
};

struct RunOptions {
  Daemon daemon = Daemon::kConcurrent;
  // If set, a copy of it takes the place of `daemon`.
  CustomDaemon custom_daemon = {};
  // For kConcurrent and kSynchronous. 0 takes all the threads of the caller's arena.
  int threads = 0;
  // For the daemon and for any coins.
  std::uint64_t seed = 1;
  // The run stops soon after this many moves.
  std::uint64_t max_moves = std::numeric_limits<std::uint64_t>::max();
  // Polled often, from any thread of the run and from several at once.
  std::function<bool()> should_stop = {};
  // Called after each step, while no node moves, so it may read the whole network. An error ends
  // the run and is its result. Under kConcurrent a step is one move, and moves take turns.
  std::function<absl::Status(std::span<const Move>)> observer = {};
  // Called a few times a second with the moves so far, on the calling thread, while no node moves.
  std::function<void(std::uint64_t)> progress = {};
  MessageOptions messages = {};
};

struct RunStats {
  // False if a limit stopped the run first.
  bool silent = false;
  std::uint64_t moves = 0;
  std::vector<std::uint64_t> moves_by_rule = {};
  // Not counted under kConcurrent. A round ends when each node that was enabled at its start has
  // moved or been disabled. Under kMessages a round is a beacon period.
  std::optional<std::uint64_t> steps = {};
  std::optional<std::uint64_t> rounds = {};
  double seconds = 0;
  // Under kMessages: the broadcasts, their bytes in all, and the bytes of the largest.
  std::uint64_t messages = 0;
  std::uint64_t message_bytes = 0;
  std::uint64_t largest_message = 0;
};

// Goes on from the registers as they are. An exception that a rule throws reaches the caller.
absl::StatusOr<RunStats> Run(AnyNetwork& network, const RunOptions& options = {});

}  // namespace stillwood
