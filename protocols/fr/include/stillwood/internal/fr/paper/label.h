// Label: the rules of the NCA library, on the working tree and the sizes that a survey left. Labels
// start empty and flow down once. The search and the last phase run that library's verifier.
#pragma once

#include "stillwood/internal/fr/register.h"

namespace stillwood::internal::fr {

// True sizes also rule out a cycle.
constexpr auto LabelPhaseRules() {
  return When([](View v) { return ChildrenHaveReached(Stage::kReceived, v); },
              FailIf([](View v) { return v->tree.size != SizeFromChildren(v); }),
              LabelRules<Register>(), Report([](View v) { return v->place().path_size != 0; }));
}

}  // namespace stillwood::internal::fr
