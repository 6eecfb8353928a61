// The phases of FR improvement, over waves. lead.h gives their order.
#pragma once

#include "stillwood/internal/fr/certificate.h"
#include "stillwood/internal/fr/chain.h"
#include "stillwood/internal/fr/grow.h"
#include "stillwood/internal/fr/label.h"
#include "stillwood/internal/fr/lead.h"
#include "stillwood/internal/fr/mark.h"
#include "stillwood/internal/fr/search.h"
#include "stillwood/internal/fr/shed.h"
#include "stillwood/internal/fr/straighten.h"
#include "stillwood/internal/waves/graft.h"
#include "stillwood/internal/waves/survey.h"

namespace stillwood::internal::fr {

inline auto WaveRules(bool batch) {
  using enum Phase;
  return OverWaves<Register>(
      [batch](View v, Register& next) { return Lead(v, next, batch); },
      [](View v, Register& next) { EnterPhase(v, next); },
      During<kShed, kGuide>("shed", ShedRules()), During<kGrow, kAdopt>("grow", GrowRules()),
      During<kStraighten>("straighten", StraightenRules()),
      During<kSurvey>("survey", SurveyRules<Register>()),
      During<kGraft>("graft", GraftRules<Register>()), During<kMark, kRemark>("mark", MarkRules()),
      During<kLabel>("label", LabelRules()), During<kSearch>("search", SearchRules()),
      During<kAsk>("ask", AskRules()), During<kPermute>("permute", PermuteRules()),
      During<kCertify>("certify", CertifyRules()));
}

}  // namespace stillwood::internal::fr
