#include "cli/src/inputs.h"

#include "absl/strings/str_cat.h"
#include "cli/src/outputs.h"
#include "graph/src/forest/forest.h"
#include "io/src/events_script.h"
#include "stillwood/io/tree_file.h"
#include "workbench/src/files/registers_file.h"

namespace stillwood::cli {
namespace {

void WatchTrial(Watch watch, TrialOptions& options) {
  options.should_stop = watch.AsCallback();
  if (!ShowsProgress()) return;
  options.progress = [watch](const Progress& progress) mutable {
    watch.Show([&] {
      return (progress.searches != 0 ? Counted(progress.searches, "SAT call")
                                     : Counted(progress.moves, "move")) +
             (progress.degree ? ", degree " + Grouped(*progress.degree) : "");
    });
  };
}

}  // namespace

GraphFile LoadGraph(const GraphArguments& arguments) {
  GraphFile file = ValueOrRaise(ReadGraph(arguments.path, arguments.read));
  for (const std::string& note : file.notes) Note(note);
  return file;
}

internal::ProtocolInput LoadGraph(const GraphArguments& arguments,
                                  const internal::AnyProtocol& protocol,
                                  const internal::Settings& settings) {
  internal::ProtocolInput input =
      ValueOrRaise(ReadProtocolInput(arguments.path, arguments.read, protocol, settings));
  for (const std::string& note : input.file.notes) Note(note);
  return input;
}

internal::Registers LoadRegisters(const std::string& path, const GraphFile& file,
                                  const internal::AnyProtocol& protocol,
                                  const internal::Constants& constants) {
  if (path.empty()) return {};
  return ValueOrRaise(internal::ReadRegistersCsv(
      path, file.names, *ValueOrRaise(protocol.make(file.graph, constants)),
      protocol.earlier_fields, Note));
}

std::optional<Tree> LoadForest(const std::string& path, const GraphFile& file) {
  if (path.empty()) return std::nullopt;
  const Tree tree = ValueOrRaise(ReadTree(path, file));
  absl::StatusOr<Tree> rooted = internal::RootAtLeastNodes(file.graph, tree, NamerOf(file));
  if (!rooted.ok()) Refuse(absl::StrCat(path, ": ", rooted.status().message()));
  return *std::move(rooted);
}

Inputs ReadInputs(const TrialArguments& arguments, const std::string& goal_path) {
  CheckOutputs(arguments, goal_path);
  auto [file, parameters] =
      arguments.protocol == nullptr
          ? internal::ProtocolInput{LoadGraph(arguments.graph)}
          : LoadGraph(arguments.graph, *arguments.protocol, arguments.settings);
  if (!arguments.tree_path.empty()) RaiseIfError(CheckTreePath(arguments.tree_path, file.graph));
  std::optional<Tree> from = LoadForest(arguments.from_path, file);
  Inputs inputs = {std::move(file), arguments.trial, Watch(arguments.timeout),
                   std::move(parameters)};
  inputs.options.from = std::move(from);
  if (!arguments.events_path.empty()) {
    internal::EventsScript events =
        ValueOrRaise(internal::ReadEventsScript(arguments.events_path, inputs.file));
    CheckEventsSuitOutputs(arguments, events.bursts);
    for (const std::string& note : events.after.notes) Note(note);
    inputs.options.events = std::move(events.bursts);
    inputs.after_events = std::move(events.after);
    inputs.new_names = std::move(events.new_names);
  }
  WatchTrial(inputs.watch, inputs.options);
  return inputs;
}

void CheckRunFlags(const RunArguments& arguments) {
  const internal::AnyProtocol& protocol = *arguments.protocol;
  if (!arguments.tree_path.empty() && !protocol.keeps_tree) {
    Refuse(
        protocol.name +
        " has no field named parent that holds a node, and so no tree; try --html or --registers");
  }
  if (!arguments.to_path.empty()) RaiseIfError(CheckTakesGoal(protocol));
}

void CheckEventsSuitOutputs(const TrialArguments& arguments, const std::vector<Burst>& events) {
  if (!arguments.registers_path.empty() && internal::ChangesGraph(events)) {
    Refuse("--registers takes no events but those that corrupt");
  }
}

}  // namespace stillwood::cli
