#include "io/src/points/link_points.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "io/src/points/point_tree.h"
#include "io/src/text/coordinates.h"
#include "io/src/text/text_input.h"

namespace stillwood::internal {
namespace {

// The mean one, in km.
constexpr double kEarthRadius = 6371.0088;

// The straight line through the globe grows with the way round it, so a tree in space finds the
// same pairs.
Position InSpace(const Position& place) {
  const double latitude = place[0] * std::numbers::pi / 180;
  const double longitude = place[1] * std::numbers::pi / 180;
  const double from_axis = kEarthRadius * std::cos(latitude);
  return {from_axis * std::cos(longitude), from_axis * std::sin(longitude),
          kEarthRadius * std::sin(latitude)};
}

double ChordOf(double arc) {
  const double half_angle = arc / (2 * kEarthRadius);
  return half_angle < std::numbers::pi / 2 ? 2 * kEarthRadius * std::sin(half_angle)
                                           : 3 * kEarthRadius;
}

double ArcOf(double chord) {
  return 2 * kEarthRadius * std::asin(std::min(chord / (2 * kEarthRadius), 1.0));
}

// Up to a metre, so that the radius does connect.
double RoundedUp(double km) { return std::ceil(km * 1000 + 1e-3) / 1000; }

}  // namespace

double ParseCoordinate(std::string_view text, std::uint64_t line, std::size_t column) {
  const auto value = ParseReal(text);
  if (!value || std::abs(*value) > kMaxCoordinate) {
    FailAt(line, "expected a coordinate in column ", column + 1, ", found ",
           text.empty() ? "nothing" : Quoted(text), value ? ", which is past 1e150" : "");
  }
  return *value;
}

void CheckLatLon(const Position& position, std::uint64_t line) {
  if (std::abs(position[0]) <= 90 && std::abs(position[1]) <= 360) return;
  FailAt(line, "there is no latitude ", Shortest(position[0]), " and longitude ",
         Shortest(position[1]));
}

void LinkPoints(Listing& listing, Surface surface, std::optional<double> radius,
                const Limits& limits, Attributes& attributes, std::string_view advice) {
  const bool is_globe = surface == Surface::kGlobe;
  std::vector<Position> in_space(is_globe ? listing.positions.size() : 0);
  if (is_globe) std::ranges::transform(listing.positions, in_space.begin(), InSpace);
  const std::vector<Position>& points = is_globe ? in_space : listing.positions;
  const PointTree tree(points);
  if (!radius) {
    const double least = tree.LeastConnectingRadius();
    FailAt(0, "these are positions, which need --radius; the least radius that connects them is ",
           is_globe ? Shortest(RoundedUp(ArcOf(least))) + " km" : Shortest(least), advice);
  }
  auto edges = tree.PairsWithin(is_globe ? ChordOf(*radius) : *radius, limits.edges_within_radius);
  if (!edges)
    FailPastLimit(0, limits.edges_within_radius,
                  "edges within the radius; choose a smaller --radius");
  listing.edges = std::move(*edges);
  if (attributes.Wants(kDistance)) {
    for (const auto [u, v] : listing.edges) {
      const double line = std::hypot(points[u][0] - points[v][0], points[u][1] - points[v][1],
                                     points[u][2] - points[v][2]);
      attributes.AddEdge({{std::string(kDistance), Shortest(is_globe ? ArcOf(line) : line)}}, 0);
    }
  }
  if (!is_globe || listing.positions.empty()) return;
  for (Position& place : listing.positions) place = {std::remainder(place[1], 360), place[0], 0};
  ProjectOntoMap(listing.positions);
}

}  // namespace stillwood::internal
