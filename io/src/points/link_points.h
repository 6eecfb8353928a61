// Links the nodes that lie within a radius of each other.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "io/src/graphs/attributes.h"
#include "io/src/graphs/listing.h"
#include "io/src/text/limits.h"

namespace stillwood::internal {

// On the globe a position is latitude and longitude in degrees, and distances are in km along great
// circles.
enum class Surface : bool { kFlat, kGlobe };

// These fail at `line` unless the values are in range. `column` is from 0, and only for the
// message.
double ParseCoordinate(std::string_view text, std::uint64_t line, std::size_t column);
void CheckLatLon(const Position& position, std::uint64_t line);

// Fills in the edges and any distances that are wanted, and turns positions on the globe into those
// of a map. Without a radius it fails, and names the least one that connects the nodes, followed by
// `advice`.
void LinkPoints(Listing& listing, Surface surface, std::optional<double> radius,
                const Limits& limits, Attributes& attributes, std::string_view advice = "");

}  // namespace stillwood::internal
