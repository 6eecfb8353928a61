// What a Checker was asked, with the protocol's type erased.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "stillwood/network.h"

namespace stillwood::internal::check {

// The bytes of each node's register, end to end.
using Registers = std::vector<std::byte>;

Registers RegistersOf(const AnyNetwork& network);
// Whether there is one register for each node.
bool Fits(const Registers& registers, const AnyNetwork& network);
// They must fit.
void SetRegisters(const Registers& registers, AnyNetwork& network);

using Predicate = std::function<bool(const AnyNetwork&)>;

struct Property {
  std::string name;
  Predicate holds;
};

// See Checker::StartFromAll.
struct Domain {
  Count most;
  std::function<bool(Node, const std::byte*)> keep;
};

struct Model {
  std::vector<Registers> starts;
  std::vector<Domain> domains;
  Predicate silent_on;
  Predicate converges_to;
  std::vector<Property> always;
  std::vector<Property> sometimes;
};

}  // namespace stillwood::internal::check
