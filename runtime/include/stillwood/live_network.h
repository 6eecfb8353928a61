// A network that runs in the background, while faults strike it and its graph changes.
//
//   Network<MinDegree> network(graph);
//   LiveNetwork live(network);
//   absl::Status applied = live.Apply({{Event::Kind::kRemoveLink, 3, 4}});
//   absl::StatusOr<RunStats> stats = live.WaitForSilence();
//   std::vector<ParentChange> changes = live.TakeParentChanges();
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "stillwood/event.h"
#include "stillwood/run.h"

namespace stillwood {

struct LiveOptions {
  // `max_moves` and `should_stop` end the run for good. `progress` is called by each thread that
  // waits for silence. The seed also decides what corruption writes.
  RunOptions run = {};
  // See history.h.
  bool check_history = false;
};

// kNoNode stands for no parent, and for one that is no node, as corruption may leave.
struct ParentChange {
  Node node;
  Node before;
  Node after;

  friend bool operator==(const ParentChange&, const ParentChange&) = default;
};

// Thread-safe: any threads may call the methods at once, though not from a rule, a callback or a
// snapshot of this network. A silent network uses no CPU.
//
// Under a seeded daemon, a run repeats exactly if each burst is applied at silence.
class LiveNetwork {
 public:
  // Starts from the registers as they are. Until Stop returns or this object is destroyed, the
  // network must stay where it is, and be read only in a snapshot or a callback. Bad options make
  // the run fail at once.
  explicit LiveNetwork(AnyNetwork& network, LiveOptions options = {});
  // Stops the run.
  ~LiveNetwork();

  LiveNetwork(const LiveNetwork&) = delete;
  LiveNetwork& operator=(const LiveNetwork&) = delete;

  // Returns once the network is silent or the run has ended, with the totals since the start; their
  // seconds leave out the time spent silent. Gives the error, or throws the rule's exception, that
  // ended the run.
  absl::StatusOr<RunStats> WaitForSilence();

  // Calls `read` with the current graph, on this thread, while no node moves. The registers are
  // then one configuration of the run. Even between snapshots that come back to back, the run goes
  // on.
  void Snapshot(const std::function<void(const Graph&)>& read);

  // Applies all of the events between two steps, or none if one is impossible (kInvalidArgument) or
  // the run has ended (kFailedPrecondition). A removed node keeps its number, as a node without
  // links. A call voids references to registers. It takes time in proportion to the events and the
  // degrees of the nodes that they touch, amortized, unless the history is checked.
  absl::Status Apply(const Burst& events);

  // The nodes whose parent is not what it was at the last call, or at the start, in rising order.
  // Takes time for the nodes that have moved since. Empty if the protocol keeps no tree.
  std::vector<ParentChange> TakeParentChanges();

  // Ends the run wherever it is, and returns as WaitForSilence does.
  absl::StatusOr<RunStats> Stop();

 private:
  class Driver;

  std::unique_ptr<Driver> driver_;
};

}  // namespace stillwood
