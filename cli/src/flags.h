// The flags of each command. The arguments must stay where they are until they are parsed.
#pragma once

#include <CLI/CLI.hpp>

#include "cli/src/program.h"

namespace stillwood::cli {

void AddFlags(CLI::App& command, const Program& program, MdstArguments& arguments);
void AddFlags(CLI::App& command, const Program& program, VerifyArguments& arguments);
void AddFlags(CLI::App& command, const Program& program, RunArguments& arguments);
void AddFlags(CLI::App& command, const Program& program, CheckArguments& arguments);
void AddFlags(CLI::App& command, const Program& program, CampaignArguments& arguments);
void AddFlags(CLI::App& command, const Program& program, WorstArguments& arguments);
void AddFlags(CLI::App& command, const Program& program, ChurnArguments& arguments);
void AddFlags(CLI::App& command, const Program& program, ReplayArguments& arguments);
void AddFlags(CLI::App& command, const Program& program, GenerateArguments& arguments);
void AddFlags(CLI::App& command, const Program& program, SoakArguments& arguments);

}  // namespace stillwood::cli
