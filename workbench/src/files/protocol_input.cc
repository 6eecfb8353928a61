#include "workbench/src/files/protocol_input.h"

#include "io/src/formats/readers.h"
#include "io/src/graphs/attribute_values.h"
#include "io/src/text/catch_read_errors.h"
#include "workbench/src/settings.h"

namespace stillwood::internal {
namespace {

Attributes AttributesFor(const AnyProtocol& protocol, const Settings& given) {
  std::vector<Attribute> wanted;
  for (const auto& [name, kind] : protocol.parameters) {
    const bool of_edges = kind == Parameter::Kind::kEdgeWeights;
    const std::string in_file = Lowercase(given.contains(name) ? given.at(name) : name);
    if ((of_edges || kind == Parameter::Kind::kNodeInputs) && in_file != "none") {
      wanted.push_back({in_file, of_edges, name});
    }
  }
  return {std::move(wanted)};
}

void NoteMissingAttributes(const Attributes& attributes, const Settings& given,
                           ProtocolInput& input) {
  for (const auto& [name, of_edges, parameter, texts] : attributes.wanted) {
    if ((of_edges ? input.parameters.of_edges : input.parameters.of_nodes).contains(parameter))
      continue;
    const std::string missing = Concat("no ", of_edges ? "edge" : "node", " has a ", Quoted(name));
    if (given.contains(parameter)) FailAt(0, missing);
    input.file.notes.push_back(Concat(missing, ", so each gets ", of_edges ? 1 : 0, "; --set ",
                                      parameter, "=NAME takes another attribute"));
  }
}

}  // namespace

std::optional<Node> FindNode(const NodeNames& names, const std::string& text) {
  std::vector<Node> labelled;
  for (Node v = 0; v < names.size(); ++v) {
    if (names[v] == text) return v;
    if (names.has_labels() && names.label(v) == text) labelled.push_back(v);
  }
  return labelled.size() == 1 ? std::optional(labelled.front()) : std::nullopt;
}

absl::StatusOr<ProtocolInput> ReadProtocolInput(const std::string& path, const ReadOptions& options,
                                                const AnyProtocol& protocol, const Settings& given,
                                                const std::string& weight) {
  const auto read = [&](Findings& found) {
    return ReadGraphFile(OpenFile(path, options.should_stop), path, options, {}, &found);
  };
  return ProtocolInputFrom(path, read, protocol, given, weight);
}

absl::StatusOr<ProtocolInput> ProtocolInputFrom(const std::string& name,
                                                absl::FunctionRef<GraphFile(Findings&)> read,
                                                const AnyProtocol& protocol, const Settings& given,
                                                const std::string& weight) {
  if (absl::Status known = CheckSettingNames(protocol, given); !known.ok()) return known;
  absl::StatusOr<ProtocolInput> input = CatchReadErrors(name, [&] {
    Findings found = {AttributesFor(protocol, given)};
    std::vector<Attribute>& wanted = found.attributes.wanted;
    if (!weight.empty()) wanted.insert(wanted.begin(), {Lowercase(weight)});
    ProtocolInput read_input = {read(found)};
    if (!weight.empty()) {
      read_input.weights = RealWeights(found.attributes, read_input.file);
      wanted.erase(wanted.begin());
    }
    read_input.parameters = WholeValues(found.attributes, read_input.file);
    NoteMissingAttributes(found.attributes, given, read_input);
    return read_input;
  });
  if (!input.ok()) return input;
  const NodeNames& names = input->file.names;
  absl::StatusOr<Settings> settings = ResolveSettings(
      protocol, given, [&](const std::string& node) { return FindNode(names, node); });
  if (!settings.ok()) return settings.status();
  input->parameters.settings = *std::move(settings);
  return input;
}

absl::StatusOr<ProtocolInput> ReadWeightedInput(const std::string& path, const ReadOptions& options,
                                                const std::string& weight) {
  absl::StatusOr<WeightedGraphFile> read = ReadWeightedGraph(path, options, weight);
  if (!read.ok()) return read.status();
  return ProtocolInput{.file = std::move(read->file), .weights = std::move(read->weights)};
}

Settings SettingsToShow(const AnyProtocol& protocol, const GraphFile& file,
                        const Constants& constants) {
  Settings settings = protocol.settings ? protocol.settings(file.graph, constants) : Settings();
  for (const auto& [name, kind] : protocol.parameters) {
    if (kind != Parameter::Kind::kNode || !settings.contains(name)) continue;
    const std::uint64_t identity = ParseUnsigned(settings[name]).value_or(0);
    if (identity - 1 < file.names.size())
      settings[name] = file.names[static_cast<Node>(identity - 1)];
  }
  return settings;
}

}  // namespace stillwood::internal
