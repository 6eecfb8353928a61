// The leader's one decision: which phase comes next.
//
//   survey -> graft -> survey                  while the working tree does not span
//   survey -> mark -> certify                  if no edge joins two fragments
//   mark -> label -> search ... search         until a node of degree k turns good, or none turns
//   search -> remark -> certify                if none of degree k did
//   search -> ask ... -> permute -> survey     for each swap of the chain
//
// `batch` runs epochs in place of the first chain, and after each later one.
#pragma once

#include "stillwood/internal/fr/register.h"

namespace stillwood::internal::fr {

// Writes the next order and plan into the leader's register, which is also what `v` shows.
Phase Lead(View v, Register& next, bool batch);

}  // namespace stillwood::internal::fr
