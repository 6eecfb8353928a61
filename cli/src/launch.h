// A command under mpirun or srun. This part links no MPI, so that every build can say what it
// lacks.
#pragma once

#include <optional>

#include "cli/src/program.h"

struct stillwood::internal::MpiSupport {
  // Starts MPI, runs the job, and prints the first error of any rank. All get the same status.
  jobs::ExitStatus (*run)(jobs::Job<jobs::TrialRequest>, jobs::TrialRequest,
                          const cli::CommandOptions&);
};

namespace stillwood::cli {

struct Launcher {
  // The variable of the environment that gave it away.
  const char* variable;
  int ranks;
};

std::optional<Launcher> FindLauncher();

// Call before printing an error that every rank has met. Rank 0 goes on at once, and its exit makes
// mpirun end the others while they wait here.
void LetFirstRankSpeak();

// An error if --mpi was not built in, or if without it many ranks would each run the whole command.
std::optional<ExitStatus> RefuseLaunch(const Program& program, bool with_mpi);

}  // namespace stillwood::cli
