#include "workbench/src/trace/trace_network.h"

#include <algorithm>

#include "io/src/text/words.h"
#include "workbench/src/run_protocol.h"
#include "workbench/src/settings.h"

namespace stillwood::internal {

absl::StatusOr<TraceNetwork> TraceNetwork::For(std::span<const AnyProtocol> protocols,
                                               const Graph& graph, const TraceHeader& header) {
  const auto named = std::ranges::find(protocols, header.protocol, &AnyProtocol::name);
  if (named == protocols.end() && protocols.size() != 1) {
    return absl::NotFoundError("this program has no protocol " + Quoted(header.protocol));
  }
  const AnyProtocol& protocol = named == protocols.end() ? protocols.front() : *named;
  const Settings& settings = header.parameters.settings;
  if (absl::Status known = CheckSettingNames(protocol, settings);
      !known.ok() && settings != protocol.check.variant) {
    return known;
  }
  const absl::StatusOr<Constants> constants = ConstantsFor(
      protocol, graph, /*seed=*/1,
      header.goal.empty() ? std::nullopt : std::optional(Tree{header.goal}), header.parameters);
  if (!constants.ok()) return constants.status();
  absl::StatusOr<std::shared_ptr<AnyNetwork>> made = MakeWithPorts(protocol, graph, *constants);
  if (!made.ok()) return made.status();
  TraceNetwork network(protocol, *std::move(made), graph);
  if (!std::ranges::equal(network.machine().schema().fields, header.fields, {}, &Field::name)) {
    return absl::NotFoundError("in this program " + protocol.name + " has other fields");
  }
  if (!header.absent) return network;
  if (absl::Status may = CheckGraphMayChange(protocol); !may.ok()) return may;
  network.ChangeGraph(*header.absent);
  return network;
}

bool TraceNetwork::Set(Node v, std::uint32_t field, const std::string& value) {
  return machine().schema().fields[field].Parse(value, RegisterOf(v));
}

std::set<Node> TraceNetwork::ChangeGraph(const Burst& events) {
  std::set<Node> touched;
  for (const Event& event : events) {
    for (const Node v : topology_.OtherEnds(event)) touched.insert(v);
    touched.insert(event.u);
    topology_.Apply(event).IgnoreError();
  }
  for (const Node v : touched)
    MachineOf(*network_).layout().SetNeighbors(v, topology_.Neighbors(v));
  return touched;
}

std::byte* TraceNetwork::RegisterOf(Node v) {
  return MachineOf(*network_).register_at(machine().layout().slot_of(v));
}

}  // namespace stillwood::internal
