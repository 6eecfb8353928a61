// Runs or model-checks any protocol.
#pragma once

#include <memory>
#include <optional>

#include "absl/status/statusor.h"
#include "runtime/src/trial/run_trial.h"
#include "stillwood/internal/any_protocol.h"

namespace stillwood::internal {

absl::Status CheckTakesGoal(const AnyProtocol& protocol);

// Only a protocol that takes a goal may be given one. Without it, one is drawn from the seed.
absl::StatusOr<Constants> ConstantsFor(const AnyProtocol& protocol, const Graph& graph,
                                       std::uint64_t seed, const std::optional<Tree>& goal = {},
                                       ParameterValues parameters = {});

// As `make`, but with the ports that the constants have, if any.
absl::StatusOr<std::shared_ptr<AnyNetwork>> MakeWithPorts(const AnyProtocol& protocol,
                                                          const Graph& graph,
                                                          const Constants& constants);

enum class Ending : std::uint8_t { kLegal, kIllegal, kStopped };

constexpr Ending EndingOf(bool stopped, bool legal) {
  if (stopped) return Ending::kStopped;
  return legal ? Ending::kLegal : Ending::kIllegal;
}

// "legal", "illegal" or "stopped".
const char* NameOf(Ending ending);

struct ProtocolRun {
  TrialResult trial;
  // As the run left it.
  std::shared_ptr<AnyNetwork> network;
  bool legal = false;
  // If the protocol keeps one: the parents as they stand, in the graph that the events leave.
  std::optional<Tree> tree = {};

  Ending ending() const { return EndingOf(trial.stopped, legal); }
};

absl::Status CheckGraphMayChange(const AnyProtocol& protocol);

// Whether it falls silent on a tree, and lets its graph change.
absl::Status CheckHealsTree(const AnyProtocol& protocol);

// What TrialOptions do not say.
struct RunPlan {
  // Empty for the start that they give.
  Registers start = {};
  // A legal state does not end the run. It ends well if it is in one at its limit.
  bool past_legal = false;
};

absl::Status CheckRunPlan(const AnyProtocol& protocol, const RunPlan& plan,
                          const TrialOptions& options);

// The result keeps a reference to the graph.
absl::StatusOr<ProtocolRun> RunProtocol(const AnyProtocol& protocol, const Graph& graph,
                                        const Constants& constants, const TrialOptions& options,
                                        RunObserver* observer = nullptr, const RunPlan& plan = {});

// Whether a check's starts are a sample rather than a whole domain.
inline bool DrawsSamples(const AnyProtocol& protocol, const check::SweepOptions& options) {
  return options.samples || protocol.check.starts == AnyCheck::Starts::kOwnSamples;
}

// On one graph, or each connected one up to a size that the protocol is meant for. Fails if there
// is none.
absl::StatusOr<check::SweepResult> CheckProtocol(const AnyProtocol& protocol,
                                                 const check::SweepOptions& options,
                                                 const ParameterValues& parameters = {});

}  // namespace stillwood::internal
