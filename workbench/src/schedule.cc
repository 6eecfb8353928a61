#include "workbench/src/schedule.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <tuple>

namespace stillwood::internal {
namespace {

auto& AnyOf(auto& items, Random& random) { return items[random.Next() % items.size()]; }

// Often none, which is also the fastest.
double AnyForesight(Random& random) { return random.OneIn(3) ? 0 : 4 * random.Fraction() - 1; }

int EnabledAround(Node v, const Machine& machine) {
  const Slot slot = machine.layout().slot_of(v);
  int count = machine.EnabledRule(slot) != kNoRule ? 1 : 0;
  for (const Link link : machine.layout().links(slot)) {
    if (machine.EnabledRule(link.slot) != kNoRule) ++count;
  }
  return count;
}

int EnabledGainedBy(Node v, const Machine& machine, Turn& turn) {
  int after = 0;
  turn.Preview(v, [&] { after = EnabledAround(v, machine); });
  return after - EnabledAround(v, machine);
}

}  // namespace

Schedule::Schedule(Daemon daemon, Node node_count, std::size_t rule_count, Random& random)
    : daemon_(daemon),
      nodes_(node_count),
      rule_priorities_(rule_count),
      foresight_(AnyForesight(random)) {
  // Often none or all.
  const double riders = 2 * random.Fraction() - 0.75;
  for (NodeHabit& node : nodes_) node = {random.Fraction(), random.Fraction() < riders};
  for (double& priority : rule_priorities_) priority = random.Fraction();
}

void Schedule::Mutate(std::uint64_t steps, Random& random) {
  switch (random.Below(9)) {
    case 0:
      if (!rule_priorities_.empty()) AnyOf(rule_priorities_, random) = 2 * random.Fraction();
      break;
    case 1:
      AnyOf(nodes_, random).rides = random.OneIn(2);
      break;
    case 2:
    case 3: {
      const std::uint64_t step = random.Next() % (steps + 1);
      detours_[step] = random.Next();
      break;
    }
    case 4:
      if (const auto detour = detours_.lower_bound(random.Next() % (steps + 1));
          detour != detours_.end()) {
        detours_.erase(detour);
      }
      break;
    case 5:
      foresight_ = AnyForesight(random);
      break;
    default:
      AnyOf(nodes_, random).priority = random.Fraction();
  }
}

void Schedule::PreferInOrder(std::span<const Node> nodes, Random& random) {
  std::vector<double> priorities;
  for (const Node v : nodes) priorities.push_back(nodes_[v].priority);
  std::ranges::sort(priorities, std::greater());
  for (std::size_t i = 0; i < nodes.size(); ++i) nodes_[nodes[i]].priority = priorities[i];
  if (random.OneIn(2)) detours_.clear();
}

CustomDaemon Schedule::AsDaemon(const AnyNetwork& network,
                                const check::Potential& potential) const {
  const auto choose = [this, &network, &potential, step = std::uint64_t{0}](Turn& turn) mutable {
    const auto detour = detours_.find(step++);
    if (daemon_ == Daemon::kSynchronous) {
      for (const Move move : turn.enabled()) turn.Choose(move.node);
    } else if (detour != detours_.end()) {
      ChooseDetour(detour->second, turn);
    } else {
      ChooseByHabit(network, potential, turn);
    }
  };
  return WeaklyFair(choose, std::max<std::uint64_t>(kDefaultPatience, nodes_.size()));
}

void Schedule::ChooseByHabit(const AnyNetwork& network, const check::Potential& potential,
                             Turn& turn) const {
  std::tuple highest(-HUGE_VAL, -HUGE_VAL, turn.enabled().front().node);
  for (const auto [v, rule] : turn.enabled()) {
    double priority = nodes_[v].priority + rule_priorities_[static_cast<std::size_t>(rule)];
    if (foresight_ != 0) priority += foresight_ * EnabledGainedBy(v, MachineOf(network), turn);
    double height = 0;
    if (potential && foresight_ > 0) turn.Preview(v, [&] { height = potential(network); });
    highest = std::max(highest, {height, priority, v});
  }
  turn.Choose(std::get<Node>(highest));
  if (daemon_ != Daemon::kDistributed) return;
  for (const Move move : turn.enabled()) {
    if (nodes_[move.node].rides) turn.Choose(move.node);
  }
}

void Schedule::ChooseDetour(std::uint64_t seed, Turn& turn) const {
  Random random(seed);
  const std::span<const Move> enabled = turn.enabled();
  do {
    turn.Choose(AnyOf(enabled, random).node);
  } while (daemon_ == Daemon::kDistributed && random.OneIn(2));
}

}  // namespace stillwood::internal
