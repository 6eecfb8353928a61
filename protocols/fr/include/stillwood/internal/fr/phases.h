// The phases of FR improvement, over waves. lead.h gives their order.
#pragma once

#include "stillwood/internal/fr/batch/flood.h"
#include "stillwood/internal/fr/batch/grow.h"
#include "stillwood/internal/fr/batch/shed.h"
#include "stillwood/internal/fr/batch/shorten.h"
#include "stillwood/internal/fr/batch/straighten.h"
#include "stillwood/internal/fr/lead.h"
#include "stillwood/internal/fr/paper/certificate.h"
#include "stillwood/internal/fr/paper/chain.h"
#include "stillwood/internal/fr/paper/label.h"
#include "stillwood/internal/fr/paper/search.h"

namespace stillwood::internal::fr {

inline auto WaveRules(bool batch) {
  using enum Phase;
  return OverWaves<Register>(
      [batch](View v, Register& next) { return Lead(v, next, batch); },
      [](auto&&... arguments) { EnterPhase(arguments...); },
      During<kShed, kGuide>("shed", Shedding::Rules()), During<kGrow, kAdopt>("grow", GrowRules()),
      During<kFlood>("flood", Flooding::Rules()),
      During<kStraighten>("straighten", StraightenRules()),
      During<kSurvey>("survey", CensusRules()), During<kShorten>("shorten", Shortening::Rules()),
      During<kGraft, kRegraft>("graft", Grafting<Register>::Rules()),
      During<kMark, kRemark>("mark", MarkRules(batch)), During<kLabel>("label", LabelPhaseRules()),
      During<kSearch>("search", SearchRules()), During<kAsk>("ask", AskRules()),
      During<kPermute>("permute", PermuteRules()),
      During<kCertify>("certify", CertifyRules(/*with_labels=*/!batch)));
}

}  // namespace stillwood::internal::fr
