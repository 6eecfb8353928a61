// The files that commands read. Errors are raised.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/src/commands/commands.h"
#include "cli/src/reports/tree_reports.h"
#include "cli/src/watch.h"
#include "workbench/src/files/protocol_input.h"

namespace stillwood::cli {

// Prints the reader's notes.
GraphFile LoadGraph(const GraphArguments& arguments);
internal::ProtocolInput LoadGraph(const GraphArguments& arguments,
                                  const internal::AnyProtocol& protocol,
                                  const internal::Settings& settings);

// Nothing for an empty path. Prints the reader's notes.
internal::Registers LoadRegisters(const std::string& path, const GraphFile& file,
                                  const internal::AnyProtocol& protocol,
                                  const internal::Constants& constants);

// Nothing for an empty path. The file must hold a spanning forest.
std::optional<Tree> LoadForest(const std::string& path, const GraphFile& file);

// What `mdst` and `run` work on.
struct Inputs {
  GraphFile file;
  TrialOptions options;
  Watch watch;
  internal::ParameterValues parameters = {};
  std::optional<GraphFile> after_events = {};
  // Of the nodes that the events introduce.
  std::vector<std::string> new_names = {};

  // The graph that the results describe.
  const GraphFile& final_file() const { return after_events ? *after_events : file; }
};

// Checks the output paths, reads the graph and any tree and events, and starts the clock.
Inputs ReadInputs(const TrialArguments& arguments, const std::string& goal_path = "");

void CheckRunFlags(const RunArguments& arguments);
void CheckEventsSuitOutputs(const TrialArguments& arguments, const std::vector<Burst>& events);

}  // namespace stillwood::cli
