// Herman's probabilistic token ring (1990), for an odd number of anonymous nodes that move in step.
// A node has a token if its bit is that of the node before it. Tokens that meet vanish, until one
// is left. Three with gaps of a, b and c take 4abc/n steps on average, and no start takes longer.
#pragma once

#include <array>

#include "absl/status/statusor.h"
#include "stillwood/daemon.h"
#include "stillwood/rules.h"

namespace stillwood {

struct Herman {
  struct Register {
    bool bit = false;
    STILLWOOD_FIELDS(bit)
  };
  using View = AnonymousView<Register>;

  static constexpr bool kFallsSilent = false;
  static constexpr std::array kShownToken = {"Toss"};
  static constexpr Daemon kDefaultDaemon = Daemon::kSynchronous;

  OrientedRing ring = {};
  STILLWOOD_PARAMETERS(ring)

  static absl::StatusOr<Herman> For(Node n) {
    if (n % 2 == 0) return absl::InvalidArgumentError("Herman's ring has an odd number of nodes");
    return Herman();
  }

  bool HasToken(View v) const { return v->bit == ring.Before(v)->bit; }

  auto Rules() const {
    return InOrder(RandomRule(
                       "Toss", [this](View v) { return HasToken(v); },
                       [](View, Register& next, Coins& coins) { next.bit = coins.Flip(); }),
                   Rule(
                       "Copy", [this](View v) { return !HasToken(v); },
                       [this](View v, Register& next) { next.bit = ring.Before(v)->bit; }));
  }

  bool Legal(const auto& network) const {
    return network.CountNodes([this](View v) { return HasToken(v); }) == 1;
  }

  static void Specify(auto& checker) {
    checker.RecursAtEachNode("has the token", [](const auto& network, Node v) {
      return network.protocol().HasToken(network.view(v));
    });
  }
};

}  // namespace stillwood
