// Makes an AnyProtocol from what a protocol's type says of itself.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "stillwood/corrupt.h"
#include "stillwood/internal/any_protocol.h"
#include "stillwood/internal/contract.h"
#include "stillwood/internal/set_parameters.h"

namespace stillwood::internal {

template <class P>
absl::StatusOr<P> DefaultProtocolFor(const Graph& graph, Node node_count) {
  if constexpr (MadeFor<P, Graph>) {
    return P::For(graph);
  } else if constexpr (MadeFor<P, Node>) {
    return P::For(node_count);
  } else {
    return P{};
  }
}

template <class P>
absl::StatusOr<P> ProtocolFor(const Graph& graph, const Constants& constants) {
  absl::StatusOr<P> protocol = DefaultProtocolFor<P>(graph, constants.node_count);
  if (!protocol.ok()) return protocol;
  absl::Status usable = SetParameters(*protocol, graph, constants);
  if constexpr (ChecksParameters<P>) {
    if (usable.ok()) usable = protocol->CheckParameters();
  }
  if (!usable.ok()) return usable;
  return protocol;
}

// Fails if a register is outside its declared domains.
absl::Status CheckCleanStart(const AnyNetwork& network);

template <class P>
absl::StatusOr<std::shared_ptr<AnyNetwork>> MakeNetwork(const Graph& graph,
                                                        const Constants& constants) try {
  absl::StatusOr<P> protocol = ProtocolFor<P>(graph, constants);
  if (!protocol.ok()) return protocol.status();
  auto network = std::make_shared<Network<P>>(graph, *std::move(protocol));
  if (absl::Status usable = CheckCleanStart(*network); !usable.ok()) return usable;
  return network;
} catch (const std::invalid_argument& refusal) {
  return absl::InvalidArgumentError(refusal.what());
}

// All but `make` and `check`.
template <class P>
AnyProtocol RunnablePartOf(const std::string& name) {
  AnyProtocol protocol = {.name = name,
                          .falls_silent = FallsSilent<P>(),
                          .keeps_tree = ParentField(SchemaOf<typename P::Register>()) != nullptr};
  protocol.display = DisplayOf<P>();
  if (MadeFor<P, Node>) protocol.knows = Knowledge::kNodeCount;
  if (MadeFor<P, Graph> || kHasGraphParameters<P> ||
      SchemaOf<typename P::Register>().PerNeighborField() != nullptr) {
    protocol.knows = Knowledge::kGraph;
  }
  if constexpr (HasDefaultDaemon<P>) protocol.daemon = P::kDefaultDaemon;
  if constexpr (requires { P::kEarlierFields; }) {
    for (const std::string_view fields : P::kEarlierFields)
      protocol.earlier_fields.emplace_back(fields);
  }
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

// Constants that come from the graph may tell of its labels, and samples differ from graph to
// graph.
template <class P>
bool RepeatsEarlierGraph(const Network<P>& network, const check::Job& job) {
  if (!IsAnonymous<P> || MadeFor<P, Graph> || job.options.samples || job.options.graph)
    return false;
  std::vector<Node> named;
  P protocol = network.protocol();
  ForEachParameter(protocol, [&]<class T>(const T& member) {
    if constexpr (std::is_same_v<T, NamedNode>) named.push_back(NodeIn(member));
  });
  return job.sweep.IsRepeat(network, named);
}

// From every start, or from arbitrary ones, it gets to a legal state.
template <class P>
void CheckStabilization(const AnyProtocol& any, const check::Job& job, const Constants& constants) {
  const absl::StatusOr<std::shared_ptr<AnyNetwork>> made = any.make(job.graph, constants);
  if (!made.ok()) return job.sweep.Refuse(made.status());
  auto& start = static_cast<Network<P>&>(**made);
  if (RepeatsEarlierGraph(start, job)) return;
  Checker<P> checker(job.graph, start.protocol());
  const auto is_legal = [&](const AnyNetwork& network) { return any.IsLegal(network); };
  any.falls_silent ? checker.SilentOn(is_legal) : checker.ConvergesTo(is_legal);
  if constexpr (HasMoreProperties<P>) P::Specify(checker);
  if (!job.options.start.empty()) {
    SetRegisters(job.options.start, start);
    checker.StartFrom(start);
  } else if (!job.options.samples) {
    checker.StartFromAll();
  }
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
  protocol.parameters = ParametersOf<P>();
  protocol.check.has_more_properties = HasMoreProperties<P>;
  if constexpr (HasParameters<P>) {
    protocol.settings = [](const Graph& graph, const Constants& constants) {
      absl::StatusOr<P> made = ProtocolFor<P>(graph, constants);
      return made.ok() ? SettingsOf(*std::move(made)) : Settings();
    };
  }
  protocol.check.run = [protocol](const check::Job& job, const Constants& constants) {
    CheckStabilization<P>(protocol, job, constants);
  };
  return protocol;
}

}  // namespace stillwood::internal
