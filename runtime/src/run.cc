#include "stillwood/run.h"

#include "stillwood/internal/changing_run.h"

namespace stillwood {

absl::StatusOr<RunStats> Run(AnyNetwork& network, const RunOptions& options) {
  return internal::ChangingRun(network, {.run = options}).Finish();
}

}  // namespace stillwood
