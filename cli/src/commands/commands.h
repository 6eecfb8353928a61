// The commands, and their arguments as flags.cc parsed them. Each reads, runs, reports and writes,
// in that order: the figures of a long run are worth having even if the disk is full.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "cli/src/console.h"
#include "stillwood/io/graph_file.h"
#include "stillwood/mdst.h"
#include "workbench/src/campaign.h"
#include "workbench/src/churn.h"
#include "workbench/src/worst_case.h"

namespace stillwood::cli {

struct GraphArguments {
  std::string path;
  ReadOptions read;
};

// Where a run is saved. An empty path is not written.
struct RecordArguments {
  std::string trace_path;
  std::string html_path;
};

// What `mdst` and `run` share.
struct TrialArguments {
  GraphArguments graph;
  TrialOptions trial;
  std::string from_path;
  std::string events_path;
  std::string tree_path;
  // Only `run` has these five.
  const internal::AnyProtocol* protocol = nullptr;
  internal::Settings settings;
  std::string start_path;
  bool past_legal = false;
  std::string registers_path;
  RecordArguments record;
  bool mpi = false;
  std::string parts_path;
  double link_timeout = 30;
  std::optional<double> timeout;
  bool json = false;
};

struct MdstArguments : TrialArguments {
  Algorithm algorithm = Algorithm::kBatch;

  const char* protocol_name() const {
    return algorithm == Algorithm::kStepwise ? "stepwise" : "batch";
  }
};

struct RunArguments : TrialArguments {
  std::string to_path;
};

struct VerifyArguments {
  GraphArguments graph;
  std::string tree_path;
  bool json = false;
};

struct CheckArguments {
  const internal::AnyProtocol* protocol = nullptr;
  internal::Settings settings;
  // Without a path, the sweep has a size.
  GraphArguments graph;
  std::string start_path;
  internal::check::SweepOptions sweep;
  RecordArguments record;
  std::optional<double> timeout;
  bool json = false;
};

struct CampaignArguments {
  const internal::AnyProtocol* protocol = nullptr;
  internal::Campaign campaign;
  int threads = 0;
  std::string csv_path;
  std::string plot_path;
  std::optional<double> timeout;
};

struct WorstArguments {
  const internal::AnyProtocol* protocol = nullptr;
  internal::Settings settings;
  GraphArguments graph;
  internal::WorstCaseOptions search;
  RecordArguments record;
  std::optional<double> timeout;
  bool json = false;
};

struct ChurnArguments {
  const internal::AnyProtocol* protocol = nullptr;
  internal::Settings settings;
  GraphArguments graph;
  internal::ChurnOptions churn;
  std::optional<double> downtime;
  std::optional<double> timeout;
  bool json = false;
};

struct ReplayArguments {
  std::span<const internal::AnyProtocol> protocols;
  std::string trace_path;
  std::string html_path;
  bool json = false;
};

struct GenerateArguments {
  std::string family;
  Node nodes = 0;
  std::uint64_t seed = 1;
  bool positions = false;
};

struct SoakArguments {
  std::optional<double> seconds;
  std::optional<std::uint64_t> runs;
  std::uint64_t seed = 1;
  int threads = 0;
  std::string save_path;
  bool json = false;
};

// Every program has these.
ExitStatus RunCommand(const RunArguments& arguments);
ExitStatus CheckCommand(const CheckArguments& arguments);
ExitStatus CampaignCommand(const CampaignArguments& arguments);
ExitStatus WorstCommand(const WorstArguments& arguments);
ExitStatus ChurnCommand(const ChurnArguments& arguments);
ExitStatus ReplayCommand(const ReplayArguments& arguments);
ExitStatus GenerateCommand(const GenerateArguments& arguments);

// Only `stillwood` links these.
ExitStatus MdstCommand(const MdstArguments& arguments);
ExitStatus VerifyCommand(const VerifyArguments& arguments);
ExitStatus SoakCommand(const SoakArguments& arguments);

}  // namespace stillwood::cli
