// One run of a protocol as a user sets it up: a start, a daemon, and faults once it is silent.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <vector>

#include "stillwood/event.h"
#include "stillwood/run.h"
#include "stillwood/tree.h"

namespace stillwood {

struct Progress {
  std::uint64_t moves = 0;
  // The degree of the tree so far, where there is one.
  std::optional<Node> degree = {};
  // In an exact search, which makes no moves: the calls to the SAT solver.
  std::uint64_t searches = 0;
};

struct TrialOptions {
  Daemon daemon = Daemon::kConcurrent;
  // 0 takes all the threads of the caller's arena.
  int threads = 0;
  // For the daemon, the random start, the faults and any coins.
  std::uint64_t seed = 1;
  // Set every field of every register to an arbitrary value first.
  bool random_start = false;
  // A spanning forest to start from, with any roots. Its marks are not needed.
  std::optional<Tree> from = {};
  // Once silent, corrupt this many registers and run to silence again.
  Node faults = 0;
  // After any faults, each burst strikes the silent network, which then runs to silence again.
  std::vector<Burst> events = {};
  // Replay each move of a concurrent run, which also counts its rounds. See history.h.
  bool check_history = false;
  // The run, with any recovery, stops soon after this many moves.
  std::uint64_t max_moves = std::numeric_limits<std::uint64_t>::max();
  // Polled often, from any thread of the run and from several at once.
  std::function<bool()> should_stop = {};
  // Called a few times a second, on the calling thread.
  std::function<void(const Progress&)> progress = {};
  MessageOptions messages = {};
};

// From the first silence to the last.
struct Recovery {
  std::uint64_t moves = 0;
  double seconds = 0;
  // The edges of the new tree that the old one lacked.
  std::size_t edges_changed = 0;
  // Under Daemon::kMessages: the broadcasts, and the beacon periods.
  std::uint64_t messages = 0;
  std::uint64_t rounds = 0;
};

struct TrialStats {
  // Up to the first silence. Its `silent` is false if the recovery was stopped, too.
  RunStats run;
  int register_bits = 0;
  std::optional<Recovery> recovery = {};
  // The part of `register_bits` that the verifier reads at silence, if the protocol says.
  std::optional<int> certificate_bits = {};
};

}  // namespace stillwood
