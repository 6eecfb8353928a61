// What every way of starting a run asks of its options.
#pragma once

#include "absl/status/status.h"
#include "absl/strings/str_cat.h"
#include "stillwood/run.h"

namespace stillwood::internal {

inline constexpr int kMostThreads = 4096;

inline bool IsConcurrent(const RunOptions& options) {
  return options.daemon == Daemon::kConcurrent && !options.custom_daemon;
}

inline bool UsesMessages(const RunOptions& options) {
  return options.daemon == Daemon::kMessages && !options.custom_daemon;
}

inline absl::Status CheckRunOptions(const RunOptions& options) {
  if (options.threads < 0 || options.threads > kMostThreads) {
    return absl::InvalidArgumentError(
        absl::StrCat("cannot run on ", options.threads, " threads; the limit is ", kMostThreads));
  }
  const MessageOptions& links = options.messages;
  if (!UsesMessages(options) && (links.loss != 0 || links.link_loss || links.delay != 0)) {
    return absl::InvalidArgumentError("only the daemon 'messages' has loss and delay");
  }
  return absl::OkStatus();
}

}  // namespace stillwood::internal
