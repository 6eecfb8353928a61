// The usual check of a protocol on one graph, and what a whole sweep takes for granted.
#pragma once

#include "stillwood/internal/any_protocol.h"

namespace stillwood::internal {

// All that the protocol asks of a network that it made on this graph. It has no starts yet.
check::Model ModelOf(const AnyProtocol& protocol, const Graph& graph, const AnyNetwork& network);

// From every start, or from arbitrary ones, it gets to a legal state; and so under each numbering
// of its ports if it is anonymous, and in a sweep on a ring of either direction.
void CheckStabilization(const AnyProtocol& protocol, const check::Job& job,
                        const Constants& constants);

// Completes `assumes`, and sets `limits`.
void AddAssumptions(const AnyProtocol& protocol, const check::SweepOptions& options,
                    check::SweepResult& sweep);

}  // namespace stillwood::internal
