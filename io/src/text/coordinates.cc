#include "io/src/text/coordinates.h"

#include <algorithm>
#include <numbers>

#include "io/src/text/scanner.h"

namespace stillwood::internal {
namespace {

bool IsLongitude(std::string_view name) {
  return IsOneOf(name, {"longitude", "long", "lon", "lng"});
}

bool IsLatitude(std::string_view name) { return IsOneOf(name, {"latitude", "lat"}); }

double NumberIn(std::string_view text) {
  // Blanks, the brackets of a list, and the "!" by which Graphviz pins a node.
  return ParseReal(Unwrapped(text, " \t\n[]()!")).value_or(kNoCoordinate);
}

// The longitude just east of the widest stretch without nodes, so that a network that spans the
// Pacific stays in one piece.
double WesternEdge(std::span<const Position> places) {
  std::vector<double> longitudes;
  for (const Position& place : places) {
    if (IsSomewhere(place)) longitudes.push_back(place[0]);
  }
  std::ranges::sort(longitudes);
  double edge = longitudes.front();
  // The usual map, cut at 180 degrees, is kept unless another cut is clearly better.
  double widest = 2 * (longitudes.front() + 360 - longitudes.back());
  for (std::size_t i = 1; i < longitudes.size(); ++i) {
    if (longitudes[i] - longitudes[i - 1] <= widest) continue;
    widest = longitudes[i] - longitudes[i - 1];
    edge = longitudes[i];
  }
  return edge;
}

}  // namespace

// Mercator's projection keeps shapes, and north up. It cannot reach the poles.
void ProjectOntoMap(std::span<Position> places) {
  constexpr double kRadians = std::numbers::pi / 180;
  const double western_edge = WesternEdge(places);
  for (Position& place : places) {
    if (!IsSomewhere(place)) continue;
    if (place[0] < western_edge) place[0] += 360;
    place[1] = std::asinh(std::tan(std::clamp(place[1], -85.0, 85.0) * kRadians)) / kRadians;
  }
}

bool Coordinates::Knows(std::string_view name) {
  return IsOneOf(name, {"x", "y", "z", "pos"}) || IsLongitude(name) || IsLatitude(name);
}

void Coordinates::Set(std::string_view name, std::string_view value, Ordinate ordinate) {
  if (value.empty()) return;
  if (name == "x") space_[0] = NumberIn(value);
  if (name == "y") space_[1] = ordinate == Ordinate::kUpwards ? NumberIn(value) : -NumberIn(value);
  if (name == "z") space_[2] = NumberIn(value);
  if (IsLongitude(name)) longitude_ = NumberIn(value);
  if (IsLatitude(name)) latitude_ = NumberIn(value);
  while (name == "pos" && !value.empty() && next_axis_ < space_.size()) {
    space_[next_axis_++] = NumberIn(TakeUntil(value, ','));
  }
}

Position Coordinates::OnGlobe() const {
  if (!(std::abs(longitude_) <= 360 && std::abs(latitude_) <= 90)) return kNowhere;
  return {std::remainder(longitude_, 360), latitude_, 0};
}

std::vector<Position> ChoosePositions(std::span<const Coordinates> nodes) {
  const auto in_space = std::ranges::count_if(nodes, IsSomewhere, &Coordinates::InSpace);
  const auto on_globe = std::ranges::count_if(nodes, IsSomewhere, &Coordinates::OnGlobe);
  if (in_space + on_globe == 0) return {};
  const bool is_map = on_globe > in_space;
  std::vector<Position> positions(nodes.size());
  std::ranges::transform(nodes, positions.begin(),
                         is_map ? &Coordinates::OnGlobe : &Coordinates::InSpace);
  if (is_map) ProjectOntoMap(positions);
  return positions;
}

}  // namespace stillwood::internal
