// Where the concurrent engine gets its threads. tasks.cc takes them from oneTBB. ThreadSanitizer
// cannot see into that library, so its tests link a version on plain threads instead.
#pragma once

#include <functional>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"

namespace stillwood::internal {

// Thread-safe, and valid until RunTasks returns.
using StartTask = std::function<void(std::function<void()>)>;

// Calls `first` on this thread, with room for `threads` tasks at once, itself included, or for as
// many as the host's limit allows. Returns when every task has ended. If any of them threw, throws
// one of their exceptions. Fails, before `first`, if the threads cannot be started.
absl::Status RunTasks(int threads, absl::FunctionRef<void(const StartTask&)> first);

}  // namespace stillwood::internal
