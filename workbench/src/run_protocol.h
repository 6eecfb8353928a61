// Runs or model-checks any subject.
#pragma once

#include <memory>
#include <optional>

#include "absl/status/statusor.h"
#include "stillwood/internal/run_trial.h"
#include "stillwood/internal/subject.h"

namespace stillwood::internal {

absl::Status CheckTakesGoal(const Subject& subject);

// Only a subject that takes a goal may be given one. Without it, one is drawn from the seed.
absl::StatusOr<Setting> SettingFor(const Subject& subject, const Graph& graph, std::uint64_t seed,
                                   const std::optional<Tree>& goal = {});

enum class Ending : std::uint8_t { kLegal, kIllegal, kStopped };

constexpr Ending EndingOf(bool stopped, bool legal) {
  if (stopped) return Ending::kStopped;
  return legal ? Ending::kLegal : Ending::kIllegal;
}

// "legal", "illegal" or "stopped".
const char* NameOf(Ending ending);

struct SubjectRun {
  TrialResult trial;
  // As the run left it.
  std::shared_ptr<AnyNetwork> network;
  bool legal = false;
  // If the protocol keeps one: the parents as they stand, in the graph that the events leave.
  std::optional<Tree> tree = {};

  Ending ending() const { return EndingOf(trial.stopped, legal); }
};

absl::Status CheckTakesEvents(const Subject& subject, const std::vector<Burst>& events);

// The result keeps a reference to the graph.
absl::StatusOr<SubjectRun> RunSubject(const Subject& subject, const Graph& graph,
                                      const Setting& setting, const TrialOptions& options,
                                      Witness* witness = nullptr);

// Whether a check's starts are a sample rather than a whole domain.
inline bool DrawsSamples(const Subject& subject, const check::SweepOptions& options) {
  return options.samples || !subject.checks_all_starts;
}

// On each connected graph up to a size that the subject is meant for. Fails if there is none.
absl::StatusOr<check::SweepResult> CheckSubject(const Subject& subject,
                                                const check::SweepOptions& options);

}  // namespace stillwood::internal
