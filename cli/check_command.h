// `stillwood check`, and its arguments as main.cc parsed them.
#pragma once

#include <optional>
#include <string>

#include "cli/console.h"
#include "stillwood/internal/checks/checks.h"

namespace stillwood::cli {

struct CheckArguments {
  std::string protocol;
  internal::check::SweepOptions sweep;
  std::optional<double> timeout;
  bool json = false;
};

ExitStatus CheckCommand(const CheckArguments& arguments);

}  // namespace stillwood::cli
