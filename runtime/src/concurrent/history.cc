#include "stillwood/history.h"

#include "stillwood/internal/changing_run.h"

namespace stillwood {

absl::StatusOr<RunStats> RunAndCheckHistory(AnyNetwork& network, const RunOptions& options) {
  return internal::ChangingRun(network, {.run = options, .check_history = true}).Finish();
}

}  // namespace stillwood
