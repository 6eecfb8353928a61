#include "cli/src/launch.h"

#include <array>
#include <chrono>
#include <cstdlib>
#include <string>
#include <thread>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"

namespace stillwood::cli {
namespace {

// The variables in which a launcher tells each process the number of ranks. mpirun comes before
// srun, which may have started it. Slurm's batch scripts have SLURM_NTASKS, but no step.
constexpr std::array kSizeVariables = {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "MV2_COMM_WORLD_SIZE",
                                       "SLURM_STEP_NUM_TASKS"};

// 0 if it is not set.
int NumberIn(const char* variable) {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing sets the environment once MPI has started.
  const char* const text = std::getenv(variable);
  int number = 0;
  return text != nullptr && absl::SimpleAtoi(text, &number) ? number : 0;
}

ExitStatus FailOnce(const std::string& message) {
  LetFirstRankSpeak();
  return Fail(absl::InvalidArgumentError(message));
}

}  // namespace

std::optional<Launcher> FindLauncher() {
  for (const char* size : kSizeVariables) {
    if (NumberIn(size) > 0) return Launcher{size, NumberIn(size)};
  }
  return std::nullopt;
}

void LetFirstRankSpeak() {
  // The other launchers wait for every process, so there each speaks.
  if (NumberIn("OMPI_COMM_WORLD_RANK") != 0) std::this_thread::sleep_for(std::chrono::seconds(10));
}

std::optional<ExitStatus> RefuseLaunch(const Program& program, bool with_mpi) {
  if (with_mpi && program.mpi != nullptr) return std::nullopt;
  if (with_mpi) {
    return FailOnce(program.name +
                    " was built without MPI; install libopenmpi-dev and "
                    "libptscotch-dev, and build it again");
  }
  const std::optional<Launcher> launcher = FindLauncher();
  if (!launcher || launcher->ranks == 1) return std::nullopt;
  return FailOnce(absl::StrCat(
      "each of the launcher's ", launcher->ranks, " ranks would do the whole job; ",
      "mdst and run share it with --mpi (for separate jobs, unset ", launcher->variable, ")"));
}

}  // namespace stillwood::cli
