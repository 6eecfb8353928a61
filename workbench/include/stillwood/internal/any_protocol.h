// A protocol as the jobs see it, with its type erased: how to set it up, and what it is for.
#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "stillwood/internal/check/job.h"
#include "stillwood/internal/display.h"
#include "stillwood/internal/parameter_values.h"
#include "stillwood/network.h"
#include "stillwood/tree.h"

namespace stillwood::internal {

// What a protocol's constants may depend on, besides the graph.
struct Constants {
  // Of the whole network, even where the graph is only a part of it.
  Node node_count = 0;
  // For a protocol that takes one: a spanning forest, rooted at the least nodes.
  Tree goal = {};
  // Those that are left out keep their defaults.
  ParameterValues parameters = {};
};

// A member that STILLWOOD_PARAMETERS lists.
struct Parameter {
  enum class Kind : std::uint8_t { kValue, kNode, kEdgeWeights, kNodeInputs, kRing, kPorts };

  std::string name;
  Kind kind;
};

// How much of the network goes into a protocol's constants.
enum class Knowledge : std::uint8_t { kNothing, kNodeCount, kGraph, kGoal };

// How a protocol is model-checked.
struct AnyCheck {
  // All within its domains, or its own on connected graphs of a sweep's size: all of them, or
  // samples if its registers are too large for that.
  enum class Starts : std::uint8_t { kDomains, kOwn, kOwnSamples };

  // Empty for the usual check: from each state of its domains, it gets to a legal one.
  std::function<void(const check::Job&, const Constants&)> run = {};
  Starts starts = Starts::kDomains;
  bool takes_single_faults = false;
  // Where it checks a variant of the protocol: the settings with which `make` gives that variant.
  // They are no parameters, so only a trace of the check has them.
  Settings variant = {};
  // May be empty. Adds to the usual check, for a network that `make` gave on this graph.
  std::function<void(const Graph&, const AnyNetwork&, check::Model&)> specify = {};
};

// Thread-safe. Each function that takes a network takes only one that `make` gave.
struct AnyProtocol {
  std::string name;

  // A clean network. Fails on a graph that the protocol is not meant for.
  std::function<absl::StatusOr<std::shared_ptr<AnyNetwork>>(const Graph&, const Constants&)> make =
      {};
  Knowledge knows = Knowledge::kNothing;
  std::vector<Parameter> parameters = {};
  // Of those that are values or nodes, as `make` would have them.
  std::function<Settings(const Graph&, const Constants&)> settings = {};
  // The one that it is written for, if it names one.
  std::optional<Daemon> daemon = {};
  // If not, a run ends at the first legal state.
  bool falls_silent = true;
  // Whether its rules cannot read identities.
  bool anonymous = false;
  // Whether code of its own makes its constants from the graph, so that they may tell of labels.
  bool made_for_graph = false;

  // A state is legal if every node accepts and the whole is legal. One of these may be empty.
  std::function<bool(const AnyNetwork&, Node)> accepts = {};
  std::function<bool(const AnyNetwork&)> whole_is_legal = {};

  // For each earlier version whose register files still load: its fields, as in "parent,distance".
  std::vector<std::string> earlier_fields = {};

  // See ParentField.
  bool keeps_tree = false;
  // Whether it can start from a given tree.
  bool takes_tree = false;
  bool takes_root_and_caps = false;
  // For one that marks nodes: the index in its schema of the Count that bad nodes lack.
  std::optional<std::uint32_t> mark_field = {};
  // For a labelling scheme: the length of a node's label.
  std::function<int(const AnyNetwork&, Node)> label_bits = {};

  // Columns of a campaign, by name, each read from a run's last state.
  std::vector<std::pair<std::string, std::function<double(const AnyNetwork&)>>> measures = {};

  AnyCheck check = {};
  // A run that is recorded is refused if this names a field or a rule that the protocol lacks.
  Display display = {};

  bool takes_goal() const { return knows == Knowledge::kGoal; }

  // The defaults. A concurrent run is a schedule of each daemon but the synchronous one.
  Daemon RunDaemon() const {
    return daemon == Daemon::kSynchronous ? Daemon::kSynchronous : Daemon::kConcurrent;
  }
  Daemon SearchDaemon() const { return daemon.value_or(Daemon::kDistributed); }

  bool Has(Parameter::Kind kind) const {
    return std::ranges::count(parameters, kind, &Parameter::kind) != 0;
  }

  bool IsLegal(const AnyNetwork& network) const {
    for (Node v = 0; accepts && v < network.node_count(); ++v) {
      if (!accepts(network, v)) return false;
    }
    return !whole_is_legal || whole_is_legal(network);
  }
};

}  // namespace stillwood::internal
