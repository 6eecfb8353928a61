// The commands, and their arguments as main.cc parsed them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "cli/console.h"
#include "stillwood/io/graph_file.h"
#include "stillwood/mdst.h"

namespace stillwood::cli {

struct GraphArguments {
  std::string path;
  ReadOptions read;
};

// What `mdst` and `run` share.
struct TrialArguments {
  GraphArguments graph;
  TrialOptions trial;
  std::string from_path;
  std::string events_path;
  std::string tree_path;
  std::optional<double> timeout;
  bool json = false;
};

struct MdstArguments : TrialArguments {
  Algorithm algorithm = Algorithm::kBatch;
};

struct RunArguments : TrialArguments {
  std::string protocol;
  std::string to_path;
};

struct VerifyArguments {
  GraphArguments graph;
  std::string tree_path;
  bool json = false;
};

struct GenerateArguments {
  std::string family;
  Node nodes = 0;
  std::uint64_t seed = 1;
};

ExitStatus MdstCommand(const MdstArguments& arguments);
ExitStatus RunCommand(const RunArguments& arguments);
ExitStatus VerifyCommand(const VerifyArguments& arguments);
ExitStatus GenerateCommand(const GenerateArguments& arguments);

}  // namespace stillwood::cli
