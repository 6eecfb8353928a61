#include "stillwood/internal/subjects.h"

#include <algorithm>
#include <stdexcept>

#include "stillwood/examples/bfs_tree.h"
#include "stillwood/examples/colouring.h"
#include "stillwood/examples/independent_set.h"
#include "stillwood/examples/token_ring.h"
#include "stillwood/examples/tree_and_lead_as_printed.h"
#include "stillwood/internal/checks/checks.h"
#include "stillwood/internal/plant.h"
#include "stillwood/internal/subject_of.h"
#include "stillwood/min_degree.h"
#include "stillwood/nca.h"
#include "stillwood/retarget.h"

namespace stillwood::internal {
namespace {

using Made = absl::StatusOr<std::shared_ptr<AnyNetwork>>;

template <class P>
Subject TreeSubject(const std::string& name, void (*check)(const check::Job&)) {
  Subject subject = RunnableSubjectOf<P>(name);
  subject.plant = Plant<P>;
  subject.check = check;
  return subject;
}

template <class P>
Subject SubjectWithoutConstants(const std::string& name, void (*check)(const check::Job&)) {
  Subject subject = TreeSubject<P>(name, check);
  subject.make = MakeNetwork<P>;
  return subject;
}

Subject SwitchSubject() {
  Subject subject = TreeSubject<Retarget>("switch", check::CheckSwitch);
  subject.make = [](const Graph& graph, const Setting& setting) -> Made {
    return std::make_shared<Network<Retarget>>(graph, Retarget(setting.goal));
  };
  subject.takes_goal = true;
  subject.knows = Knowledge::kGraph;
  return subject;
}

Subject NcaSubject() {
  Subject subject = SubjectWithoutConstants<Nca>("nca", check::CheckNca);
  subject.checks_all_starts = false;
  subject.label_bits = [](const AnyNetwork& network, Node v) {
    return static_cast<const Network<Nca>&>(network)[v].label().length();
  };
  return subject;
}

Subject MinDegreeSubject(const std::string& name, MinDegree::Pace pace,
                         void (*check)(const check::Job&)) {
  Subject subject = TreeSubject<MinDegree>(name, check);
  subject.make = [pace](const Graph& graph, const Setting&) -> Made {
    return std::make_shared<Network<MinDegree>>(graph, MinDegree{pace});
  };
  subject.checks_all_starts = false;
  subject.bad_when = {{"mark.good_since", "-"}};
  return subject;
}

}  // namespace

const std::vector<Subject>& OurSubjects() {
  static const std::vector<Subject> subjects = {
      SubjectWithoutConstants<TreeAndLead>("tree-and-lead", check::CheckTreeAndLead),
      SubjectWithoutConstants<TreeAndLeadAsPrinted>("tree-and-lead-as-printed",
                                                    check::CheckTreeAndLeadAsPrinted),
      SwitchSubject(),
      NcaSubject(),
      MinDegreeSubject("stepwise", MinDegree::Pace::kStepwise, check::CheckStepwise),
      MinDegreeSubject("batch", MinDegree::Pace::kBatch, check::CheckBatch),
      SubjectOf<TokenRing>("token-ring"),
      SubjectOf<BfsTree>("bfs-tree"),
      SubjectOf<IndependentSet>("independent-set"),
      SubjectOf<Colouring>("colouring")};
  return subjects;
}

const Subject& OurSubject(std::string_view name) {
  const auto subject = std::ranges::find(OurSubjects(), name, &Subject::name);
  if (subject == OurSubjects().end()) throw std::out_of_range("no protocol has that name");
  return *subject;
}

}  // namespace stillwood::internal
