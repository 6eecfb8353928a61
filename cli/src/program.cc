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

class CommandLine {
 public:
  explicit CommandLine(const Program& program)
      : program_(program), app_(program.description, program.name) {
    app_.set_version_flag("--version", "stillwood " STILLWOOD_VERSION);
    app_.footer("Exit status: 0 done, 1 rejected, 2 bad usage or input, 3 stopped by a limit.");
    app_.require_subcommand(0, 1);
    Add("mdst", "Find a minimum-degree spanning tree, with its certificate", program.mdst,
        AddMdstFlags);
    Add("verify", "Check a tree against the definition", program.verify, AddVerifyFlags);
    Add("run", "Run a protocol on a graph", jobs::RunJob, AddRunFlags);
    Add("check", "Model-check on one graph, or on all small ones", jobs::CheckJob, AddCheckFlags);
    Add("campaign", "Run over families, sizes, daemons and seeds, into CSV", jobs::CampaignJob,
        AddCampaignFlags);
    Add("worst", "Search for the start and schedule that take longest", jobs::WorstJob,
        AddWorstFlags);
    Add("churn", "Let links and nodes fail and return, and measure how the tree holds",
        jobs::ChurnJob, AddChurnFlags);
    Add("replay", "Make the moves of a trace again, or turn it into a page", jobs::ReplayJob,
        AddReplayFlags);
    Add("generate", "Print a graph as an edge list", jobs::GenerateJob, AddGenerateFlags);
    Add("soak", "Check many runs from corrupt starts", program.soak, AddSoakFlags);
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
  template <class Request>
  ExitStatus Launch(jobs::Job<Request> job, const Request& request) const {
    if (const std::optional<ExitStatus> refused = RefuseLaunch(program_, options_.mpi))
      return *refused;
    int threads = options_.threads;
    if constexpr (requires { request.trial; }) threads = request.trial.threads;
    if constexpr (requires { request.churn; }) threads = request.churn.threads;
    std::optional<tbb::global_control> limit;
    if (threads != 0)
      limit.emplace(tbb::global_control::max_allowed_parallelism,
                    static_cast<std::size_t>(threads));
    if constexpr (std::is_same_v<Request, jobs::TrialRequest>) {
      if (options_.mpi) return program_.mpi->run(job, request, options_);
    }
    Console console(options_);
    return job(request, console).status;
  }

  template <class Request>
  void Add(const char* name, const char* help, jobs::Job<Request> job,
           void (*add_flags)(const Command&, Request&)) {
    if (job == nullptr) return;
    const auto request = std::make_shared<Request>();
    CLI::App& subcommand = *app_.add_subcommand(name, help);
    add_flags({subcommand, program_, options_}, *request);
    subcommand.callback([=, this] { chosen_ = [=, this] { return Launch(job, *request); }; });
  }

  const Program& program_;
  CommandOptions options_;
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
                                       const MpiSupport* mpi, int argc, char** argv) {
  const std::string name = std::filesystem::path(argc > 0 ? argv[0] : "protocol").filename();
  const AnyProtocol protocol = protocol_of(name);
  return cli::RunProgram({name, "A self-stabilizing protocol, on Stillwood.", {&protocol, 1}, mpi},
                         argc, argv);
}
