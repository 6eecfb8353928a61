#include "stillwood/history.h"

#include "stillwood/live_network.h"

namespace stillwood {

absl::StatusOr<RunStats> RunAndCheckHistory(AnyNetwork& network, const RunOptions& options) {
  return LiveNetwork(network, {.run = options, .check_history = true}).WaitForSilence();
}

}  // namespace stillwood
