// What a Checker was asked, with the protocol's type erased.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "stillwood/daemon.h"
#include "stillwood/internal/registers.h"

namespace stillwood::internal::check {

using Predicate = std::function<bool(const AnyNetwork&)>;

struct Property {
  std::string name;
  Predicate holds;
};

struct StepProperty {
  std::string name;
  std::function<bool(const AnyNetwork& before, const AnyNetwork& after, std::span<const Move>)>
      holds;
};

using Potential = std::function<double(const AnyNetwork&)>;

// See Checker::StartFromAll.
struct Domain {
  Count most;
  // May be empty.
  std::function<bool(Node, const std::byte*)> keep;
  // That of StartFromAll(): it has every false identity, and threads may share the search.
  bool is_whole = false;
};

struct Model {
  std::vector<Registers> starts;
  std::vector<Domain> domains;
  std::vector<Property> start_where;
  Predicate silent_on;
  Predicate converges_to;
  bool never_silent = false;
  std::vector<Property> always;
  std::vector<Property> sometimes;
  std::vector<Property> recurs;
  std::vector<StepProperty> each_step;
  Potential potential;
  // Makes another network like the one that is searched.
  std::function<std::shared_ptr<AnyNetwork>()> make_network;
};

inline bool IsStart(const Model& model, const AnyNetwork& network) {
  return std::ranges::all_of(model.start_where,
                             [&](const Property& property) { return property.holds(network); });
}

}  // namespace stillwood::internal::check
