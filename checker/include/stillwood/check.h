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
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "stillwood/daemon.h"
#include "stillwood/internal/check/model.h"
#include "stillwood/network.h"

namespace stillwood {

struct CheckOptions {
  // Every choice that this daemon could make is followed. kLocallyCentral stands for any set
  // without two neighbours. kConcurrent and kStarving are refused: kCentral covers the second.
  Daemon daemon = Daemon::kDistributed;
  // The search stops once it holds more states than this.
  std::uint32_t max_states = 10'000'000;
  // Polled often, on the calling thread.
  std::function<bool()> should_stop = {};
};

struct Counterexample {
  // The bytes of each node's register, end to end.
  std::vector<std::byte> start;
  std::vector<std::vector<Move>> steps;
  // For a livelock: the steps from this index on end where they began, and are weakly fair.
  std::optional<std::size_t> loop_start = {};
  // The start and each move, in lines. Nodes go by their identities, as they do in registers.
  std::string text = {};
  // For a randomized protocol: the seed of the coins of each move, in order.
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
  // livelock and sometimes.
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
};

namespace internal::check {
absl::StatusOr<CheckResult> Search(AnyNetwork& network, const Model& model,
                                   const CheckOptions& options);
}  // namespace internal::check

// Takes starts and properties, in any order, and then checks them. Coins are followed every way,
// and "each run" then means with probability 1. Not thread-safe.
template <Protocol P>
class Checker {
 public:
  using Register = typename P::Register;
  // Must depend on nothing but the registers.
  using Predicate = std::function<bool(const Network<P>&)>;

  explicit Checker(const Graph& graph, P protocol = {}) : network_(graph, std::move(protocol)) {}

  // Adds a start: the registers of a network on the same graph, as they are now.
  void StartFrom(const Network<P>& network) {
    model_.starts.push_back(internal::check::RegistersOf(network));
  }

  // Adds each start in which `keep` accepts every register, and flags and enums have any value,
  // identities are 0 to n or none, counts are 0 to `most` or none, bytes are 0 to `most`, and bit
  // strings have as many bits as `most`.
  void StartFromAll(Count most, std::function<bool(Node, const Register&)> keep = {}) {
    model_.domains.push_back({most, [keep = std::move(keep)](Node v, const std::byte* reg) {
                                return !keep || keep(v, *reinterpret_cast<const Register*>(reg));
                              }});
  }

  // Each weakly fair run falls silent, and only where `legal` holds. Replaces an earlier call.
  void SilentOn(Predicate legal) { model_.silent_on = Erased(std::move(legal)); }

  // Each weakly fair run reaches a state where `legal` holds, and no step leaves such a state. The
  // protocol may go on moving. Replaces an earlier call.
  void ConvergesTo(Predicate legal) { model_.converges_to = Erased(std::move(legal)); }

  // Holds at each start and after each step.
  void Always(std::string name, Predicate holds) {
    model_.always.push_back({std::move(name), Erased(std::move(holds))});
  }

  // Holds in some state of some run, which shows that the check reaches what it is meant to test.
  void Sometimes(std::string name, Predicate holds) {
    model_.sometimes.push_back({std::move(name), Erased(std::move(holds))});
  }

  // Fails without a start or a property, above 16 nodes, or out of memory. A violation is no error.
  // An exception that a rule or a predicate throws reaches the caller.
  absl::StatusOr<CheckResult> Check(const CheckOptions& options = {}) {
    return internal::check::Search(network_, model_, options);
  }

 private:
  static internal::check::Predicate Erased(Predicate holds) {
    return [holds = std::move(holds)](const AnyNetwork& network) {
      return holds(static_cast<const Network<P>&>(network));
    };
  }

  Network<P> network_;
  internal::check::Model model_;
};

// Puts the start into a network of the same protocol and graph, and takes the steps with Run, whose
// `observer` this is. Fails if a step's rules are not the enabled ones.
absl::Status Replay(const Counterexample& counterexample, AnyNetwork& network,
                    const std::function<absl::Status(std::span<const Move>)>& observer = {});

}  // namespace stillwood
