// The positions that a graph file gives its nodes. They serve only pictures, so one that makes no
// sense is left out, and never refused.
#pragma once

#include <cmath>
#include <limits>
#include <span>
#include <string_view>
#include <vector>

#include "stillwood/io/graph_file.h"

namespace stillwood::internal {

// Squares of larger coordinates would overflow.
inline constexpr double kMaxCoordinate = 1e150;
inline constexpr double kNoCoordinate = std::numeric_limits<double>::quiet_NaN();
inline constexpr Position kNowhere = {kNoCoordinate, kNoCoordinate, kNoCoordinate};

inline bool IsSomewhere(const Position& position) {
  return std::abs(position[0]) <= kMaxCoordinate && std::abs(position[1]) <= kMaxCoordinate &&
         std::abs(position[2]) <= kMaxCoordinate;
}

// Drawing programs count y downwards, and `Position` counts it upwards.
enum class Ordinate : bool { kUpwards, kDownwards };

// What the attributes of one node say about its place.
class Coordinates {
 public:
  // Whether `Set` has a use for this attribute. Names are in lower case.
  static bool Knows(std::string_view name);

  // "pos" takes "x,y[,z]", or one coordinate at a time.
  void Set(std::string_view name, std::string_view value, Ordinate ordinate = Ordinate::kUpwards);

  // Each is `kNowhere` unless the attributes gave all of it.
  Position InSpace() const { return IsSomewhere(space_) ? space_ : kNowhere; }
  // Longitude and latitude.
  Position OnGlobe() const;

 private:
  Position space_ = {kNoCoordinate, kNoCoordinate, 0};
  std::size_t next_axis_ = 0;
  double longitude_ = kNoCoordinate;
  double latitude_ = kNoCoordinate;
};

// From longitude and latitude, by Mercator's projection.
void ProjectOntoMap(std::span<Position> places);

// The positions in space, or on a map if more nodes have one there. Empty if no node has either.
std::vector<Position> ChoosePositions(std::span<const Coordinates> nodes);

}  // namespace stillwood::internal
