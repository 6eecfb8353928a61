// The daemons as flags and files name them.
#pragma once

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

#include "stillwood/daemon.h"

namespace stillwood::internal {

using DaemonName = std::pair<std::string_view, Daemon>;

inline constexpr std::array kDaemonNames = {
    DaemonName{"concurrent", Daemon::kConcurrent},
    DaemonName{"synchronous", Daemon::kSynchronous},
    DaemonName{"central", Daemon::kCentral},
    DaemonName{"distributed", Daemon::kDistributed},
    DaemonName{"locally-central", Daemon::kLocallyCentral},
    DaemonName{"starving", Daemon::kStarving},
};

constexpr std::string_view NameOf(Daemon daemon) {
  return std::ranges::find(kDaemonNames, daemon, &DaemonName::second)->first;
}

}  // namespace stillwood::internal
