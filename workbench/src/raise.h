// A Status as an exception, for code that has nothing to do about an error but stop: a job, or
// the ranks of an MPI job. None reaches a user of the library.
#pragma once

#include <utility>

#include "absl/status/statusor.h"

namespace stillwood::internal {

struct RaisedError {
  absl::Status error;
};

[[noreturn]] inline void Raise(absl::Status error) { throw RaisedError{std::move(error)}; }

inline void RaiseIfError(const absl::Status& status) {
  if (!status.ok()) Raise(status);
}

template <class T>
T ValueOrRaise(absl::StatusOr<T> result) {
  RaiseIfError(result.status());
  return *std::move(result);
}

}  // namespace stillwood::internal
