// A run as text, with none of its protocol's code: what traces and pages are made from.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "stillwood/event.h"
#include "stillwood/internal/display.h"
#include "stillwood/internal/parameter_values.h"
#include "stillwood/io/graph_file.h"

namespace stillwood::internal {

// Values are written as `Field::Format` writes them. Node v has the identity v + 1, and "-" is
// none. A field of a OneOf starts as "-" if it is dead, and no change is given when it dies.
struct TraceHeader {
  std::string protocol;
  std::vector<std::string> rules;
  std::vector<std::string> fields;
  // Which fields hold identities, so that a reader can show the nodes' names.
  std::vector<std::uint32_t> identity_fields = {};
  // For a protocol that keeps a tree. In a corrupt state the parent may be any number.
  std::optional<std::uint32_t> parent_field = {};
  // For one that marks nodes: a node is bad while this field has this value.
  std::optional<std::pair<std::uint32_t, std::string>> bad_when = {};
  // For one that heads for a given tree: each node's parent there.
  std::vector<Node> goal = {};
  // If events change the graph, the trace's has all that is ever there. These events take away what
  // is not there at the start.
  std::optional<Burst> absent = {};
  // All of the protocol's, those left at their defaults too.
  ParameterValues parameters = {};
  Display display = {};
  // For a run that can repeat for ever: its last state is also the one after this many steps.
  std::optional<std::uint64_t> loop_start = {};
  // Whether the moves read copies of the registers, which may be old and are not recorded.
  bool on_copies = false;
};

// What a move, or a fault, did to one register.
struct TraceMove {
  static constexpr int kFault = -1;

  Node node = 0;
  int rule = kFault;
  // The fields that changed, and their new values.
  std::vector<std::pair<std::uint32_t, std::string>> changes = {};
  // For a rule that tosses coins: the seed that they had.
  std::optional<std::uint64_t> coins = {};
  // For a fault: an event at this node that changes the graph, and by itself no register.
  std::optional<Event> event = {};
};

// Lines of the run's summary, such as {"degree", "3 (proven optimal)"}.
using TraceSummary = std::vector<std::pair<std::string, std::string>>;

// Receives one trace, in the order of these methods, by one thread at a time.
class TraceSink {
 public:
  virtual ~TraceSink() = default;

  // The file outlives the trace.
  virtual void Open(const GraphFile& file, const TraceHeader& header) = 0;
  // For each node in order, the value of each field.
  virtual void Start(Node v, std::span<const std::string> values) = 0;
  // Moves made together, or faults that struck together. A threaded run has one move to a step.
  virtual void Step(std::span<const TraceMove> moves) = 0;
  virtual void Close(const TraceSummary& summary) = 0;
};

}  // namespace stillwood::internal
