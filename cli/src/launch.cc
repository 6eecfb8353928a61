#include "cli/src/launch.h"

#include <chrono>
#include <cstdlib>
#include <string>
#include <thread>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"

namespace stillwood::cli {
namespace {

// What mpirun tells each process, or 0.
int LauncherNumber(const char* name) {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): no other thread has started yet.
  const char* const text = std::getenv(name);
  int number = 0;
  return text != nullptr && absl::SimpleAtoi(text, &number) ? number : 0;
}

ExitStatus FailOnce(const std::string& message) {
  LetFirstRankSpeak();
  return Fail(absl::InvalidArgumentError(message));
}

}  // namespace

void LetFirstRankSpeak() {
  if (LauncherNumber("OMPI_COMM_WORLD_RANK") != 0) {
    std::this_thread::sleep_for(std::chrono::seconds(10));
  }
}

std::optional<ExitStatus> RefuseLaunch(const Program& program, bool with_mpi) {
  if (with_mpi && program.on_ranks != nullptr) return std::nullopt;
  if (with_mpi) {
    return FailOnce(program.name +
                    " was built without MPI; install libopenmpi-dev and "
                    "libptscotch-dev, and build it again");
  }
  const int ranks = LauncherNumber("OMPI_COMM_WORLD_SIZE");
  if (ranks <= 1) return std::nullopt;
  return FailOnce(absl::StrCat("each of mpirun's ", ranks, " ranks would do the whole job; ",
                               "mdst and run share it with --mpi (for separate jobs, unset ",
                               "OMPI_COMM_WORLD_SIZE)"));
}

}  // namespace stillwood::cli
