// Label: the rules of the NCA layer, run once from the root down on the sizes that a survey left.
#pragma once

#include "stillwood/internal/fr/register.h"

namespace stillwood::internal::fr {

constexpr auto LabelRules() {
  return InOrder(HandoutRules<Register>(),
                 Rule(
                     "Label",
                     [](View v) {
                       return !At(Stage::kFinished, v) && v->nca.handout.child == kNoId &&
                              ParentIsDown(v);
                     },
                     [](View v, Register& next) {
                       next.nca.place = DuePlace(v);
                       next.wave.stage = Stage::kFinished;
                     })
                     .Wakes(kWakesChildren),
                 Report(kIsFinished), GiveUp());
}

}  // namespace stillwood::internal::fr
