// A model checker for a handful of states, which follows each definition to the letter. It uses
// nothing of the real one.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "stillwood/check.h"

namespace stillwood::test {

// A protocol as tables. A state is the nodes' values as digits, and sets are bits.
struct Tables {
  static constexpr unsigned kRules = 2;

  unsigned nodes = 0;
  unsigned values = 0;
  unsigned states = 0;
  std::vector<Edge> edges = {};
  // By state, node and rule: the values that it may write, all equally likely. None if disabled.
  std::vector<std::vector<std::array<std::vector<unsigned>, kRules>>> writes = {};
  // Runs end in these, or else in silence.
  unsigned goal = 0;

  unsigned Worth(unsigned v) const { return v == 0 ? 1 : values * Worth(v - 1); }
  unsigned Digit(unsigned state, unsigned v) const { return state / Worth(v) % values; }
};

constexpr bool Has(unsigned set, unsigned member) { return (set >> member & 1) != 0; }

class NaiveChecker {
 public:
  struct Arc {
    unsigned from;
    unsigned movers = 0;
    // Bit 2v + r stands for rule r at node v.
    unsigned rules = 0;
    // Equally likely.
    std::vector<unsigned> to = {};
  };

  NaiveChecker(const Tables& tables, Daemon daemon)
      : tables_(tables), enabled_(tables.states), enabled_rules_(tables.states) {
    for (unsigned state = 0; state < tables.states; ++state) {
      // Each node stays, or fires one of its rules.
      std::vector<Arc> arcs = {{state, 0, 0, {state}}};
      for (unsigned v = 0; v < tables.nodes; ++v) {
        const std::vector<Arc> before = arcs;
        for (unsigned rule = 0; rule < Tables::kRules; ++rule) {
          if (tables.writes[state][v][rule].empty()) continue;
          enabled_[state] |= 1U << v;
          enabled_rules_[state] |= 1U << (2 * v + rule);
          for (const Arc& arc : before) arcs.push_back(Joined(arc, v, rule));
        }
      }
      for (const Arc& arc : arcs) {
        if (MayTake(daemon, arc)) arcs_.push_back(arc);
      }
    }
  }

  // "silence", "closure" and "livelock", as far as they apply.
  std::vector<std::string> Violations(Fairness fairness) const {
    std::vector<std::string> found;
    for (unsigned state = 0; state < tables_.states; ++state) {
      if (tables_.goal != 0 && enabled_[state] == 0 && !Has(tables_.goal, state))
        found.emplace_back("silence");
    }
    for (const Arc& arc : arcs_) {
      if (Has(tables_.goal, arc.from) && !StaysIn(tables_.goal, arc)) found.emplace_back("closure");
    }
    if (HasEndlessRun(fairness)) found.emplace_back("livelock");
    return found;
  }

  // Tries each set of states as those to which a run returns for ever.
  bool HasEndlessRun(Fairness fairness) const {
    for (unsigned set = 1; set < 1U << tables_.states; ++set) {
      if ((set & tables_.goal) != 0) continue;
      unsigned movers = 0;
      unsigned rules = 0;
      std::vector<unsigned> reach(tables_.states);
      for (const Arc& arc : arcs_) {
        if (!Has(set, arc.from) || !StaysIn(set, arc)) continue;
        movers |= arc.movers;
        rules |= arc.rules;
        for (const unsigned to : arc.to) reach[arc.from] |= 1U << to;
      }
      if (IsFair(fairness, set, movers, rules) && AllReachAll(set, reach)) return true;
    }
    return false;
  }

  // Of a run that repeats just these states, movers and rules.
  bool IsFair(Fairness fairness, unsigned set, unsigned movers, unsigned rules) const {
    unsigned always_enabled = ~0U;
    unsigned ever_enabled = 0;
    for (unsigned state = 0; state < tables_.states; ++state) {
      if (!Has(set, state)) continue;
      always_enabled &= enabled_[state];
      ever_enabled |= enabled_rules_[state];
    }
    if (fairness == Fairness::kStrong) return (ever_enabled & ~rules) == 0;
    return fairness == Fairness::kNone || (always_enabled & ~movers) == 0;
  }

