// The model checker: it follows every schedule of a protocol on one small graph.
//
//   Checker<TreeAndLead> checker(graph);
//   checker.StartFromAll(graph.node_count());
//   checker.SilentOn([](const auto& network) { return network.Everywhere(TreeAndLead::Accepts); });
//   absl::StatusOr<CheckResult> result = checker.Check();
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "stillwood/daemon.h"
#include "stillwood/internal/check/model.h"
#include "stillwood/network.h"

namespace stillwood {

enum class Fairness : std::uint8_t {
  kWeak,    // A node that stays enabled moves in the end.
  kNone,    // The daemon may starve it for as long as another is enabled.
  kStrong,  // A rule that is enabled at a node again and again fires there again and again.
};

enum class Measure : std::uint8_t { kMoves, kSteps, kRounds };

struct CheckOptions {
  // Every choice that this daemon could make is followed. kLocallyCentral stands for any set
  // without two neighbours. kConcurrent and kStarving are refused: kCentral covers the second.
  Daemon daemon = Daemon::kDistributed;
  // The search stops once it holds more states than this.
  std::uint32_t max_states = 10'000'000;
  // Polled often, on the calling thread; but see StartFromAll().
  std::function<bool()> should_stop = {};
  // Which runs must get where they should.
  Fairness fairness = Fairness::kWeak;
  // Also find `worst_moves`, `worst_rounds` and `expected_steps`.
  bool measure_time = false;
  // The largest domains that StartFromAll() indexes, at up to 8 bytes a state.
  std::uint32_t max_indexed_states = 500'000'000;
  // Also find `worst_run`, the longest in this measure. That implies `measure_time`.
  std::optional<Measure> measure = {};
  // Called once all is known to hold, if the search is large and `expected_steps` is still to find.
  std::function<void()> on_verdict = {};
};

struct Counterexample {
  // The bytes of each node's register, end to end.
  std::vector<std::byte> start;
  std::vector<std::vector<Move>> steps;
  // For a livelock: the steps from this index on end where they began, and are as fair as was
  // asked.
  std::optional<std::size_t> loop_start = {};
  // The start and each move, in lines. Nodes go by their identities, as they do in registers.
  std::string text = {};
  // Where rules toss coins or leave choices: the seed of those of each move, in order.
  std::vector<std::uint64_t> coins = {};
};

struct CheckResult {
  enum class Outcome : std::uint8_t {
    kStopped,  // By a limit, with no violation so far. This proves nothing.
    kViolated,
    kHolds,
  };

  Outcome outcome = Outcome::kStopped;
  // Such as "invariant: no loop". The part before the colon is one of invariant, silence, closure,
  // livelock, liveness, step, potential, sometimes, and error, which is a rule that reads a missing
  // neighbour or leaves a declared domain.
  std::string violation = {};
  // For each violation but that of a Sometimes.
  std::optional<Counterexample> counterexample = {};
  // Distinct ones, as far as the search went.
  std::uint64_t starts = 0;
  std::uint64_t states = 0;
  std::uint64_t transitions = 0;
  // For kHolds: the most steps to silence or, with ConvergesTo and no SilentOn, to a legal state.
  // Empty if a daemon can put that off for as long as it likes.
  std::optional<std::uint64_t> worst_steps = {};
  // With `measure_time`: the same in rounds, and the mean steps from the worst start under the
  // worst daemon. Each is empty if it has no bound.
  std::optional<std::uint64_t> worst_rounds = {};
  std::optional<double> expected_steps = {};
  // Empty if each state was a start. Else which were, as in "starts with distance up to n".
  std::string only_from = {};
  // With `measure_time`: as `worst_steps`, in moves.
  std::optional<std::uint64_t> worst_moves = {};
  // A bound on the relative error of `expected_steps`, which is at most 1e-6. Empty if a stop came
  // after the verdict and before that figure.
  std::optional<double> expected_error = 0;
  // With `measure`: a run that attains that worst case, if it has a bound.
  std::optional<Counterexample> worst_run = {};
  // For kHolds: all that the pass takes for granted or did not ask, a sentence each.
  std::vector<std::string> assumes = {};
};

namespace internal::check {
absl::StatusOr<CheckResult> Search(AnyNetwork& network, const Model& model, CheckOptions options);
// The library's own way to what a Checker was asked.
struct Asked {
  static Model& Of(auto& checker) { return checker.model_; }
};
}  // namespace internal::check

// Takes starts and properties, in any order, and then checks them. Coins are followed every way,
// and "each run" then means with probability 1. Not thread-safe.
template <Protocol P>
class Checker {
 public:
  using Register = typename P::Register;
  // Must depend on nothing but the registers.
  using Predicate = std::function<bool(const Network<P>&)>;

  explicit Checker(const Graph& graph, P protocol = {})
      : graph_(graph), network_(graph, std::move(protocol)) {}

