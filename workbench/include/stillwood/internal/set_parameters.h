// Moves values between text and the members that STILLWOOD_PARAMETERS lists.
#pragma once

#include <concepts>
#include <cstdint>
#include <limits>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "stillwood/internal/any_protocol.h"

namespace stillwood::internal {

// Gives one parameter what the constants have for it, and otherwise leaves it alone.
class ParameterSetter {
 public:
  ParameterSetter(const std::string& name, const Graph& graph, const Constants& constants);

  absl::Status Set(bool& member) const;
  absl::Status Set(double& member) const;
  absl::Status Set(Id& member) const;
  absl::Status Set(NamedNode& member) const;
  absl::Status Set(EdgeWeights& member) const;
  absl::Status Set(NodeInputs& member) const;
  absl::Status Set(OrientedRing& member) const;
  absl::Status Set(BackPorts& member) const;

  template <std::integral Integer>
  absl::Status Set(Integer& member) const {
    absl::int128 value = member;
    absl::Status status =
        SetInteger(value, std::numeric_limits<Integer>::min(), std::numeric_limits<Integer>::max());
    member = static_cast<Integer>(value);
    return status;
  }

 private:
  absl::Status SetInteger(absl::int128& value, absl::int128 least, absl::int128 most) const;
  absl::Status Refusal(const std::string& wanted) const;

  const std::string& name_;
  const Graph& graph_;
  const Constants& constants_;
  // Null if it is not set.
  const std::string* text_;
};

// The shortest that reads back the same.
std::string TextOfReal(double value);

template <class T>
constexpr Parameter::Kind KindOfParameter() {
  using enum Parameter::Kind;
  static_assert(
      requires(const ParameterSetter setter, T& member) { setter.Set(member); },
      "a parameter is a bool, integer, double, Id, NamedNode, EdgeWeights, NodeInputs, "
      "OrientedRing "
      "or BackPorts, and is not const");
  if (std::is_same_v<T, Id> || std::is_same_v<T, NamedNode>) return kNode;
  if (std::is_same_v<T, EdgeWeights>) return kEdgeWeights;
  if (std::is_same_v<T, NodeInputs>) return kNodeInputs;
  if (std::is_same_v<T, OrientedRing>) return kRing;
  return std::is_same_v<T, BackPorts> ? kPorts : kValue;
}

template <class P>
std::vector<Parameter> ParametersOf() {
  static_assert(!HasParameterOf<P, OrientedRing>() || !HasParameterOf<P, BackPorts>(),
                "an OrientedRing needs no BackPorts: port 0 leads to port 1, and 1 to 0");
  if constexpr (HasParameters<P>) {
    return []<class... Members>(std::tuple<Members&...>*) {
      const std::vector<std::string> names = SplitNames(P::kParameterNames);
      std::size_t i = 0;
      return std::vector<Parameter>{{names[i++], KindOfParameter<Members>()}...};
    }(static_cast<decltype(std::declval<P&>().TiedParameters())*>(nullptr));
  }
  return {};
}

template <class P>
absl::Status SetParameters(P& protocol, const Graph& graph, const Constants& constants) {
  const std::vector<Parameter> parameters = ParametersOf<P>();
  absl::Status status;
  std::size_t i = 0;
  ForEachParameter(protocol, [&](auto& member) {
    status.Update(ParameterSetter(parameters[i++].name, graph, constants).Set(member));
  });
  return status;
}

template <class P>
Settings SettingsOf(P protocol) {
  const std::vector<Parameter> parameters = ParametersOf<P>();
  Settings settings;
  std::size_t i = 0;
  ForEachParameter(protocol, [&]<class T>(const T& member) {
    const std::string& name = parameters[i++].name;
    if constexpr (std::is_same_v<T, bool>) {
      settings[name] = member ? "true" : "false";
    } else if constexpr (std::is_same_v<T, double>) {
      settings[name] = TextOfReal(member);
    } else if constexpr (std::integral<T>) {
      settings[name] = std::to_string(member);
    } else if constexpr (std::is_same_v<T, NamedNode>) {
      settings[name] = std::to_string(NodeIn(member) + 1);
    } else if constexpr (std::is_same_v<T, Id>) {
      if (member != kNoId && member != Id{0}) settings[name] = std::to_string(NodeOf(member) + 1);
    }
  });
  return settings;
}

}  // namespace stillwood::internal
