// The seeded daemons of daemon.h, written as a user's own would be.
#pragma once

#include "stillwood/daemon.h"
#include "stillwood/internal/layout.h"

namespace stillwood::internal {

// Not for kConcurrent. The result refers to the layout.
CustomDaemon BuiltInDaemon(Daemon daemon, const Layout& layout);

}  // namespace stillwood::internal
