// The switching layer as part of a phase, on the labels that a survey left.
#pragma once

#include "stillwood/internal/waves/wave.h"
#include "stillwood/switching.h"

namespace stillwood::internal {

inline constexpr auto kAllInSameWave = [](auto v) { return AllInSameWave(v); };
inline constexpr auto kRejectsLabels = []<class R>(View<R> v) {
  return !Switching::Accepts(v.Part(&R::tree)) || v->tree.root != v->order.root;
};

// Switching stops wherever the next wave has come near, so that wave finds a still tree.
template <class R>
constexpr auto SwitchingInWave(auto... requests) {
  return When(kAllInSameWave, FailIf(kRejectsLabels), Lift<&R::tree>(Switching::Rules()),
              requests...);
}

}  // namespace stillwood::internal
