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
//   shed -> survey -> shed                     while fewer nodes are left, with a larger budget
//   mark -> shed -> survey                     with no budget, while that makes progress
//   straighten -> survey                       in place of shed, at degree 3
//   search -> guide -> survey                  in place of the chain
//
// The loop ends. No phase raises k, and only a bounded shed or a guide can add nodes of degree k.
// At each k the budget can double only log n times, and a guide may fail only so often. After that,
// a survey that finds no progress leads to a search and a chain, which removes such a node.
#pragma once

#include "stillwood/internal/fr/register.h"

namespace stillwood::internal::fr {

// Writes the next order and plan into the leader's register, which is also what `v` shows.
Phase Lead(View v, Register& next, bool batch);

// Readies a node for the phase that has just reached it.
void EnterPhase(View v, Register& next, const Register& from, Stage last);

}  // namespace stillwood::internal::fr
