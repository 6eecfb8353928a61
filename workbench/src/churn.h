// A churn run: links and nodes fail and return at random, whether or not the network has recovered.
#pragma once

#include <cstdint>
#include <functional>

#include "absl/status/statusor.h"
#include "stillwood/daemon.h"
#include "stillwood/internal/any_protocol.h"
#include "workbench/src/outages.h"

namespace stillwood::internal {

// Time is in seconds under the concurrent daemon, and else in rounds. It starts at the first
// silence.
struct ChurnOptions {
  OutageOptions outages = {};
  Daemon daemon = Daemon::kConcurrent;
  int threads = 0;
  std::uint64_t seed = 1;
  // Polled often, from any thread of the run.
  std::function<bool()> should_stop = {};
  // Called with the events so far.
  std::function<void(std::uint64_t)> progress = {};
  ParameterValues parameters = {};
  MessageOptions messages = {};
};

struct ChurnResult {
  // Each failure and each return is one.
  std::uint64_t events = 0;
  std::uint64_t moves = 0;
  // Under Daemon::kMessages, but for the time that was silent.
  std::uint64_t messages = 0;
  std::uint64_t message_bytes = 0;
  // Of the whole run.
  std::uint64_t largest_message = 0;
  double time = 0;
  // The share of that time for which the network was silent, and for which the average node that
  // was up had a line of parents to the root that it began with.
  double silent = 1;
  double reached = 1;
  // If it was not stopped, all has returned and the network is silent again.
  bool stopped = false;
  bool legal = false;
  Tree tree = {};
};

// Silent time is skipped, not waited for. The roots never fail.
absl::StatusOr<ChurnResult> RunChurn(const AnyProtocol& protocol, const Graph& graph,
                                     const ChurnOptions& options);

}  // namespace stillwood::internal
