#include "stillwood/internal/fr/epoch.h"

#include <algorithm>

#include "absl/container/inlined_vector.h"

namespace stillwood::internal::fr {
namespace {

using Priorities = absl::InlinedVector<std::uint64_t, 16>;

// A priority ends in the identity that it belongs to.
Id Threshold(Priorities& zones, Count places) {
  if (zones.size() <= places || places == 0) return kNoId;
  auto* const last = zones.begin() + (places - 1);
  std::nth_element(zones.begin(), last, zones.end());
  return static_cast<Id>(*last & kNoCount);
}

}  // namespace

Id LastReleased(View v) {
  Priorities zones;
  ForEachChild(v, [&](Neighbor u) {
    if (At(Stage::kUp, u)) zones.push_back(Priority(u.id(), v));
  });
  return Threshold(zones, Excess(v));
}

Id LastGranted(View v) {
  Priorities zones;
  if (ClaimsOwnRoom(v)) zones.push_back(Priority(v->zone.top, v));
  for (const Neighbor u : v.neighbors()) {
    if (Claims(u, v)) zones.push_back(Priority(u->zone.top, v));
  }
  return Threshold(zones, Cap(v) - v->degree);
}

}  // namespace stillwood::internal::fr
