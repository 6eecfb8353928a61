// A command under mpirun. This part links no MPI, so that every build can say what it lacks.
#pragma once

#include <optional>
#include <span>

#include "cli/program.h"

struct stillwood::internal::RankCommands {
  cli::ExitStatus (*mdst)(const cli::MdstArguments&, std::span<const Subject>);
  cli::ExitStatus (*run)(const cli::RunArguments&);
};

namespace stillwood::cli {

// Call before printing an error that every rank has met. Rank 0 goes on at once, and its exit makes
// mpirun end the others while they wait here.
void LetFirstRankSpeak();

// An error if each of many ranks would run the same command by itself.
std::optional<ExitStatus> RefuseCopies();

// Each runs the command on all ranks, or refuses it. Nothing if it is to run as usual.
std::optional<ExitStatus> ObeyOnRanks(const Program& program, const MdstArguments& arguments);
std::optional<ExitStatus> ObeyOnRanks(const Program& program, const RunArguments& arguments);
std::optional<ExitStatus> ObeyOnRanks(const Program& /*program*/, const auto& /*arguments*/) {
  return RefuseCopies();
}

}  // namespace stillwood::cli
