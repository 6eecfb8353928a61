// How a protocol's runs are to be seen. The page chooses whatever is left empty.
#pragma once

#include <string>
#include <vector>

namespace stillwood::internal {

struct Display {
  // The fields that matter. They stand beside each node, and first in its register.
  std::vector<std::string> fields = {};
  // The field that names a node's phase.
  std::string phase = {};
  // The fields that are drawn as arrows to the neighbours that they name.
  std::vector<std::string> edges = {};
  // A node has a token while its first enabled rule is one of these.
  std::vector<std::string> token = {};
};

// What a protocol's type says, as in `static constexpr std::array kShownFields = {"distance"}`.
template <class P>
Display DisplayOf() {
  Display display;
  if constexpr (requires { P::kShownFields; })
    display.fields.assign(std::begin(P::kShownFields), std::end(P::kShownFields));
  if constexpr (requires { P::kShownPhase; }) display.phase = P::kShownPhase;
  if constexpr (requires { P::kShownEdges; })
    display.edges.assign(std::begin(P::kShownEdges), std::end(P::kShownEdges));
  if constexpr (requires { P::kShownToken; })
    display.token.assign(std::begin(P::kShownToken), std::end(P::kShownToken));
  return display;
}

}  // namespace stillwood::internal
