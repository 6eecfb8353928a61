// The daemons as flags and files name them.
#pragma once

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

#include "stillwood/daemon.h"

namespace stillwood::internal {

using DaemonName = std::pair<std::string_view, Daemon>;

// Those of the model, whose steps are atomic.
inline constexpr std::array kDaemonNames = {
    DaemonName{"concurrent", Daemon::kConcurrent},
    DaemonName{"synchronous", Daemon::kSynchronous},
    DaemonName{"central", Daemon::kCentral},
    DaemonName{"distributed", Daemon::kDistributed},
    DaemonName{"locally-central", Daemon::kLocallyCentral},
    DaemonName{"starving", Daemon::kStarving},
};

inline constexpr auto kAllDaemonNames = [] {
  std::array<DaemonName, kDaemonNames.size() + 1> names;
  *std::ranges::copy(kDaemonNames, names.begin()).out = {"messages", Daemon::kMessages};
  return names;
}();

constexpr std::string_view NameOf(Daemon daemon) {
  return std::ranges::find(kAllDaemonNames, daemon, &DaemonName::second)->first;
}

}  // namespace stillwood::internal
