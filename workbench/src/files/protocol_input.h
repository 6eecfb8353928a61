// Reads a graph for a protocol, with the weights, inputs and named nodes that its parameters take.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "io/src/graphs/findings.h"
#include "stillwood/internal/any_protocol.h"
#include "stillwood/io/graph_file.h"

namespace stillwood::internal {

struct ProtocolInput {
  GraphFile file;
  ParameterValues parameters = {};
  // For a tree of little weight or for links that lose messages, in the order of Graph::Edges.
  std::vector<double> weights = {};
};

// The node of that name, or else the only one with that label.
std::optional<Node> FindNode(const NodeNames& names, const std::string& text);

// Fails as ReadGraph does. The setting of a weight or an input names its attribute, or is "none".
// Unless `weight` is empty, that attribute goes to `weights`.
absl::StatusOr<ProtocolInput> ReadProtocolInput(const std::string& path, const ReadOptions& options,
                                                const AnyProtocol& protocol, const Settings& given,
                                                const std::string& weight = {});

// The same for a graph from anywhere, which messages call `name`. `read` may throw a ReadError.
absl::StatusOr<ProtocolInput> ProtocolInputFrom(const std::string& name,
                                                absl::FunctionRef<GraphFile(Findings&)> read,
                                                const AnyProtocol& protocol, const Settings& given,
                                                const std::string& weight = {});

// As ReadWeightedGraph.
absl::StatusOr<ProtocolInput> ReadWeightedInput(const std::string& path, const ReadOptions& options,
                                                const std::string& weight);

// Each value and node that the protocol will have, with nodes by name.
Settings SettingsToShow(const AnyProtocol& protocol, const GraphFile& file,
                        const Constants& constants);

}  // namespace stillwood::internal
