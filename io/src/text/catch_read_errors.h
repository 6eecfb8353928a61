// The boundary between readers, which throw, and callers, who get a status.
#pragma once

#include <new>
#include <string>

#include "absl/status/statusor.h"
#include "io/src/text/read_error.h"
#include "io/src/text/words.h"

namespace stillwood::internal {

inline absl::StatusCode CodeOf(Fault fault) {
  switch (fault) {
    case Fault::kUnreadable:
      return absl::StatusCode::kNotFound;
    case Fault::kMalformed:
      return absl::StatusCode::kInvalidArgument;
    case Fault::kPastLimit:
      return absl::StatusCode::kResourceExhausted;
    case Fault::kNotOfThisGraph:
      return absl::StatusCode::kFailedPrecondition;
    case Fault::kCancelled:
      return absl::StatusCode::kCancelled;
  }
  return absl::StatusCode::kUnknown;
}

template <class Read>
auto CatchReadErrors(const std::string& path, Read read) -> absl::StatusOr<decltype(read())> {
  const std::string name = path == "-" ? "standard input" : path;
  try {
    return read();
  } catch (const ReadError& error) {
    const std::string line = error.line == 0 ? "" : Concat(", line ", error.line);
    return absl::Status(CodeOf(error.fault), Concat(name, line, ": ", error.what()));
  } catch (const std::bad_alloc&) {
    return absl::ResourceExhaustedError(name + ": there is not enough memory to read it");
  }
}

}  // namespace stillwood::internal
