// Looks for a long run by beam search. It follows many runs side by side, and at each length keeps
// those whose states rank highest. A state's rank is a sum over the views of its nodes: one for
// each that is enabled, and a weight that is learned from the longest run of each search.
//
// Unlike the daemon of an engine, it also makes the choices that rules leave open.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "checker/src/reachable/state_space.h"
#include "workbench/src/worst_case.h"

namespace stillwood::internal {

// Keeps references to its arguments, and overwrites the network.
class Beam {
 public:
  Beam(const AnyProtocol& protocol, AnyNetwork& network, const WorstCaseOptions& options,
       Random& random);

  // Among many runs one is always lucky, so with coins none would ever end.
  static bool Suits(const AnyNetwork& network, const WorstCaseOptions& options);
  // False once it has met too many different views to remember.
  bool can_go_on() const;

  // Adds one for the next search: what the network holds.
  void AddStart();
  // The longest run, or one that ends badly. Runs are as fair as those of a Schedule. The beam is
  // as wide as the starts were many, but narrows well past the length that is `known`. Ranks by the
  // potential if it is `guided`. Fails with kCancelled if it is stopped.
  absl::StatusOr<WorstCase> Search(std::uint64_t known, bool guided);

 private:
  using NodeSet = check::NodeSet;
  using Row = check::Row;

  struct View {
    // Without the node, and with it.
    std::array<std::uint16_t, 2> features;
    // The registers that a move can lead to are so many of `moves_`, from `first`.
    std::uint32_t first;
    std::uint32_t count;
  };

  // A state that a run has reached, and how.
  struct Entry {
    double rank = 0;
    // Where its row begins, among those of its layer.
    std::size_t row = 0;
    // An index into `kept_`, unless there are no movers.
    std::size_t parent = 0;
    NodeSet movers = 0;
    // Those that the present round waits for, and how many steps have served none of them.
    NodeSet waiting = 0;
    std::uint32_t stalled_steps = 0;
    std::uint32_t rounds = 0;
    std::uint64_t moves = 0;
  };

  // The candidates of one length.
  struct Layer {
    std::vector<Entry> entries;
    Row rows;
    absl::flat_hash_set<std::size_t> hashes;
  };

  View ViewOf(Node v, const Row& row);
  double RankOf(View view) const;

  // Both take the last of `kept_`, which is in `row_`. The first returns how its run ends, if it
  // does.
  std::optional<Ending> Expand(std::uint64_t length, double share);
  void AddStep(Entry entry, std::uint64_t length);
  // Null if the layer has that state already.
  Entry* Add(Entry entry, const Row& row, std::uint64_t length);

  // Of the run to the last of `kept_`.
  absl::StatusOr<WorstCase> Conclude(Ending ending, std::size_t layer_count);

  const AnyProtocol& protocol_;
  AnyNetwork& network_;
  const WorstCaseOptions& options_;
  Random& random_;
  check::StateSpace space_;
  std::vector<NodeSet> neighbors_;
  absl::flat_hash_map<std::uint64_t, View> views_;
  Row moves_;
  // By feature. The second is how much more often the longest run had it than the beam did.
  std::vector<double> weights_;
  std::vector<double> excess_;

  std::size_t start_count_ = 0;
  bool guided_ = false;
  std::map<std::uint64_t, Layer> layers_;
  std::vector<Entry> kept_;
  Row kept_rows_;
  // The state in hand, its views, and the state after a step.
  Row row_;
  std::vector<View> seen_;
  Row next_;
};

}  // namespace stillwood::internal
