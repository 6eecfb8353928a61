#include "stillwood/run.h"

#include <atomic>
#include <chrono>

#include "stillwood/internal/concurrent_engine.h"
#include "stillwood/internal/run_options.h"
#include "stillwood/internal/seeded_engine.h"

namespace stillwood {
namespace {

using Clock = std::chrono::steady_clock;

// Runs the engine in stretches, between which the progress callback sees a still network.
template <class Engine>
absl::StatusOr<RunStats> RunEngine(AnyNetwork& network, const RunOptions& options) {
  constexpr auto kStretch = std::chrono::milliseconds(200);
  const Clock::time_point start = Clock::now();
  internal::MachineOf(network).StirCoins(options.seed);
  Engine engine(internal::MachineOf(network), options);
  const auto must_stop = [&](std::uint64_t moves) {
    return moves >= options.max_moves || (options.should_stop && options.should_stop());
  };
  while (true) {
    const Clock::time_point pause = Clock::now() + kStretch;
    std::atomic<bool> stopped = false;
    absl::Status status = engine.Run([&](std::uint64_t moves) {
      if (must_stop(moves)) stopped = true;
      return stopped || (options.progress && Clock::now() >= pause);
    });
    if (!status.ok()) return status;
    RunStats stats = engine.Stats();
    if (stats.silent || stopped) {
      stats.seconds = std::chrono::duration<double>(Clock::now() - start).count();
      return stats;
    }
    options.progress(stats.moves);
  }
}

}  // namespace

absl::StatusOr<RunStats> Run(AnyNetwork& network, const RunOptions& options) {
  if (absl::Status usable = internal::CheckRunOptions(options); !usable.ok()) return usable;
  return internal::IsConcurrent(options) ? RunEngine<internal::ConcurrentEngine>(network, options)
                                         : RunEngine<internal::SeededEngine>(network, options);
}

}  // namespace stillwood
