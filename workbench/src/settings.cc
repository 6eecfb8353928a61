#include "workbench/src/settings.h"

#include <algorithm>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"

namespace stillwood::internal {

absl::Status CheckSettingNames(const AnyProtocol& protocol, const Settings& given) {
  std::vector<std::string> names;
  for (const auto& [name, kind] : protocol.parameters) {
    if (kind != Parameter::Kind::kRing && kind != Parameter::Kind::kPorts) names.push_back(name);
  }
  for (const auto& [name, value] : given) {
    if (std::ranges::count(names, name) != 0) continue;
    return absl::InvalidArgumentError(
        absl::StrCat(protocol.name, " has no parameter '", name, "' to set; it has ",
                     names.empty() ? "none" : absl::StrJoin(names, ", ")));
  }
  return absl::OkStatus();
}

absl::StatusOr<Settings> ResolveSettings(
    const AnyProtocol& protocol, const Settings& given,
    absl::FunctionRef<std::optional<Node>(const std::string&)> find_node) {
  if (absl::Status known = CheckSettingNames(protocol, given); !known.ok()) return known;
  Settings resolved;
  for (const auto& [name, value] : given) {
    const auto kind = std::ranges::find(protocol.parameters, name, &Parameter::name)->kind;
    if (kind == Parameter::Kind::kValue) resolved[name] = value;
    if (kind != Parameter::Kind::kNode) continue;
    const std::optional<Node> node = find_node(value);
    if (!node) {
      return absl::InvalidArgumentError(
          absl::StrCat(name, " must be a node, and the graph has none named '", value, "'"));
    }
    resolved[name] = absl::StrCat(*node + 1);
  }
  return resolved;
}

absl::StatusOr<Settings> ResolveSettings(const AnyProtocol& protocol, const Settings& given,
                                         Node first) {
  absl::StatusOr<Settings> resolved =
      ResolveSettings(protocol, given, [first](const std::string& name) -> std::optional<Node> {
        Node number = 0;
        if (!absl::SimpleAtoi(name, &number) || number < first) return std::nullopt;
        return number - first;
      });
  for (const auto& [name, value] : given) {
    if (!resolved.ok() || resolved->contains(name) || value == "none") continue;
    return absl::InvalidArgumentError(name + " comes from a graph file, and here there is none");
  }
  return resolved;
}

std::string FormatSettings(const Settings& settings) {
  return absl::StrJoin(settings, " ", absl::PairFormatter("="));
}

}  // namespace stillwood::internal
