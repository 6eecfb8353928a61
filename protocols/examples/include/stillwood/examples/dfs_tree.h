// The first depth-first tree (Collin and Dolev, 1994). Each node keeps the ports along a path from
// the root, and takes the first such path in the order of words. A path that grows past n items
// loses its start, so false ones die out.
#pragma once

#include <cstdint>

#include "absl/status/status.h"
#include "stillwood/rules.h"

namespace stillwood {

struct DfsTree {
  // The paper's ⊥, which begins the root's path. Ports count from 1.
  static constexpr std::uint16_t kBottom = 0;
  using Path = BoundedSequence<std::uint16_t, 1024>;

  struct Register {
    NeighborPointer parent = {};
    Path path = {};
    STILLWOOD_FIELDS(parent, path)
  };
  using View = AnonymousView<Register>;

  Count n = 0;
  NamedNode root = {};
  BackPorts back_port = {};
  STILLWOOD_PARAMETERS(root, back_port)

  static DfsTree For(Node nodes) { return {.n = nodes}; }

  absl::Status CheckParameters() const {
    if (back_port.is_connected()) return absl::OkStatus();
    return absl::InvalidArgumentError("a depth-first tree needs a connected graph");
  }

  void DeclareDomains(FieldDomains& domains, const Register& r) const {
    domains.Length(r.path, n);
    domains.Range(r.path, kBottom, back_port.max_degree());
  }

  Register Due(View v) const {
    Register due;
    if (root.Is(v)) {
      due.path.push_back(kBottom);
      return due;
    }
    for (const auto u : v.neighbors()) {
      Path path = u->path;
      if (path.size() == n) path.pop_front();
      path.push_back(static_cast<std::uint16_t>(back_port(v, u) + 1));
      if (!due.parent || path < due.path) due = {.parent = u, .path = path};
    }
    return due;
  }

  bool Accepts(View v) const {
    const Register due = Due(v);
    return v->parent == due.parent && v->path == due.path;
  }

  auto Rules() const {
    return Rule(
        "Extend", [this](View v) { return !Accepts(v); },
        [this](View v, Register& next) { next = Due(v); });
  }
};

}  // namespace stillwood
