// Random failures of links and nodes, and their returns, in order of time.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <set>
#include <vector>

#include "stillwood/event.h"
#include "stillwood/random.h"

namespace stillwood::internal {

struct OutageOptions {
  std::uint64_t failures = 500;
  // Failures in a unit of time, and the mean time until each is over. Both times are exponential.
  double rate = 1;
  double downtime = 10;
  // The share of the failures that take a node rather than a link.
  double node_share = 0.2;
};

class Outages {
 public:
  // Keeps a reference to the graph. A node that `is_spared` never fails.
  Outages(const Graph& graph, const OutageOptions& options, std::function<bool(Node)> is_spared,
          std::uint64_t seed);

  bool done() const { return failures_left_ == 0 && returns_.empty(); }
  // Of the next failure or return, unless it is done.
  double next_time() const;
  // The next failure or return. Empty if it strikes what is down already, or changes nothing.
  Burst Take();

  Node nodes_down() const { return nodes_down_; }

 private:
  // A link, with the lesser end first, or a node as both ends.
  using Part = std::pair<Node, Node>;

  bool FailureIsNext() const;
  double Wait(double mean);
  Burst Fail();
  Burst Return(Part part);
  bool IsUp(Node u, Node v) const { return !down_.contains(std::minmax(u, v)); }

  const Graph& graph_;
  const std::vector<Edge> edges_;
  OutageOptions options_;
  std::function<bool(Node)> is_spared_;
  Random random_;
  std::uint64_t failures_left_;
  double next_failure_;
  std::set<Part> down_;
  Node nodes_down_ = 0;
  std::multimap<double, Part> returns_;
};

}  // namespace stillwood::internal
