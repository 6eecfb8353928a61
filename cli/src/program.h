// The command line of `stillwood`, and of a user's own protocol. docs/cli.md is its manual.
#pragma once

#include <span>
#include <string>

#include "cli/src/commands/commands.h"
#include "stillwood/internal/rank_commands.h"

namespace stillwood::cli {

struct Program {
  std::string name;
  std::string description;
  // With only one, no command asks for its name.
  std::span<const internal::AnyProtocol> protocols;
  // Null without MPI.
  const internal::RankCommands* on_ranks = nullptr;
  // Null in a user's program.
  ExitStatus (*mdst)(const MdstArguments&) = nullptr;
  ExitStatus (*verify)(const VerifyArguments&) = nullptr;
  ExitStatus (*soak)(const SoakArguments&) = nullptr;
};

int RunProgram(const Program& program, int argc, char** argv);

}  // namespace stillwood::cli
