// Daemons, which decide who moves in each step: the built-in ones, and how to write another.
#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include "stillwood/graph.h"
#include "stillwood/random.h"

namespace stillwood {

// All but the first repeat exactly for a seed, and run on the calling thread, except that threads
// share a large synchronous step. All are weakly fair; those that choose at random are so with
// probability 1. kCentral and kStarving have less choice at a hub: see docs/model.md.
enum class Daemon : std::uint8_t {
  kConcurrent,      // The oneTBB engine.
  kSynchronous,     // Every enabled node.
  kCentral,         // One enabled node, at random.
  kDistributed,     // Some enabled nodes, at random.
  kLocallyCentral,  // As many enabled nodes as fit with no two neighbours, at random.
  kStarving,        // One node, and as seldom as is fair one that has been waiting.
  kMessages,        // Each node by its own timer, on the copies that messages have brought it.
};

struct Move {
  Node node;
  // An index into the network's rule_names().
  int rule;

  friend bool operator==(const Move&, const Move&) = default;
};

// One step, as a daemon sees it. Valid only during the call that got it.
class Turn {
 public:
  // Never empty.
  virtual std::span<const Move> enabled() const = 0;
  // The prefix of enabled() that has been enabled, and has not moved, since this round began. Never
  // empty. A daemon is weakly fair exactly if every round ends.
  virtual std::span<const Move> waiting() const = 0;
  // How many steps in a row have left all of waiting() waiting.
  virtual std::uint64_t stalled_steps() const = 0;

  // Seeded by the run.
  virtual Random& random() = 0;

  // Calls `look` while the network is as it would be had v alone moved.
  virtual void Preview(Node v, const std::function<void()>& look) = 0;

  // Makes v move in this step. The run fails if v is not enabled, or if no node is chosen.
  virtual void Choose(Node v) = 0;

 protected:
  ~Turn() = default;
};

// Called before each step. It may read the whole network.
using CustomDaemon = std::function<void(Turn&)>;

inline constexpr std::uint64_t kDefaultPatience = 64;

// Follows `daemon`, but after `patience` stalled steps moves one waiting node in its place.
CustomDaemon WeaklyFair(CustomDaemon daemon, std::uint64_t patience = kDefaultPatience);

// Takes the one move after which `potential()`, which reads the network, is highest, as far as
// WeaklyFair allows. Each step calls it once for each enabled node.
CustomDaemon Greedy(std::function<double()> potential, std::uint64_t patience = kDefaultPatience);

}  // namespace stillwood
