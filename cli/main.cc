// The command line. docs/cli.md is its manual.
#include <oneapi/tbb/global_control.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <iostream>
#include <limits>
#include <new>
#include <sstream>

#include "cli/check_command.h"
#include "cli/commands.h"
#include "cli/soak.h"
#include "stillwood/generate.h"
#include "stillwood/internal/layers.h"

namespace stillwood::cli {
namespace {

// Plain decimals only. CLI11's own conversion reads 010 as eight and -1 as a huge number.
template <class Number, class Target>
CLI::Option* AddNumber(CLI::App& command, const std::string& name, Target& target,
                       const std::string& help, Number least = 0,
                       Number most = std::numeric_limits<Number>::max()) {
  const auto parse = [=, &target](const std::string& text) {
    Number value{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error == std::errc() && end == text.data() + text.size() && least <= value &&
        value <= most) {
      target = value;
      return;
    }
    std::ostringstream wanted;
    wanted << "'" << text << "' is not a " << (std::is_integral_v<Number> ? "whole " : "")
           << "number from " << least << " to " << most;
    throw CLI::ValidationError(name, wanted.str());
  };
  return command.add_option_function<std::string>(name, parse, help)->type_name("N");
}

template <class Value, class Target>
CLI::Option* AddChoice(CLI::App& command, const std::string& name, Target& target,
                       const std::string& help,
                       const std::vector<std::pair<std::string, Value>>& choices) {
  std::string names;
  for (const auto& choice : choices) names += (names.empty() ? "" : "|") + choice.first;
  const auto parse = [=, &target](const std::string& text) {
    const auto choice = std::ranges::find(choices, text, &std::pair<std::string, Value>::first);
    if (choice == choices.end()) {
      throw CLI::ValidationError(name, "'" + text + "' is not one of " + names);
    }
    target = choice->second;
  };
  return command.add_option_function<std::string>(name, parse, help)->type_name(names);
}

void AddName(CLI::App& command, const std::string& name, std::string& target,
             const std::string& help, const std::vector<std::string_view>& names) {
  std::vector<std::pair<std::string, std::string>> choices;
  choices.reserve(names.size());
  for (const std::string_view choice : names) choices.emplace_back(choice, choice);
  AddChoice(command, name, target, help, choices)->required();
}

void AddGraph(CLI::App& command, GraphArguments& graph) {
  command.add_option("GRAPH", graph.path, "A graph file, or - for standard input")->required();
  ReadOptions& read = graph.read;
  const std::vector<CLI::Option*> options = {
      command.add_option("--format", read.format, "Override the detected format"),
      AddNumber<double>(command, "--radius", read.radius,
                        "GRAPH holds positions; link nodes this close"),
      command.add_option("--encoding", read.encoding, "Such as windows-1250"),
      AddNumber<std::size_t>(command, "--skip", read.skip, "Lines to pass over at the top"),
      AddChoice<bool>(command, "--header", read.header, "Whether a table's first row is a header",
                      {{"yes", true}, {"no", false}}),
      command.add_option("--separator", read.separator, "One character, tab or space"),
      command.add_option("--columns", read.columns, "SOURCE,TARGET or NAME,X,Y[,Z]"),
      command.add_option("--comments", read.comments, "Characters that start a comment, or none")};
  for (CLI::Option* option : options) option->group("Reading GRAPH");
}

void AddJson(CLI::App& command, bool& json) {
  command.add_flag("--json", json, "Print one JSON object in place of the summary");
}

void AddSeed(CLI::App& command, std::uint64_t& seed) {
  AddNumber<std::uint64_t>(command, "--seed", seed, "For all that is random (default 1)");
}

void AddThreads(CLI::App& command, int& threads) {
  constexpr int kMostThreads = 1024;
  AddNumber(command, "--threads", threads, "Default: all cores", 1, kMostThreads);
}

CLI::App& AddSoak(CLI::App& app, SoakArguments& soak) {
  CLI::App& command = *app.add_subcommand("soak", "Check many runs from corrupt starts");
  AddNumber<std::uint64_t>(command, "--runs", soak.runs, "Make N runs", 1);
  AddNumber<double>(command, "--seconds", soak.seconds,
                    "Start no run after N seconds (default 10, or no limit with --runs)");
  AddSeed(command, soak.seed);
  AddThreads(command, soak.threads);
  AddJson(command, soak.json);
  return command;
}

void AddTrial(CLI::App& command, TrialArguments& arguments) {
  TrialOptions& trial = arguments.trial;
  AddGraph(command, arguments.graph);
  AddChoice<Daemon>(command, "--daemon", trial.daemon,
                    "The first is the TBB engine; the others repeat exactly for a seed",
                    {{"concurrent", Daemon::kConcurrent},
                     {"synchronous", Daemon::kSynchronous},
                     {"central", Daemon::kCentral},
                     {"distributed", Daemon::kDistributed},
                     {"locally-central", Daemon::kLocallyCentral},
                     {"starving", Daemon::kStarving}});
  AddThreads(command, trial.threads);
  AddChoice<bool>(command, "--start", trial.random_start, "random corrupts every field",
                  {{"clean", false}, {"random", true}});
  AddSeed(command, trial.seed);
  command.add_option("--from", arguments.from_path, "Start from this tree file");
  AddNumber<Node>(command, "--faults", trial.faults,
                  "Once silent, corrupt N registers and run to silence again");
  command.add_option("--events", arguments.events_path,
                     "Once silent, apply this file's faults and changes of links and nodes");
  command.add_flag("--check-history", trial.check_history,
                   "Replay a concurrent run in one thread, which also counts its rounds");
  AddNumber<double>(command, "--timeout", arguments.timeout,
                    "Stop after N seconds with status 3, and keep the best tree so far");
  command.add_option("--tree", arguments.tree_path,
                     "Write the tree as .csv, .json, .graphml or .dot");
  AddJson(command, arguments.json);
}

void AddCheck(CLI::App& command, CheckArguments& arguments) {
  internal::check::SweepOptions& sweep = arguments.sweep;
  AddName(command, "PROTOCOL", arguments.protocol, "What to check",
          internal::check::CheckedProtocols());
  AddNumber<Node>(command, "--nodes", sweep.nodes, "Every connected graph of up to N nodes", 1,
                  internal::check::kMostSweptNodes)
      ->required();
  AddChoice<Daemon>(command, "--daemon", sweep.search.daemon,
                    "All of its schedules are followed; the first is the default",
                    {{"distributed", Daemon::kDistributed},
                     {"central", Daemon::kCentral},
                     {"locally-central", Daemon::kLocallyCentral},
                     {"synchronous", Daemon::kSynchronous}});
  AddNumber<std::uint32_t>(command, "--samples", sweep.samples,
                           "Starts drawn for each graph (default: 10 for nca, stepwise and batch; "
                           "all for the others)",
                           1);
  AddSeed(command, sweep.seed);
  AddNumber<Node>(command, "--requests", sweep.requests, "For switch: how many at once (default 1)",
                  1);
  AddNumber<std::uint32_t>(command, "--max-states", sweep.search.max_states,
                           "Stop with status 3 if one search holds more (default 10000000)", 1);
  AddNumber<double>(command, "--timeout", arguments.timeout, "Stop after N seconds with status 3");
  AddJson(command, arguments.json);
}

// Reading is parallel too, and --threads covers it.
template <class Arguments>
ExitStatus WithThreadLimit(ExitStatus (*command)(const Arguments&), const Arguments& arguments) {
  if (arguments.trial.threads == 0) return command(arguments);
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism,
                                  static_cast<std::size_t>(arguments.trial.threads));
  return command(arguments);
}

ExitStatus Main(int argc, char** argv) {
  CLI::App app("Self-stabilizing protocols, and certified minimum-degree spanning trees.",
               "stillwood");
  app.set_version_flag("--version", "stillwood " STILLWOOD_VERSION);
  app.footer("Exit status: 0 done, 1 rejected, 2 bad usage or input, 3 stopped by a limit.");
  app.require_subcommand(0, 1);

  MdstArguments mdst;
  CLI::App& mdst_command =
      *app.add_subcommand("mdst", "Find a minimum-degree spanning tree, with its certificate");
  AddChoice<Algorithm>(mdst_command, "--algorithm", mdst.algorithm,
                       "Our protocol (the default), the paper's, or the one-thread solver",
                       {{"batch", Algorithm::kBatch},
                        {"stepwise", Algorithm::kStepwise},
                        {"sequential", Algorithm::kSequential}});
  AddTrial(mdst_command, mdst);

  VerifyArguments verify;
  CLI::App& verify_command = *app.add_subcommand("verify", "Check a tree against the definition");
  AddGraph(verify_command, verify.graph);
  verify_command.add_option("TREE", verify.tree_path, "A tree file with marks")->required();
  AddJson(verify_command, verify.json);

  RunArguments run;
  CLI::App& run_command = *app.add_subcommand("run", "Run one layer alone");
  AddName(run_command, "PROTOCOL", run.protocol, "The layer", internal::LayerNames());
  AddTrial(run_command, run);
  run_command.add_option("--to", run.to_path, "For switch: the goal (default: a random tree)");

  CheckArguments check;
  CLI::App& check_command = *app.add_subcommand("check", "Model-check on all small graphs");
  AddCheck(check_command, check);

  GenerateArguments generate;
  CLI::App& generate_command = *app.add_subcommand("generate", "Print a graph as an edge list");
  AddName(generate_command, "FAMILY", generate.family, "The kind of graph", GraphFamilies());
  AddNumber<Node>(generate_command, "N", generate.nodes, "About this many nodes", 1)->required();
  AddSeed(generate_command, generate.seed);

  SoakArguments soak;
  const CLI::App& soak_command = AddSoak(app, soak);

  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? ExitStatus::kDone : ExitStatus::kBadInput;
  }
  if (mdst_command.parsed()) return WithThreadLimit(MdstCommand, mdst);
  if (verify_command.parsed()) return VerifyCommand(verify);
  if (run_command.parsed()) return WithThreadLimit(RunCommand, run);
  if (check_command.parsed()) return CheckCommand(check);
  if (generate_command.parsed()) return GenerateCommand(generate);
  if (soak_command.parsed()) return SoakCommand(soak);
  std::cerr << app.help();
  return ExitStatus::kBadInput;
}

ExitStatus MainOrFail(int argc, char** argv) {
  try {
    const ExitStatus status = Main(argc, argv);
    if (std::cout.flush()) return status;
    return Fail(absl::DataLossError("cannot write to standard output"));
  } catch (const std::bad_alloc&) {
    return Fail(absl::ResourceExhaustedError("not enough memory"));
  } catch (const std::exception& error) {
    return Fail(absl::InternalError(error.what()));
  }
}

}  // namespace
}  // namespace stillwood::cli

int main(int argc, char** argv) {
  stillwood::cli::HandleInterrupts();
  return static_cast<int>(stillwood::cli::MainOrFail(argc, argv));
}
