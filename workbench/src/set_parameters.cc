#include "stillwood/internal/set_parameters.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <sstream>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"

namespace stillwood::internal {
namespace {

// Null if there is none.
const auto* ValueNamed(const auto& values, const std::string& name) {
  const auto found = values.find(name);
  return found == values.end() ? nullptr : &found->second;
}

}  // namespace

ParameterSetter::ParameterSetter(const std::string& name, const Graph& graph,
                                 const Constants& constants)
    : name_(name),
      graph_(graph),
      constants_(constants),
      text_(ValueNamed(constants.parameters.settings, name)) {}

absl::Status ParameterSetter::Set(bool& member) const {
  return text_ == nullptr || absl::SimpleAtob(*text_, &member) ? absl::OkStatus()
                                                               : Refusal("true or false");
}

absl::Status ParameterSetter::Set(double& member) const {
  return text_ == nullptr || (absl::SimpleAtod(*text_, &member) && !std::isnan(member))
             ? absl::OkStatus()
             : Refusal("a number");
}

absl::Status ParameterSetter::Set(Id& member) const {
  absl::int128 identity = static_cast<Node>(member);
  absl::Status status = SetInteger(identity, 1, constants_.node_count);
  member = Id{static_cast<Node>(identity)};
  return status;
}

absl::Status ParameterSetter::Set(NamedNode& member) const {
  Id id = Unmask::IdOf(member) == kNoId ? IdOf(0) : Unmask::IdOf(member);
  absl::Status status = Set(id);
  member = NamedNode(NodeOf(id));
  return status;
}

absl::Status ParameterSetter::Set(EdgeWeights& member) const {
  const auto* const values = ValueNamed(constants_.parameters.of_edges, name_);
  if (values != nullptr) member = EdgeWeights(graph_, *values);
  return absl::OkStatus();
}

absl::Status ParameterSetter::Set(NodeInputs& member) const {
  const auto* const values = ValueNamed(constants_.parameters.of_nodes, name_);
  if (values != nullptr) member = NodeInputs(*values);
  return absl::OkStatus();
}

absl::Status ParameterSetter::Set(OrientedRing& member) const {
  // Port 0 leads back, and the ring usually runs from the least node to its lesser neighbour.
  const Ports& ports = constants_.parameters.ports;
  const bool reversed = !ports.empty() && std::ranges::is_sorted(ports.front());
  absl::StatusOr<OrientedRing> ring = OrientedRing::Of(graph_, reversed);
  if (ring.ok()) member = *ring;
  return ring.status();
}

absl::Status ParameterSetter::Set(BackPorts& member) const {
  member = BackPorts(graph_, constants_.parameters.ports);
  return absl::OkStatus();
}

absl::Status ParameterSetter::SetInteger(absl::int128& value, absl::int128 least,
                                         absl::int128 most) const {
  if (text_ == nullptr || (absl::SimpleAtoi(*text_, &value) && least <= value && value <= most)) {
    return absl::OkStatus();
  }
  std::ostringstream wanted;
  wanted << "a whole number from " << least << " to " << most;
  return Refusal(wanted.str());
}

absl::Status ParameterSetter::Refusal(const std::string& wanted) const {
  return absl::InvalidArgumentError(
      absl::StrCat(name_, " must be ", wanted, ", not '", *text_, "'"));
}

std::string TextOfReal(double value) {
  std::array<char, 32> text = {};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

}  // namespace stillwood::internal
