// Small protocols, each of which shows one kind of engine fault plainly.
#pragma once

#include <stdexcept>
#include <utility>
#include <vector>

#include "stillwood/network.h"
#include "tests/stress/jostle.h"

namespace stillwood::test {

// Each node is linked to the `reach` nearest on either side.
inline Graph Ring(Node n, Node reach = 1) {
  std::vector<Edge> edges;
  for (Node v = 0; v < n; ++v) {
    for (Node step = 1; step <= reach; ++step) edges.push_back({v, (v + step) % n});
  }
  return Graph::FromEdges(n, edges).value();
}

// Node 0 is the hub.
inline Graph Star(Node n) {
  std::vector<Edge> edges;
  for (Node v = 1; v < n; ++v) edges.push_back({0, v});
  return Graph::FromEdges(n, edges).value();
}

// Counts to a limit in two fields, which differ only in the middle of a move.
struct Halves {
  struct Register {
    Count first = 0;
    Count second = 0;
    bool saw_torn = false;
    STILLWOOD_FIELDS(first, second, saw_torn)
  };
  using View = stillwood::View<Register>;

  Jostle* jostle;
  Count limit = kNoCount;

  static Register Clean(Id /*id*/) { return {}; }

  auto Rules() const {
    return Rule(
        "Count", [*this](View v) { return v->first < limit; },
        [*this](View v, Register& next) {
          ++next.first;
          jostle->Interrupt();
          next.saw_torn |= v.Any([](auto u) { return u->first != u->second; });
          ++next.second;
        });
  }
};

struct Counter {
  Count count = 0;
  STILLWOOD_FIELDS(count)
};

// A node counts when it is behind all its neighbours, and they wait for it. So a node that misses
// its wake-up gets no other.
struct TakeTurns {
  using Register = Counter;
  using View = stillwood::View<Register>;

  Jostle* jostle;
  Count limit;

  static Register Clean(Id /*id*/) { return {}; }

  static bool HasTurn(View v) {
    // Ties go by a hash, or on a ring only one node would have a turn at a time.
    const auto rank = [](auto u) { return std::pair(u->count, Random::Mix(NodeOf(u.id()))); };
    return v.All([&](auto u) { return rank(v) < rank(u); });
  }

  auto Rules() const {
    return Rule(
        "Turn", [*this](View v) { return v->count < limit && HasTurn(v); },
        [*this](View, Register& next) {
          jostle->Interrupt();
          ++next.count;
        });
  }
};

// Dijkstra's token, on a plain ring. With one node enabled at a time, the network is always one
// move from looking silent.
struct Token {
  using Register = Counter;
  using View = stillwood::View<Register>;

  Jostle* jostle;
  Node ring_size;
  Count laps;

  static Register Clean(Id /*id*/) { return {}; }

  bool HasToken(View v) const {
    const Node self = NodeOf(v.id());
    const Count before = v.Find(IdOf((self + ring_size - 1) % ring_size))->count;
    return self == 0 ? v->count == before && v->count < laps : v->count != before;
  }

  auto Rules() const {
    return Rule(
        "Pass",
        [*this](View v) {
          jostle->Interrupt();
          return HasToken(v);
        },
        [](View, Register& next) { ++next.count; });
  }
};

// Never silent. Node 0 throws when it has counted to `fatal`, and any jostle has seen an overlap.
struct Restless {
  using Register = Counter;
  using View = stillwood::View<Register>;

  Jostle* jostle = nullptr;
  Count fatal = kNoCount;

  static Register Clean(Id /*id*/) { return {}; }

  auto Rules() const {
    return Rule(
        "Fidget", [](View) { return true; },
        [*this](View v, Register& next) {
          if (jostle != nullptr) jostle->Interrupt();
          if (v.id() == IdOf(0) && v->count >= fatal &&
              (jostle == nullptr || jostle->overlapped())) {
            throw std::domain_error("the rule threw");
          }
          ++next.count;
        });
  }
};

// TakeTurns under a layer that has moves to spare, and must not make one while the node has a turn.
struct TwoLayers {
  struct Register {
    Counter lower;
    Count spare = 0;
    STILLWOOD_FIELDS(lower, spare)
  };
  using View = stillwood::View<Register>;

  TakeTurns lower;
  Count spare_moves;

  static Register Clean(Id /*id*/) { return {}; }

  auto Rules() const {
    return Layered(Lift<&Register::lower>(lower.Rules()),
                   Rule(
                       "Spare", [*this](View v) { return v->spare < spare_moves; },
                       [](View, Register& next) { ++next.spare; }));
  }
};

}  // namespace stillwood::test
