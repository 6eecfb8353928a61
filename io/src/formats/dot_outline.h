// A first pass over DOT text, for what cgraph would not survive or not tell us: it has no limits,
// and an unclosed string or an overflowing stack leaves its global state unfit for the next file.
#pragma once

#include <string_view>

#include "io/src/text/limits.h"

namespace stillwood::internal {

// Returns `text` up to the brace that closes its one graph, or throws `ReadError`.
std::string_view CheckDotOutline(std::string_view text, const Limits& limits);

}  // namespace stillwood::internal
