#include "stillwood/internal/checks/checks.h"

#include <algorithm>
#include <array>

#include "absl/strings/str_cat.h"
#include "stillwood/internal/checks/job.h"

namespace stillwood::internal::check {
namespace {

struct Subject {
  std::string_view name;
  void (*check)(const Job&);
  // Whether its registers are small enough to try every start.
  bool has_domain = false;
};

constexpr std::array kSubjects = {
    Subject{"tree-and-lead", CheckTreeAndLead, true},
    Subject{"tree-and-lead-as-printed", CheckTreeAndLeadAsPrinted, true},
    Subject{"switch", CheckSwitch, true},
    Subject{"nca", CheckNca},
    Subject{"stepwise", CheckStepwise},
    Subject{"batch", CheckBatch},
};

}  // namespace

std::vector<std::string_view> CheckedProtocols() {
  std::vector<std::string_view> names(kSubjects.size());
  std::ranges::transform(kSubjects, names.begin(), &Subject::name);
  return names;
}

bool DrawsSamples(std::string_view protocol, const SweepOptions& options) {
  return options.samples || std::ranges::none_of(kSubjects, [&](const Subject& subject) {
           return subject.name == protocol && subject.has_domain;
         });
}

absl::StatusOr<SweepResult> CheckProtocol(std::string_view protocol, const SweepOptions& options) {
  const auto* const subject = std::ranges::find(kSubjects, protocol, &Subject::name);
  if (subject == kSubjects.end()) {
    return absl::InvalidArgumentError(absl::StrCat("no protocol is named ", std::string(protocol)));
  }
  if (options.requests && subject->check != CheckSwitch) {
    return absl::InvalidArgumentError("only switch takes requests");
  }
  if (options.samples == 0U || options.requests == 0U) {
    return absl::InvalidArgumentError("a check needs at least one sample, and one request");
  }
  Sweep sweep(options.search, DrawsSamples(protocol, options), options.progress);
  Random random(options.seed);
  return sweep.Run(options.nodes,
                   [&](const Graph& graph) { subject->check({graph, options, sweep, random}); });
}

}  // namespace stillwood::internal::check
