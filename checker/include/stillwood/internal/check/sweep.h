// Checks on every connected graph up to a size, with every order of identities, and adds them up.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "stillwood/check.h"
#include "stillwood/graph.h"
#include "stillwood/internal/parameter_values.h"

namespace stillwood::internal::check {

inline constexpr Node kMostSweptNodes = 8;

// Each connected graph on the nodes 0 to n - 1, until `visit` returns false.
void ForEachConnectedGraph(Node n, absl::FunctionRef<bool(const Graph&)> visit);

// The same for the rings among them.
void ForEachRing(Node n, absl::FunctionRef<bool(const Graph&)> visit);

// The searches that passed on graphs of one size.
struct SizeResult {
  // The slowest, in the sweep's measure.
  Graph graph;
  Ports ports;
  // The worst times of them all, and the worst run of that one.
  CheckResult times;
};

struct SweepResult {
  // The counts are sums, and the worst case is over all searches.
  CheckResult total = {.outcome = CheckResult::Outcome::kHolds,
                       .worst_steps = 0,
                       .worst_rounds = 0,
                       .expected_steps = 0,
                       .worst_moves = 0};
  // In rising order.
  std::vector<SizeResult> sizes = {};
  // The graphs that passed, and the size up to which all did.
  std::uint64_t graphs = 0;
  Node nodes = 0;
  // Of those graphs, the larger ones, and the ones that needed no search of their own.
  std::uint64_t larger_graphs = 0;
  std::uint64_t repeats = 0;
  // The searches under other ports than those that follow the identities, and whether a limit left
  // some of those out.
  std::uint64_t numberings = 0;
  bool skipped_numberings = false;
  // Whether there were any that the protocol is not meant for.
  bool refused_some = false;
  // The searches that a limit stopped.
  std::uint64_t cut_off = 0;
  // Where the sweep ended.
  Graph last_graph = {};
  Ports last_ports = {};
  double seconds = 0;
  // What was left out, as in "from sampled starts, and with each weight 1". Empty if nothing was.
  std::string limits = {};
};

// Ends at the first search that does not hold. If the starts are `sampled`, it goes on past one
// that outgrows the limit on states, since the next may be small and find a violation.
class Sweep {
 public:
  // `progress` is called after each search.
  Sweep(CheckOptions options, Measure measure, bool sampled,
        std::function<void(const SweepResult&)> progress)
      : options_(std::move(options)),
        measure_(measure),
        sampled_(sampled),
        progress_(std::move(progress)) {}

  // Smaller graphs come first. `check_graph` calls Check as often as it likes, or Refuse, or
  // IsRepeat. Fails if all are refused.
  using CheckGraph = absl::FunctionRef<void(const Graph&)>;
  absl::StatusOr<SweepResult> Run(Node most_nodes, CheckGraph check_graph, bool only_rings = false);
  absl::StatusOr<SweepResult> Run(const Graph& only, CheckGraph check_graph);

  void Refuse(absl::Status reason);

  // For an anonymous protocol: whether an earlier graph of the sweep was this one with other
  // numbers for the nodes that are not `named`.
  bool IsRepeat(const Graph& graph, std::span<const Node> named);

  // Adds to CheckResult::assumes.
  void Assume(const std::string& sentence);
  void SkipNumberings() { result_.skipped_numberings = true; }
  std::uint64_t states() const { return result_.total.states; }

  // Returns whether the sweep goes on.
  template <class P>
  bool Check(Checker<P>& checker) {
    if (!ended_) Add(checker.Check(options_));
    return !ended_;
  }
  // Refuses the graph if it has no start that the model keeps.
  bool Check(AnyNetwork& network, const Model& model, const Ports& ports);
  // For a check on another graph than the sweep has come to.
  template <class P>
  bool Check(Checker<P>& checker, const Graph& graph) {
    if (!ended_) result_.last_graph = graph;
    return Check(checker);
  }

 private:
  bool Visit(const Graph& graph, CheckGraph check_graph);
  void Add(absl::StatusOr<CheckResult> search);
  void AddToSize(CheckResult& search);

  CheckOptions options_;
  Measure measure_;
  bool sampled_;
  std::function<void(const SweepResult&)> progress_;
  bool ended_ = false;
  bool refused_ = false;
  absl::Status refusal_;
  // For IsRepeat: by its set of edges, whether a graph of the present size has been met.
  std::vector<bool> met_;
  absl::Status status_;
  SweepResult result_;
};

}  // namespace stillwood::internal::check
