// Makes an AnyProtocol from what a protocol's type says of itself.
#pragma once

#include <memory>
#include <string>
#include <utility>

#include "stillwood/corrupt.h"
#include "stillwood/internal/any_protocol.h"
#include "stillwood/internal/contract.h"

namespace stillwood::internal {

template <class P>
absl::StatusOr<P> ProtocolFor(const Graph& graph, Node node_count) {
  if constexpr (MadeFor<P, Graph>) {
    return P::For(graph);
  } else if constexpr (MadeFor<P, Node>) {
    return P::For(node_count);
  } else {
    return P{};
  }
}

template <class P>
absl::StatusOr<std::shared_ptr<AnyNetwork>> MakeNetwork(const Graph& graph,
                                                        const Constants& constants) {
  absl::StatusOr<P> protocol = ProtocolFor<P>(graph, constants.node_count);
  if (!protocol.ok()) return protocol.status();
  return std::make_shared<Network<P>>(graph, *std::move(protocol));
}

// All but `make` and `check`.
template <class P>
AnyProtocol RunnablePartOf(const std::string& name) {
  AnyProtocol protocol = {.name = name,
                          .falls_silent = FallsSilent<P>(),
                          .keeps_tree = ParentField(SchemaOf<typename P::Register>()) != nullptr};
  if (MadeFor<P, Node>) protocol.knows = Knowledge::kNodeCount;
  if (MadeFor<P, Graph>) protocol.knows = Knowledge::kGraph;
  if constexpr (HasLocalVerifier<P>) {
    protocol.accepts = [](const AnyNetwork& any, Node v) {
      const auto& network = static_cast<const Network<P>&>(any);
      return network.protocol().Accepts(network.view(v));
    };
  }
  if constexpr (HasLegalStates<P>) {
    protocol.whole_is_legal = [](const AnyNetwork& any) {
      const auto& network = static_cast<const Network<P>&>(any);
      return network.protocol().Legal(network);
    };
  }
  return protocol;
}

// From every start with numbers up to n, or from arbitrary ones, it gets to a legal state.
template <class P>
void CheckStabilization(const AnyProtocol& any, const check::Job& job) {
  const absl::StatusOr<P> protocol = ProtocolFor<P>(job.graph, job.graph.node_count());
  if (!protocol.ok()) return;
  Checker<P> checker(job.graph, *protocol);
  const auto is_legal = [&](const AnyNetwork& network) { return any.IsLegal(network); };
  any.falls_silent ? checker.SilentOn(is_legal) : checker.ConvergesTo(is_legal);
  if constexpr (HasMoreProperties<P>) P::Specify(checker);
  if (!job.options.samples) checker.StartFromAll(job.graph.node_count());
  Network<P> start(job.graph, *protocol);
  for (std::uint32_t left = job.options.samples.value_or(0); left > 0; --left) {
    ScrambleAll(start, job.random);
    checker.StartFrom(start);
  }
  job.sweep.Check(checker);
}

template <class P>
AnyProtocol AnyProtocolOf(const std::string& name) {
  AnyProtocol protocol = RunnablePartOf<P>(name);
  protocol.make = MakeNetwork<P>;
  protocol.check = [protocol](const check::Job& job) { CheckStabilization<P>(protocol, job); };
  return protocol;
}

}  // namespace stillwood::internal
