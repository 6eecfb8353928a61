// What the engine and the solver are held against. Each returns what it took in seconds.
#pragma once

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <numeric>
#include <vector>

#include "stillwood/network.h"

namespace stillwood::bench {

inline double SecondsSince(std::chrono::steady_clock::time_point start) {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

inline double PlainBfs(const Graph& graph) {
  const auto start = std::chrono::steady_clock::now();
  std::vector<Node> parent(graph.node_count(), kNoNode);
  std::vector<Node> queue;
  queue.reserve(graph.node_count());
  for (Node root = 0, next = 0; root < graph.node_count(); ++root) {
    if (parent[root] != kNoNode) continue;
    parent[root] = root;
    for (queue.push_back(root); next < queue.size(); ++next) {
      for (const Node u : graph.neighbors(queue[next])) {
        if (parent[u] != kNoNode) continue;
        parent[u] = queue[next];
        queue.push_back(u);
      }
    }
  }
  benchmark::DoNotOptimize(parent.data());
  return SecondsSince(start);
}

// A protocol's rules in one inlined loop over one queue, with no atomics, blocks or virtual calls.
// It has the engine's layout, sweep order, narrow wake-ups and prefetching.
template <class P>
[[gnu::flatten]] double PlainLoop(Network<P>& network, std::uint64_t& moves) {
  using internal::Slot;
  const auto start = std::chrono::steady_clock::now();
  auto& machine = static_cast<internal::ProtocolMachine<P>&>(internal::MachineOf(network));
  const Node n = network.node_count();
  std::vector<Slot> ring(n);
  std::iota(ring.begin(), ring.end(), Slot{0});
  std::vector<internal::Depth> pending(n, internal::Depth::kAllLayers);
  internal::SlotQueue queue = {
      .size = n, .ring = ring.data(), .pending = pending.data(), .length = n};
  internal::FirstChoices no_choices;
  for (moves = 0; queue.length != 0;) {
    const auto upcoming = [&](Slot ahead) {
      const Slot position = queue.head + std::min(ahead, queue.length - 1);
      return ring[position < n ? position : position - n];
    };
    __builtin_prefetch(machine.layout().links(upcoming(16)).data());
    for (const internal::Link link : machine.layout().links(upcoming(8))) {
      __builtin_prefetch(&machine.at(link.slot));
    }
    const Slot slot = queue.Pop();
    queue.Take(slot);
    const auto move = [&](int, const auto& rule, auto v, auto* next) {
      rule.action(v, *next);
      const internal::Link* link = machine.layout().links(slot).data();
      for (const auto u : v.neighbors()) {
        bool wakes = true;
        if constexpr (requires { rule.waker.matches; }) wakes = rule.waker.matches(v, u);
        if constexpr (requires { rule.waker.choose; }) wakes = rule.waker.choose(v) == u.id();
        if (wakes) queue.Push(link->slot, internal::Depth::kAllLayers);
        ++link;
      }
    };
    while (P::Rules().Match(machine.ViewAt(slot), &machine.at(slot), 0, move, no_choices)) ++moves;
  }
  return SecondsSince(start);
}

}  // namespace stillwood::bench
