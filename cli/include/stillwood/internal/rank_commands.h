// Whether a program has --mpi. It does if it links stillwood::mpi, which defines the macro.
#pragma once

namespace stillwood::internal {

struct RankCommands;

#ifdef STILLWOOD_WITH_MPI
extern const RankCommands mpi_commands;
constexpr const RankCommands* kRankCommands = &mpi_commands;
#else
constexpr const RankCommands* kRankCommands = nullptr;
#endif

}  // namespace stillwood::internal
