// Reads a script of faults and changes to a graph, in the format of docs/faults.md.
#pragma once

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "stillwood/event.h"
#include "stillwood/io/graph_file.h"

namespace stillwood {

struct EventsFile {
  std::vector<Burst> bursts;
  // The graph that the events leave: the old nodes that survive, in order, and then the new ones.
  // Its notes are those on the script.
  GraphFile after;
};

// Reads `path`, or standard input if it is "-", under the names of `file`. Fails as `ReadGraph`
// does, also if an event would be impossible when its turn came.
absl::StatusOr<EventsFile> ReadEvents(const std::string& path, const GraphFile& file);

}  // namespace stillwood
