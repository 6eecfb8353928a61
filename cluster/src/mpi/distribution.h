// Before and after a run, the nodes lie on the ranks in equal ranges of their numbers, so any rank
// can tell where a node's data is: at its home. "By home" describes a vector that has an entry for
// each node of this rank's range.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include "cluster/src/mpi/collectives.h"
#include "stillwood/graph.h"

namespace stillwood::internal::mpi {

class Distribution {
 public:
  Distribution(const World& world, Node node_count)
      : world_(&world),
        node_count_(node_count),
        range_(
            std::max<Node>(1, static_cast<Node>((node_count + world.size() - 1) / world.size()))),
        first_(std::min(node_count, range_ * static_cast<Node>(world.rank()))) {}

  const World& world() const { return *world_; }
  // Of the whole graph.
  Node node_count() const { return node_count_; }

  // The nodes that are at home on this rank.
  Node size() const { return std::min(range_, node_count_ - first_); }
  Node node(std::size_t index) const { return first_ + static_cast<Node>(index); }
  std::size_t index(Node v) const { return v - first_; }

  std::size_t rank_of(Node v) const { return v / range_; }

  // Calls `write(i, send)` for each i below `count`. Each `send(v, value)` that it makes leads to
  // `read(index(v), value)` at the home of v.
  template <class Value>
  void SendToHomes(std::size_t count, auto write, auto read) const {
    struct Message {
      Node to;
      Value value;
    };
    SendEach<Message>(
        world(), count,
        [&](std::size_t i, Outbox<Message>& outbox) {
          write(i, [&](Node v, const Value& value) { outbox.Send(rank_of(v), {v, value}); });
        },
        [&](const Message& message) { read(index(message.to), message.value); });
  }

  // For each i below `count`, calls `use(i, value)` with the value of the node `wanted(i)`, unless
  // that is kNoNode. The values are by home.
  template <class T>
  void Fetch(const std::vector<T>& values, std::size_t count, auto wanted, auto use) const {
    Ask(
        world(), count,
        [&](std::size_t i) {
          const Node v = wanted(i);
          return v == kNoNode ? std::nullopt : std::optional(v);
        },
        [&](Node v) { return rank_of(v); }, [&](Node v) -> T { return values[index(v)]; }, use);
  }

  // The value of each of `nodes`, or `otherwise` for kNoNode.
  template <class T>
  std::vector<T> ValuesAt(const std::vector<T>& values, const std::vector<Node>& nodes,
                          const T& otherwise = {}) const {
    std::vector<T> found(nodes.size(), otherwise);
    Fetch(
        values, nodes.size(), [&](std::size_t i) { return nodes[i]; },
        [&](std::size_t i, const T& value) { found[i] = value; });
    return found;
  }

  // The values by home in `other`, which may have more nodes. Those get `otherwise`.
  template <class T>
  std::vector<T> MovedTo(const Distribution& other, const std::vector<T>& values,
                         const T& otherwise) const {
    std::vector<Node> nodes(other.size());
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      nodes[i] = other.node(i) < node_count_ ? other.node(i) : kNoNode;
    }
    return ValuesAt(values, nodes, otherwise);
  }

  // By home, from a vector of all nodes on rank 0.
  template <class T>
  std::vector<T> Scatter(const std::vector<T>& all) const {
    std::vector<T> own(size());
    SendToHomes<T>(
        all.size(), [&](std::size_t v, auto send) { send(static_cast<Node>(v), all[v]); },
        [&](std::size_t i, const T& value) { own[i] = value; });
    return own;
  }

 private:
  const World* world_;
  Node node_count_;
  Node range_;
  Node first_;
};

}  // namespace stillwood::internal::mpi
