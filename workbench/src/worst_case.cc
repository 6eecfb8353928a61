#include "workbench/src/worst_case.h"

#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include "runtime/src/live/changing_run.h"
#include "stillwood/corrupt.h"
#include "workbench/src/beam.h"
#include "workbench/src/schedule.h"
#include "workbench/src/start_changes.h"

namespace stillwood::internal {
namespace {

// All that decides a run of the climb.
struct Scenario {
  Registers start;
  Schedule schedule;
  std::uint64_t seed = 0;
  // The node whose start last made the run longer.
  Node last_changed = 0;
};

struct RunRecorder final : RunObserver {
  void OnState(const Machine& /*machine*/) override {}
  void OnStep(std::span<const Move> moves, const Machine& after) override {
    run.steps.emplace_back(moves.begin(), moves.end());
    if (!after.schema().has_coins) return;
    for (const Move move : moves) {
      run.coins.push_back(
          after.schema().LastCoinsOf(after.register_at(after.layout().slot_of(move.node))));
    }
  }

  Counterexample run;
};

class WorstCaseSearch {
 public:
  WorstCaseSearch(const AnyProtocol& protocol, AnyNetwork& network, const WorstCaseOptions& options)
      : protocol_(protocol),
        network_(network),
        options_(options),
        clean_(RegistersOf(network)),
        random_(options.seed) {}

  absl::StatusOr<WorstCase> Find() {
    absl::Status status = Climb();
    if (status.ok() && GoesOn() && Beam::Suits(network_, options_)) status = SearchBeams();
    if (!status.ok()) return status;
    if (tries_ == 0) return absl::CancelledError("stopped before the first run had ended");
    worst_.tries = tries_;
    worst_.cut_short = stopped_;
    worst_.before_climbing = before_climbing_;
    return std::move(worst_);
  }

 private:
  std::uint64_t Height(const WorstCase& run) const { return Measured(run.stats, options_.measure); }

  bool GoesOn() const { return !stopped_ && (tries_ == 0 || worst_.ending == Ending::kLegal); }

  // Returns whether the run is now the worst.
  bool Take(WorstCase run) {
    if (run.stats.silent && !protocol_.falls_silent) run.ending = Ending::kIllegal;
    const bool is_worst =
        tries_ == 0 || run.ending != Ending::kLegal || Height(run) >= Height(worst_);
    if (is_worst) worst_ = std::move(run);
    return is_worst;
  }

  // Keeps each small change to the worst scenario that is no better.
  absl::Status Climb() {
    constexpr std::uint64_t kTriesForEachDraw = 10;
    std::optional<Scenario> summit;
    while (tries_ < options_.tries && GoesOn()) {
      const bool drawn = !summit || tries_ <= options_.tries / kTriesForEachDraw;
      Scenario scenario = drawn ? RandomScenario() : Mutant(*summit);
      absl::StatusOr<WorstCase> run =
          Play(scenario, {.max_moves = options_.max_moves, .should_stop = options_.should_stop});
      if (!run.ok()) return run.status();
      stopped_ = options_.should_stop && options_.should_stop();
      if (stopped_) break;
      if (drawn) before_climbing_ = std::max(before_climbing_, Height(*run));
      if (summit && Height(*run) == Height(worst_)) scenario.last_changed = summit->last_changed;
      if (Take(*std::move(run))) summit = std::move(scenario);
      ++tries_;
      if (options_.progress) options_.progress(tries_, Height(worst_));
    }
    if (!summit) return absl::OkStatus();
    RunRecorder recorder;
    recorder.run.start = summit->start;
    absl::Status played = Play(*summit, {.max_moves = worst_.stats.moves}, &recorder).status();
    worst_.run = std::move(recorder.run);
    return played;
  }

