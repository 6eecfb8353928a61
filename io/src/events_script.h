// A script of events, with what a trace needs of it besides.
#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>

#include "stillwood/io/events_file.h"

namespace stillwood::internal {

struct EventVerb {
  std::string_view word;
  Event::Kind kind;
  std::size_t nodes;
};

// In the order of the kinds.
inline constexpr std::array kEventVerbs = {
    EventVerb{"corrupt", Event::Kind::kCorrupt, 1},
    EventVerb{"add-link", Event::Kind::kAddLink, 2},
    EventVerb{"remove-link", Event::Kind::kRemoveLink, 2},
    EventVerb{"add-node", Event::Kind::kAddNode, 1},
    EventVerb{"remove-node", Event::Kind::kRemoveNode, 1},
};

inline const EventVerb& VerbOf(const Event& event) {
  return kEventVerbs.at(static_cast<std::size_t>(event.kind));
}

struct EventsScript : EventsFile {
  // Of the nodes that it introduces, in order.
  std::vector<std::string> new_names;
};

// As ReadEvents.
absl::StatusOr<EventsScript> ReadEventsScript(const std::string& path, const GraphFile& file);

}  // namespace stillwood::internal
