// FR improvement (Blin and Fraigniaud, section 4.4). From any state it falls silent on an FR-tree
// of each component, rooted at the least identity, whose degree is at most the optimum plus one.
#pragma once

#include <cstdint>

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
#include "stillwood/network.h"
#include "stillwood/tree.h"

namespace stillwood {

struct MinDegree {
  enum class Pace : std::uint8_t {
    kBatch,     // Ours: many swaps at once, each found and made where the excess is.
    kStepwise,  // The paper's: one chain of swaps for each search.
  };

  // Its member `tree`, a Switching::Register, is the output. The other members are internal.
  using Register = internal::fr::Register;
  using View = stillwood::View<Register>;

  Pace pace = Pace::kBatch;

  static Register Clean(Id id) { return {.backbone = Register::Election::Clean(id)}; }

  static bool IsBad(const Register& reg) { return reg.mark.bad(); }

  // The paper's local verifier. If every node accepts, the tree and its marks are an FR-tree.
  static bool Accepts(View v) { return internal::fr::Accepts(v); }

  auto Rules() const {
    namespace fr = internal::fr;
    using enum fr::Phase;
    using internal::During;
    return internal::OverWaves<Register>(
        [batch = pace == Pace::kBatch](View v, Register& next) { return fr::Lead(v, next, batch); },
        [](View v, Register& next) { fr::EnterPhase(v, next); },
        During<kShed, kGuide>("shed", fr::ShedRules()),
        During<kGrow, kAdopt>("grow", fr::GrowRules()),
        During<kStraighten>("straighten", fr::StraightenRules()),
        During<kSurvey>("survey", internal::SurveyRules<Register>()),
        During<kGraft>("graft", internal::GraftRules<Register>()),
        During<kMark, kRemark>("mark", fr::MarkRules()), During<kLabel>("label", fr::LabelRules()),
        During<kSearch>("search", fr::SearchRules()), During<kAsk>("ask", fr::AskRules()),
        During<kPermute>("permute", fr::PermuteRules()),
        During<kCertify>("certify", fr::CertifyRules()));
  }
};

// The parents and marks as they stand, which are a certified tree once the network is silent.
Tree TreeOf(const Network<MinDegree>& network);

// Compiled once, in the library.
extern template class internal::ProtocolMachine<MinDegree>;

}  // namespace stillwood
