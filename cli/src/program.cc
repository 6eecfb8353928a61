#include "cli/src/program.h"

#include <oneapi/tbb/global_control.h>

#include <CLI/CLI.hpp>
#include <filesystem>
#include <functional>
#include <iostream>
#include <memory>
#include <new>

#include "cli/src/flags.h"
#include "cli/src/launch.h"
#include "stillwood/main.h"

namespace stillwood::cli {
namespace {

// Reading is parallel too, and --threads covers it. 0 is no limit.
int ThreadLimit(const auto& arguments) {
  if constexpr (requires { arguments.trial; }) {
    return arguments.trial.threads;
  } else if constexpr (requires { arguments.campaign; }) {
    return arguments.threads;
  } else if constexpr (requires { arguments.churn; }) {
    return arguments.churn.threads;
  }
  return 0;
}

class CommandLine {
 public:
  explicit CommandLine(const Program& program)
      : program_(program), app_(program.description, program.name) {
    app_.set_version_flag("--version", "stillwood " STILLWOOD_VERSION);
    app_.footer("Exit status: 0 done, 1 rejected, 2 bad usage or input, 3 stopped by a limit.");
    app_.require_subcommand(0, 1);
    Add("mdst", "Find a minimum-degree spanning tree, with its certificate", program.mdst);
    Add("verify", "Check a tree against the definition", program.verify);
    Add("run", "Run a protocol on a graph", RunCommand);
    Add("check", "Model-check on one graph, or on all small ones", CheckCommand);
    Add("campaign", "Run over families, sizes, daemons and seeds, into CSV", CampaignCommand);
    Add("worst", "Search for the start and schedule that take longest", WorstCommand);
    Add("churn", "Let links and nodes fail and return, and measure how the tree holds",
        ChurnCommand);
    Add("replay", "Make the moves of a trace again, or turn it into a page", ReplayCommand);
    Add("generate", "Print a graph as an edge list", GenerateCommand);
    Add("soak", "Check many runs from corrupt starts", program.soak);
  }

  ExitStatus Execute(int argc, char** argv) {
    try {
      app_.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
      if (error.get_exit_code() != 0) LetFirstRankSpeak();
      return app_.exit(error) == 0 ? ExitStatus::kDone : ExitStatus::kBadInput;
    }
    if (chosen_) return chosen_();
    std::cerr << app_.help();
    return ExitStatus::kBadInput;
  }

 private:
  template <class Arguments>
  ExitStatus Launch(ExitStatus (*command)(const Arguments&), const Arguments& arguments) const {
    bool mpi = false;
    if constexpr (requires { arguments.mpi; }) mpi = arguments.mpi;
    if (const std::optional<ExitStatus> refused = RefuseLaunch(program_, mpi)) return *refused;
    if constexpr (std::is_same_v<Arguments, MdstArguments>) {
      if (mpi) return program_.on_ranks->mdst(arguments, program_.protocols);
    } else if constexpr (std::is_same_v<Arguments, RunArguments>) {
      if (mpi) return program_.on_ranks->run(arguments);
    }
    return command(arguments);
  }

  template <class Arguments>
  void Add(const char* name, const char* help, ExitStatus (*command)(const Arguments&)) {
    if (command == nullptr) return;
    const auto arguments = std::make_shared<Arguments>();
    const auto execute = [=, this] {
      const auto threads = static_cast<std::size_t>(ThreadLimit(*arguments));
      std::optional<tbb::global_control> limit;
      if (threads != 0) limit.emplace(tbb::global_control::max_allowed_parallelism, threads);
      return Launch(command, *arguments);
    };
    CLI::App& subcommand = *app_.add_subcommand(name, help);
    AddFlags(subcommand, program_, *arguments);
    subcommand.callback([this, execute] { chosen_ = execute; });
  }

  const Program& program_;
  CLI::App app_;
  std::function<ExitStatus()> chosen_;
};

ExitStatus ExecuteOrFail(const Program& program, int argc, char** argv) {
  try {
    const ExitStatus status = CommandLine(program).Execute(argc, argv);
    if (std::cout.flush()) return status;
    return Fail(absl::DataLossError("cannot write to standard output"));
  } catch (const internal::RaisedError& raised) {
    return Fail(raised.error);
  } catch (const std::bad_alloc&) {
    return Fail(absl::ResourceExhaustedError("not enough memory"));
  } catch (const std::exception& error) {
    return Fail(absl::InternalError(error.what()));
  }
}

}  // namespace

int RunProgram(const Program& program, int argc, char** argv) {
  HandleInterrupts();
  return static_cast<int>(ExecuteOrFail(program, argc, argv));
}

}  // namespace stillwood::cli

int stillwood::internal::RunOwnProgram(AnyProtocol (*protocol_of)(const std::string&),
                                       const RankCommands* on_ranks, int argc, char** argv) {
  const std::string name = std::filesystem::path(argc > 0 ? argv[0] : "protocol").filename();
  const AnyProtocol protocol = protocol_of(name);
  return cli::RunProgram(
      {name, "A self-stabilizing protocol, on Stillwood.", {&protocol, 1}, on_ranks}, argc, argv);
}
