// The command line of `stillwood`, and of a user's own protocol. docs/cli.md is its manual.
#pragma once

#include <span>
#include <string>

#include "cli/src/console.h"
#include "stillwood/internal/linked_mpi.h"

namespace stillwood::cli {

struct Program {
  std::string name;
  std::string description;
  // With only one, no command asks for its name.
  std::span<const internal::AnyProtocol> protocols;
  // Null without MPI.
  const internal::MpiSupport* mpi = nullptr;
  // Null in a user's program.
  jobs::Job<jobs::TrialRequest> mdst = nullptr;
  jobs::Job<jobs::VerifyRequest> verify = nullptr;
  jobs::Job<jobs::SoakRequest> soak = nullptr;
};

int RunProgram(const Program& program, int argc, char** argv);

}  // namespace stillwood::cli
