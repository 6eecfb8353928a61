// The flags of each command. What they fill must stay where it is until they are parsed.
#pragma once

#include <CLI/CLI.hpp>

#include "cli/src/program.h"

namespace stillwood::cli {

struct Command {
  CLI::App& app;
  const Program& program;
  CommandOptions& options;
};

void AddMdstFlags(const Command& command, jobs::TrialRequest& request);
void AddVerifyFlags(const Command& command, jobs::VerifyRequest& request);
void AddRunFlags(const Command& command, jobs::TrialRequest& request);
void AddCheckFlags(const Command& command, jobs::CheckRequest& request);
void AddCampaignFlags(const Command& command, jobs::CampaignRequest& request);
void AddWorstFlags(const Command& command, jobs::WorstRequest& request);
void AddChurnFlags(const Command& command, jobs::ChurnRequest& request);
void AddReplayFlags(const Command& command, jobs::ReplayRequest& request);
void AddGenerateFlags(const Command& command, jobs::GenerateRequest& request);
void AddSoakFlags(const Command& command, jobs::SoakRequest& request);

}  // namespace stillwood::cli
