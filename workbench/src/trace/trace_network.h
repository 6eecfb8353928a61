// A network of a trace's protocol, whose registers and links are set from the trace.
#pragma once

#include <memory>
#include <set>
#include <span>
#include <string>

#include "graph/src/topology.h"
#include "io/src/trace.h"
#include "stillwood/internal/any_protocol.h"

namespace stillwood::internal {

class TraceNetwork {
 public:
  // Takes the protocol of the trace's name, or else the only one. Fails if there is none, or it has
  // other fields. Keeps references to that protocol and to the graph.
  static absl::StatusOr<TraceNetwork> For(std::span<const AnyProtocol> protocols,
                                          const Graph& graph, const TraceHeader& header);

  // False if the field cannot hold the value.
  bool Set(Node v, std::uint32_t field, const std::string& value);
  // The events must be possible. Returns the nodes whose links have changed.
  std::set<Node> ChangeGraph(const Burst& events);

  const AnyProtocol& protocol() const { return *protocol_; }
  const AnyNetwork& network() const { return *network_; }
  const Machine& machine() const { return MachineOf(*network_); }
  bool IsPresent(Node v) const { return topology_.IsPresent(v); }
  std::byte* RegisterOf(Node v);

 private:
  TraceNetwork(const AnyProtocol& protocol, std::shared_ptr<AnyNetwork> network, const Graph& graph)
      : protocol_(&protocol), network_(std::move(network)), topology_(graph) {}

  const AnyProtocol* protocol_;
  std::shared_ptr<AnyNetwork> network_;
  Topology topology_;
};

}  // namespace stillwood::internal
