// What a Checker was asked, with the protocol's type erased.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "stillwood/internal/registers.h"

namespace stillwood::internal::check {

using Predicate = std::function<bool(const AnyNetwork&)>;

struct Property {
  std::string name;
  Predicate holds;
};

// See Checker::StartFromAll.
struct Domain {
  Count most;
  // May be empty.
  std::function<bool(Node, const std::byte*)> keep;
};

struct Model {
  std::vector<Registers> starts;
  std::vector<Domain> domains;
  Predicate silent_on;
  Predicate converges_to;
  std::vector<Property> always;
  std::vector<Property> sometimes;
  std::vector<Property> recurs;
  // If the search may use threads: makes a network for one of them.
  std::function<std::shared_ptr<AnyNetwork>()> make_network;
};

}  // namespace stillwood::internal::check
