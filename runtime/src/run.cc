#include "stillwood/run.h"

#include "runtime/src/live/changing_run.h"
#include "stillwood/history.h"

namespace stillwood {

absl::StatusOr<RunStats> Run(AnyNetwork& network, const RunOptions& options) {
  return internal::ChangingRun(network, {.run = options}).Finish();
}

absl::StatusOr<RunStats> RunAndCheckHistory(AnyNetwork& network, const RunOptions& options) {
  return internal::ChangingRun(network, {.run = options, .check_history = true}).Finish();
}

}  // namespace stillwood
