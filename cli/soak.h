// `stillwood soak`.
#pragma once

#include <cstdint>
#include <optional>

#include "cli/console.h"

namespace stillwood::cli {

struct SoakArguments {
  std::optional<std::uint64_t> runs;
  std::optional<double> seconds;
  std::uint64_t seed = 1;
  int threads = 0;
  bool json = false;
};

ExitStatus SoakCommand(const SoakArguments& arguments);

}  // namespace stillwood::cli
