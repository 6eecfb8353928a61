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

template <class P>
void SpecifyMore(const Graph& graph, const AnyNetwork& any, check::Model& model) {
  Checker<P> checker(graph, static_cast<const Network<P>&>(any).protocol());
  std::swap(check::Asked::Of(checker), model);
  if constexpr (HasPotential<P>) {
    checker.Decreases([](const Network<P>& network) {
      return static_cast<double>(network.protocol().Potential(network));
    });
  }
  if constexpr (HasMoreProperties<P>) P::Specify(checker);
  std::swap(check::Asked::Of(checker), model);
}

template <class P>
AnyProtocol AnyProtocolOf(const std::string& name) {
  AnyProtocol protocol = RunnablePartOf<P>(name);
  protocol.make = MakeNetwork<P>;
  protocol.parameters = ParametersOf<P>();
  protocol.anonymous = IsAnonymous<P>;
  protocol.made_for_graph = MadeFor<P, Graph>;
  if constexpr (HasMoreProperties<P> || HasPotential<P>) protocol.check.specify = SpecifyMore<P>;
  const auto add_measure = [&](const std::string& column, auto measure) {
    protocol.measures.emplace_back(column, [measure](const AnyNetwork& any) {
      return static_cast<double>(measure(static_cast<const Network<P>&>(any)));
    });
  };
  if constexpr (requires { P::DeclareMeasures(add_measure); }) P::DeclareMeasures(add_measure);
  if constexpr (HasParameters<P>) {
    protocol.settings = [](const Graph& graph, const Constants& constants) {
      absl::StatusOr<P> made = ProtocolFor<P>(graph, constants);
      return made.ok() ? SettingsOf(*std::move(made)) : Settings();
    };
  }
  return protocol;
}

}  // namespace stillwood::internal
