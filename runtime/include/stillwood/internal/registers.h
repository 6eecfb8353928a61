// A whole configuration, copied out of a network.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "stillwood/network.h"

namespace stillwood::internal {

// The bytes of each node's register, end to end.
using Registers = std::vector<std::byte>;

Registers RegistersOf(const AnyNetwork& network);
// Whether there is one register for each node.
bool Fits(const Registers& registers, const AnyNetwork& network);
// Of the whole network, even where this is a share of it.
void SetRegisters(std::span<const std::byte> registers, AnyNetwork& network);

}  // namespace stillwood::internal