  absl::StatusOr<WorstCase> Play(const Scenario& scenario, RunOptions options,
                                 RunObserver* observer = nullptr) {
    SetRegisters(scenario.start, network_);
    options.custom_daemon = scenario.schedule.AsDaemon(network_, options_.potential);
    options.seed = scenario.seed;
    std::function<bool()> is_done;
    if (!protocol_.falls_silent) is_done = [&] { return protocol_.IsLegal(network_); };
    ChangingRun run(network_, {std::move(options)}, observer);
    const absl::StatusOr<RunStats> stats = run.Finish(is_done);
    if (!stats.ok()) return stats.status();
    return WorstCase{{}, *stats, EndingOf(run.reached_limit(), protocol_.IsLegal(network_))};
  }

  Scenario RandomScenario() {
    SetRegisters(clean_, network_);
    if (!random_.OneIn(8)) ScrambleAll(network_, random_);
    return {RegistersOf(network_),
            Schedule(options_.daemon, network_.node_count(), network_.rule_names().size(), random_),
            random_.Next()};
  }

  Scenario Mutant(Scenario scenario) {
    SetRegisters(scenario.start, network_);
    do {
      if (random_.OneIn(32)) {
        scenario.seed = random_.Next();
      } else if (random_.OneIn(5)) {
        scenario.schedule.Mutate(Measured(worst_.stats, Measure::kSteps), random_);
      } else if (random_.OneIn(8)) {
        scenario.schedule.PreferInOrder(RandomPath(MachineOf(network_).layout(), random_), random_);
      } else {
        ChangeStart(network_, scenario.last_changed, random_);
      }
    } while (random_.OneIn(3));
    scenario.start = RegistersOf(network_);
    return scenario;
  }

  // Goes on only while beams beat the climb. If there is a potential, one that follows it comes
  // first.
  absl::Status SearchBeams() {
    constexpr int kBeams = 6;
    const std::uint64_t climbed = Height(worst_);
    Beam beam(protocol_, network_, options_, random_);
    for (int done = options_.potential ? -1 : 0; done < kBeams && beam.can_go_on() && GoesOn();
         ++done) {
      AddStarts(beam, /*some_at_random=*/done <= 0);
      absl::StatusOr<WorstCase> run = beam.Search(Height(worst_), /*guided=*/done < 0);
      stopped_ = absl::IsCancelled(run.status());
      if (!run.ok()) return stopped_ ? absl::OkStatus() : run.status();
      Take(*std::move(run));
      if (options_.progress) options_.progress(tries_, Height(worst_));
      if (done >= 0 && Height(worst_) == climbed) break;
    }
    return absl::OkStatus();
  }

  // That of the worst run, and small changes to it.
  void AddStarts(Beam& beam, bool some_at_random) {
    constexpr std::uint64_t kTriesForEachStart = 8;
    for (std::uint64_t i = 0; i <= options_.tries / kTriesForEachStart; ++i) {
      SetRegisters(worst_.run.start, network_);
      if (some_at_random && i % 2 == 1) ScrambleAll(network_, random_);
      Node last_changed = random_.Below(network_.node_count());
      for (bool more = i != 0; more; more = random_.OneIn(2))
        ChangeStart(network_, last_changed, random_);
      beam.AddStart();
    }
  }

  const AnyProtocol& protocol_;
  AnyNetwork& network_;
  const WorstCaseOptions& options_;
  Registers clean_;
  Random random_;
  WorstCase worst_;
  std::uint64_t tries_ = 0;
  std::uint64_t before_climbing_ = 0;
  bool stopped_ = false;
};

}  // namespace

std::uint64_t Measured(const RunStats& stats, Measure measure) {
  if (measure == Measure::kMoves) return stats.moves;
  return (measure == Measure::kSteps ? stats.steps : stats.rounds).value();
}

absl::StatusOr<WorstCase> FindWorstCase(const AnyProtocol& protocol, AnyNetwork& network,
                                        const WorstCaseOptions& options) {
  return WorstCaseSearch(protocol, network, options).Find();
}

}  // namespace stillwood::internal
