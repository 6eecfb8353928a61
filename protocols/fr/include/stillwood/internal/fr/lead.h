// The leader's one decision: which phase comes next. `stepwise` is the paper's loop:
//
//   survey -> graft -> survey                  while the working tree does not span
//   survey -> mark -> label -> certify         if no edge joins two fragments
//   mark -> label -> search ... search         until a node of degree k turns good, or none turns
//   search -> remark -> label -> certify       if none of degree k did
//   search -> ask ... -> permute -> survey     for each swap of the chain
//
// `batch` needs no labels at the end, and tries cheaper ways first:
//
//   survey -> grow -> adopt -> shed            if most nodes have no parent
//   survey -> shed -> survey                   at a new cap, and when the budget has grown 16 times
//   straighten -> survey                       in place of shed at degree 3, while that helps
//   mark -> shed -> survey                     with no budget, if the excess is crowded
//   mark -> label -> flood ... flood -> guide  in place of the search and the chain
//   survey -> shorten -> survey                within the caps, until it moves no node; then mark
//
// The loop ends. No phase raises k, and while k stays, the cap only rises. Each cap has at most
// (log n) / 4 + 1 sheds, and 2 log n + 1 guides that do not lower the excess over it. After those a
// lower cap rises to k - 1. There the paper's chains follow, and each removes a node of degree k.
// A shed with no budget counts as a guide. One above the nodes' own caps, a shed is also repeated
// while it lowers the excess.
#pragma once

#include "stillwood/internal/fr/register.h"

namespace stillwood::internal::fr {

// Writes the next order and plan into the leader's register, which is also what `v` shows.
Phase Lead(View v, Register& next, bool batch);

// Readies a node for the phase that has just reached it.
void EnterPhase(View v, Register& next, const Register& from, Stage last);

}  // namespace stillwood::internal::fr
