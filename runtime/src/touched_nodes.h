// The nodes whose registers may have changed, so that a reader need not look at the others.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "stillwood/graph.h"

namespace stillwood::internal {

class TouchedNodes {
 public:
  void Resize(Node node_count) {
    is_listed_.resize(node_count);
    list_.resize(node_count);
  }

  // Threads may add different nodes at once. The other methods need all of them to be still.
  void Add(Node v) {
    if (is_listed_[v] != 0) return;
    is_listed_[v] = 1;
    list_[size_.fetch_add(1, std::memory_order_relaxed)] = v;
  }

  // Each node once, in any order.
  std::vector<Node> Take() {
    std::vector<Node> nodes(list_.data(), list_.data() + size_.exchange(0));
    for (const Node v : nodes) is_listed_[v] = 0;
    return nodes;
  }

 private:
  std::vector<std::uint8_t> is_listed_;
  std::vector<Node> list_;
  std::atomic<std::size_t> size_ = 0;
};

}  // namespace stillwood::internal
