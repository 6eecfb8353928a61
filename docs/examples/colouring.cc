// A protocol of one's own: each node takes the least colour that no lesser neighbour has.
#include <iostream>

#include "stillwood/corrupt.h"
#include "stillwood/generate.h"
#include "stillwood/run.h"

struct Colouring {
  struct Register {
    stillwood::Count colour = 0;
    STILLWOOD_FIELDS(colour)
  };
  using View = stillwood::View<Register>;

  static Register Clean(stillwood::Id /*id*/) { return {}; }

  static stillwood::Count FreeColour(View v) {
    stillwood::Count colour = 0;
    while (v.Any([&](auto u) { return u.id() < v.id() && u->colour == colour; })) ++colour;
    return colour;
  }

  static constexpr auto Rules() {
    return stillwood::Rule(
        "Recolour", [](View v) { return v->colour != FreeColour(v); },
        [](View v, Register& next) { next.colour = FreeColour(v); });
  }
};

int main() {
  stillwood::Network<Colouring> network(stillwood::Generate("geometric", 1000, 1).value());
  stillwood::Random random(1);
  stillwood::ScrambleAll(network, random);
  const stillwood::RunStats stats = stillwood::Run(network).value();
  const bool proper = network.Everywhere(
      [](Colouring::View v) { return v.All([&](auto u) { return u->colour != v->colour; }); });
  std::cout << (proper ? "coloured" : "clashing") << " after " << stats.moves << " moves\n";
}
