// A protocol run from a program's own code: from a corrupt start to silence, on all cores.
#include <iostream>

#include "stillwood/corrupt.h"
#include "stillwood/examples/colouring.h"
#include "stillwood/generate.h"
#include "stillwood/run.h"

int main() {
  using stillwood::Colouring;
  stillwood::Network<Colouring> network(stillwood::Generate("geometric", 1000, 1).value());
  stillwood::Random random(1);
  stillwood::ScrambleAll(network, random);
  const stillwood::RunStats stats = stillwood::Run(network).value();
  std::cout << (network.Everywhere(Colouring::Accepts) ? "coloured" : "clashing") << " after "
            << stats.moves << " moves; node 0 has colour " << network[0].colour << '\n';
}