  // Iterates over pairs of a state and the nodes that the round waits for, until nothing grows or
  // the figure is past any that a run without a repeated state has.
  std::optional<std::uint64_t> Worst(Measure measure) const {
    const unsigned sets = 1U << tables_.nodes;
    std::vector<std::uint64_t> most(std::size_t{tables_.states} * sets);
    for (std::vector<std::uint64_t> before; before != most;) {
      before = most;
      for (const Arc& arc : arcs_) {
        for (unsigned set = 0; set < sets && !Has(tables_.goal, arc.from); ++set) {
          if ((set & ~enabled_[arc.from]) != 0) continue;
          for (const unsigned to : arc.to) {
            std::uint64_t& here = most[arc.from * sets + set];
            here =
                std::max(here, Cost(measure, set, arc.movers) +
                                   most[to * sets + StillWaiting(set, arc.from, arc.movers, to)]);
          }
        }
      }
      if (std::ranges::max(most) > std::uint64_t{tables_.states} * tables_.nodes)
        return std::nullopt;
    }
    return std::ranges::max(most);
  }

  static std::uint64_t Cost(Measure measure, unsigned waiting, unsigned movers) {
    if (measure == Measure::kMoves) return static_cast<unsigned>(std::popcount(movers));
    return measure == Measure::kSteps || waiting == 0 ? 1 : 0;
  }

  unsigned StillWaiting(unsigned waiting, unsigned from, unsigned movers, unsigned to) const {
    return (waiting == 0 ? enabled_[from] : waiting) & ~movers & enabled_[to];
  }

  // No run may be endless.
  double ExpectedSteps() const {
    std::vector<double> mean(tables_.states);
    for (std::vector<double> before; before != mean;) {
      before = mean;
      for (const Arc& arc : arcs_) {
        double sum = 0;
        for (const unsigned to : arc.to) sum += mean[to];
        if (Has(tables_.goal, arc.from)) continue;
        mean[arc.from] = std::max(mean[arc.from], 1 + sum / static_cast<double>(arc.to.size()));
      }
    }
    return std::ranges::max(mean);
  }

  const std::vector<Arc>& arcs() const { return arcs_; }

 private:
  Arc Joined(const Arc& arc, unsigned v, unsigned rule) const {
    Arc joined = {arc.from, arc.movers | 1U << v, arc.rules | 1U << (2 * v + rule)};
    for (const unsigned to : arc.to) {
      for (const unsigned value : tables_.writes[arc.from][v][rule]) {
        joined.to.push_back(to + (value - tables_.Digit(to, v)) * tables_.Worth(v));
      }
    }
    return joined;
  }

  bool MayTake(Daemon daemon, const Arc& arc) const {
    if (arc.movers == 0) return false;
    if (daemon == Daemon::kCentral) return std::popcount(arc.movers) == 1;
    if (daemon == Daemon::kSynchronous) return arc.movers == enabled_[arc.from];
    return daemon == Daemon::kDistributed || std::ranges::none_of(tables_.edges, [&](Edge edge) {
             return Has(arc.movers, edge.u) && Has(arc.movers, edge.v);
           });
  }

  static bool StaysIn(unsigned set, const Arc& arc) {
    return std::ranges::all_of(arc.to, [&](unsigned to) { return Has(set, to); });
  }

  // By Warshall's closure.
  bool AllReachAll(unsigned set, std::vector<unsigned>& reach) const {
    for (unsigned via = 0; via < tables_.states; ++via) {
      for (unsigned& row : reach) row |= Has(row, via) ? reach[via] : 0;
    }
    for (unsigned state = 0; state < tables_.states; ++state) {
      if (Has(set, state) && reach[state] != set) return false;
    }
    return true;
  }

  const Tables& tables_;
  std::vector<unsigned> enabled_;
  std::vector<unsigned> enabled_rules_;
  std::vector<Arc> arcs_;
};

}  // namespace stillwood::test
