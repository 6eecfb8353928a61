// The members of MinDegree's register that the claims speak of.
#pragma once

#include "stillwood/min_degree.h"

namespace stillwood::prove {

using Register = MinDegree::Register;
using internal::fr::Rest;

inline Id ParentOf(const Register& reg) { return reg.tree.parent; }
inline bool IsBad(const Register& reg) { return reg.mark.good_since == kNoCount; }
inline bool Rests(const Register& reg) { return reg.state.holds<Rest>(); }

inline auto& Backbone(auto& reg) { return reg.backbone; }
inline auto& Failed(auto& reg) { return reg.wave.failed; }

// For a node at rest.
inline std::uint8_t Tries(const Register& reg) { return reg.state.get<Rest>().probe.tries; }
inline void SetTries(Register& reg, std::uint8_t tries) {
  reg.state.edit<Rest>().probe.tries = tries;
}

}  // namespace stillwood::prove
