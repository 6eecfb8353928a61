// A schedule in a form that a search can climb: a small change to it is a small change to the run.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "stillwood/daemon.h"
#include "stillwood/internal/check/model.h"
#include "stillwood/random.h"

namespace stillwood::internal {

// In each step the enabled node of highest priority moves. That is the sum of its own, its rule's,
// and a weight for each node that its move would enable, less those that it would disable. Under
// the distributed daemon each enabled rider moves with it. A detour is a step taken at random.
// If there is a potential, a schedule with foresight takes only moves that keep it highest.
class Schedule {
 public:
  // `daemon` is kCentral, kDistributed or kSynchronous.
  Schedule(Daemon daemon, Node node_count, std::size_t rule_count, Random& random);

  // `steps` is the length of the run that it last gave.
  void Mutate(std::uint64_t steps, Random& random);

  // Deals out these nodes' priorities so that they fall from the first to the last, and may forget
  // the detours.
  void PreferInOrder(std::span<const Node> nodes, Random& random);

  // Weakly fair. Keeps references to this schedule, to the network that it is to run, and to the
  // potential, which may be empty.
  CustomDaemon AsDaemon(const AnyNetwork& network, const check::Potential& potential) const;

 private:
  struct NodeHabit {
    double priority = 0;
    bool rides = false;
  };

  void ChooseByHabit(const AnyNetwork& network, const check::Potential& potential,
                     Turn& turn) const;
  void ChooseDetour(std::uint64_t seed, Turn& turn) const;

  Daemon daemon_;
  std::vector<NodeHabit> nodes_;
  std::vector<double> rule_priorities_;
  double foresight_ = 0;
  // The seed of the choice in each of these steps.
  std::map<std::uint64_t, std::uint64_t> detours_;
};

}  // namespace stillwood::internal