  // Adds a start: the registers of a network on the same graph, as they are now.
  void StartFrom(const Network<P>& network) {
    model_.starts.push_back(internal::RegistersOf(network));
  }

  // Adds each start in which `keep` accepts every register, and each field has any value of its
  // domain. Where none is declared, identities are 0 to n or none, counts are 0 to `most` or none,
  // bytes are 0 to `most`, and bit strings have as many bits as `most`.
  void StartFromAll(Count most, std::function<bool(Node, const Register&)> keep = {}) {
    model_.domains.push_back({most, {}});
    if (!keep) return;
    model_.domains.back().keep = [keep = std::move(keep)](Node v, const std::byte* reg) {
      return keep(v, *reinterpret_cast<const Register*>(reg));
    };
  }

  // StartFromAll(n), with false identities between and above the real ones too. If every field has
  // an exact domain and no rule tosses coins, the states are indexed rather than stored, and all
  // threads of the caller's arena call rules and callbacks.
  void StartFromAll() { model_.domains.push_back({graph_.node_count(), {}, /*is_whole=*/true}); }

  // Of all the starts that are added, keeps those where this holds. `name` completes "starts
  // where ...".
  void StartWhere(std::string name, Predicate holds) {
    model_.start_where.push_back({std::move(name), Erased(std::move(holds))});
  }

  // Each fair run falls silent, and only where `legal` holds. Replaces an earlier call.
  void SilentOn(Predicate legal) { model_.silent_on = Erased(std::move(legal)); }

  // Each fair run reaches a state where `legal` holds, and no step leaves such a state. The
  // protocol may go on moving. Replaces an earlier call.
  void ConvergesTo(Predicate legal) { model_.converges_to = Erased(std::move(legal)); }

  // Some node is enabled in each state, legal or not.
  void NeverSilent() { model_.never_silent = true; }

  // Holds at each start and after each step.
  void Always(std::string name, Predicate holds) {
    model_.always.push_back({std::move(name), Erased(std::move(holds))});
  }

  // `holds(before, after)` for each step. It may take the step's moves as a third argument, a
  // std::span<const Move>.
  template <class Holds>
  void EachStep(std::string name, Holds holds) {
    const auto erased = [holds](const AnyNetwork& before, const AnyNetwork& after,
                                [[maybe_unused]] std::span<const Move> moves) -> bool {
      if constexpr (std::is_invocable_v<const Holds&, const Network<P>&, const Network<P>&,
                                        std::span<const Move>>) {
        return holds(Typed(before), Typed(after), moves);
      } else {
        return holds(Typed(before), Typed(after));
      }
    };
    model_.each_step.push_back({std::move(name), erased});
  }

  // Falls with each step, until silence or, with ConvergesTo and no SilentOn, a legal state.
  // Replaces an earlier call.
  void Decreases(std::function<double(const Network<P>&)> potential) {
    model_.potential = [potential = std::move(potential)](const AnyNetwork& network) {
      return potential(Typed(network));
    };
  }

  // Holds again and again in each fair run, and at its end if it has one: liveness.
  void Recurs(std::string name, Predicate holds) {
    model_.recurs.push_back({std::move(name), Erased(std::move(holds))});
  }

  // The same for each node. `name` completes "node 3 ...".
  void RecursAtEachNode(const std::string& name,
                        const std::function<bool(const Network<P>&, Node)>& holds) {
    for (Node v = 0; v < graph_.node_count(); ++v) {
      Recurs("node " + std::to_string(v + 1) + " " + name,
             [holds, v](const Network<P>& network) { return holds(network, v); });
    }
  }

  // Holds in some state of some run, which shows that the check reaches what it is meant to test.
  void Sometimes(std::string name, Predicate holds) {
    model_.sometimes.push_back({std::move(name), Erased(std::move(holds))});
  }

  // Fails without a start or a property, above 64 nodes, or out of memory. A violation is no error.
  // An exception that a rule or a predicate throws reaches the caller.
  absl::StatusOr<CheckResult> Check(const CheckOptions& options = {}) {
    model_.make_network = [this] {
      return std::make_shared<Network<P>>(graph_, network_.protocol());
    };
    return internal::check::Search(network_, model_, options);
  }

 private:
  friend internal::check::Asked;

  static const Network<P>& Typed(const AnyNetwork& network) {
    return static_cast<const Network<P>&>(network);
  }

  static internal::check::Predicate Erased(Predicate holds) {
    return [holds = std::move(holds)](const AnyNetwork& network) { return holds(Typed(network)); };
  }

  Graph graph_;
  Network<P> network_;
  internal::check::Model model_;
};

// Puts the start into a network of the same protocol and graph, and takes the steps. `observer` is
// as in Run. Fails if a step's rules are not the enabled ones.
absl::Status Replay(const Counterexample& counterexample, AnyNetwork& network,
                    const std::function<absl::Status(std::span<const Move>)>& observer = {});

}  // namespace stillwood
