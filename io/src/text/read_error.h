// Readers throw at the first fault, which keeps them straight-line code. No exception leaves the
// library: each public function turns it into a status with `CatchReadErrors`.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace stillwood::internal {

enum class Fault : std::uint8_t {
  kUnreadable,
  kMalformed,
  kPastLimit,
  kNotOfThisGraph,
  kCancelled
};

struct ReadError : std::runtime_error {
  ReadError(Fault kind, const std::string& cause, std::uint64_t at_line = 0)
      : std::runtime_error(cause), fault(kind), line(at_line) {}

  Fault fault;
  // From 1; 0 if the fault is on no one line.
  std::uint64_t line;
};

}  // namespace stillwood::internal
