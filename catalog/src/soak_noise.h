// Corruption of single fields of MinDegree, where Scramble and Nudge are too blunt.
#pragma once

#include <cstddef>
#include <cstdint>

#include "stillwood/min_degree.h"
#include "stillwood/random.h"

namespace stillwood::internal {

// A register of noise for v, whose `state` holds the same alternative as v's.
fr::Register NoiseLike(Network<MinDegree>& network, Node v, Random& random);

// Gives each live field of v, with a chance of one in `odds`, its value in NoiseLike.
void ScrambleSomeFields(Network<MinDegree>& network, Node v, std::uint32_t odds, Random& random);

// 0, 1, n - 1, n, n + 1, or one of the two greatest values of the field's type, which for an
// identity or a count are none and the one before.
absl::uint128 BoundaryValue(const Field& field, Node node_count, Random& random);

inline std::byte* BytesOf(fr::Register& reg) { return reinterpret_cast<std::byte*>(&reg); }

}  // namespace stillwood::internal
