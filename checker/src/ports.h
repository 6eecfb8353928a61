// The numberings of an anonymous network's ports. Those that follow the identities leak them.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "stillwood/internal/parameter_values.h"
#include "stillwood/network.h"

namespace stillwood::internal::check {

// What, besides registers and ports, lets a rule tell two nodes apart.
struct Marks {
  std::vector<Node> named = {};
  // Whether constants, such as weights, may tell any two apart.
  bool on_all = false;
};

Ports PortsOf(const AnyNetwork& network);

// Goes on to the next numbering. False after the last, if the first followed the identities.
bool NextNumbering(Ports& ports);

// Finds the numberings of one graph that differ in nothing that a rule can see.
class Shapes {
 public:
  explicit Shapes(const Marks& marks) : marks_(marks) {}

  // False if an earlier one was like it.
  bool Add(const Ports& ports);

 private:
  const Marks& marks_;
  absl::flat_hash_set<std::string> seen_;
};

// Whether it can show that, for all registers of the domains, no node's moves and no answer of
// `accepts`, which may be empty, depend on the order of its ports. Overwrites the network.
bool IgnoresPorts(AnyNetwork& network, const Marks& marks,
                  const std::function<bool(const AnyNetwork&, Node)>& accepts,
                  const std::function<bool()>& should_stop);

}  // namespace stillwood::internal::check
