// Readers throw at the first fault, which keeps them straight-line code. No exception leaves the
// library: each public function turns it into a status with `CatchReadErrors`.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

#include "absl/status/status.h"
#include "io/src/text/words.h"

namespace stillwood::internal {

struct ReadError : std::runtime_error {
  ReadError(absl::StatusCode kind, const std::string& cause, std::uint64_t at_line = 0)
      : std::runtime_error(cause), code(kind), line(at_line) {}

  // kInvalidArgument for a malformed file, and otherwise as the public headers say.
  absl::StatusCode code;
  // From 1; 0 if the fault is on no one line.
  std::uint64_t line;
};

template <class... Parts>
[[noreturn]] void FailAt(std::uint64_t line, const Parts&... cause) {
  throw ReadError(absl::StatusCode::kInvalidArgument, Concat(cause...), line);
}

}  // namespace stillwood::internal
