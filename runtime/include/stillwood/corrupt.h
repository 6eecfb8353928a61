// Faults. Each repeats exactly for a seed, and works on any protocol through its list of fields.
#pragma once

#include "stillwood/network.h"
#include "stillwood/random.h"

namespace stillwood {

// Sets every field of v's register to an arbitrary value: true and false identities, neighbours and
// strangers, any enumerator, small and largest numbers. A field with a declared domain, and a
// NeighborPointer, take each of their values with the same chance. So does the tag of a OneOf.
void Scramble(AnyNetwork& network, Node v, Random& random);

// Scrambles every register.
void ScrambleAll(AnyNetwork& network, Random& random);

// Changes a few fields of v's register to values that look right: one off, or a neighbour's. On a
// legal configuration this gives the nearly legal ones that noise never does.
void Nudge(AnyNetwork& network, Node v, Random& random);

}  // namespace stillwood
