#include "checker/src/assumptions.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"

namespace stillwood::internal::check {
namespace {

std::string StartsInDomains(const Model& model, const Machine& machine) {
  const auto all = std::ranges::find_if(model.domains, [](const Domain& d) { return !d.keep; });
  if (all == model.domains.end()) return kChosenStarts;
  std::vector<std::string> identities;
  std::vector<std::string> numbers;
  const bool up_to_n = all->most == machine.layout().node_count();
  for (const Field& field : machine.schema().fields) {
    if (field.has_exact_domain() || (field.kind == FieldKind::kId && all->is_whole)) continue;
    (up_to_n || field.kind == FieldKind::kId ? identities : numbers).push_back(field.name);
  }
  std::vector<std::string> limits;
  if (!identities.empty()) limits.push_back(absl::StrJoin(identities, ", ") + " up to n");
  if (!numbers.empty()) {
    limits.push_back(absl::StrCat(absl::StrJoin(numbers, ", "), " up to ", all->most));
  }
  return limits.empty() ? "" : "starts with " + absl::StrJoin(limits, " and ");
}

std::string WhichStarts(const Model& model, const Machine& machine) {
  std::string starts = StartsInDomains(model, machine);
  const char* link = starts.empty() ? "starts where " : " where ";
  for (const Property& property : model.start_where) {
    absl::StrAppend(&starts, std::exchange(link, " and "), property.name);
  }
  return starts;
}

}  // namespace

void StateAssumptions(const Model& model, const Machine& machine, const CheckOptions& options,
                      CheckResult& result) {
  result.only_from = WhichStarts(model, machine);
  if (result.outcome != CheckResult::Outcome::kHolds) return;
  const auto assume = [&](bool needed, const std::string& sentence) {
    if (needed) result.assumes.push_back(sentence);
  };
  assume(true, "a move reads its neighbours and writes in one atomic step");
  assume(options.daemon == Daemon::kCentral, "the daemon is central: one node moves at a time");
  assume(options.daemon == Daemon::kLocallyCentral,
         "the daemon is locally central: neighbours never move together");
  assume(options.daemon == Daemon::kSynchronous,
         "the daemon is synchronous: all enabled nodes move together");
  assume(options.fairness == Fairness::kWeak, "weak fairness: a node that stays enabled moves");
  const bool is_strong = options.fairness == Fairness::kStrong;
  assume(is_strong,
         "strong fairness: a rule that is enabled at a node again and again fires there");
  assume(is_strong && std::ranges::any_of(
                          machine.rule_names(),
                          [](const std::string& name) { return name.find('+') != name.npos; }),
         "fairness counts a move in two layers at once as a rule of its own");
  assume(machine.is_randomized(),
         "the daemon cannot foresee coins, and runs of probability 0 do not count");

  assume(true, "faults come before the run, and leave each field within its domain");
  assume(!result.only_from.empty(), kRunsGoOnly + ("from " + result.only_from));
  assume(std::ranges::any_of(model.domains, &Domain::is_whole) &&
             std::ranges::count(machine.schema().fields, FieldKind::kId, &Field::kind) != 0,
         "one false identity below, above and between each two real ones stands for all");

  const bool converges = model.converges_to != nullptr;
  assume(!converges && !model.silent_on, "not asked: that a run comes to a legal state");
  assume(!converges && model.silent_on, "not asked: closure, that no step leaves a legal state");
  assume(converges && !model.silent_on && model.recurs.empty(),
         "not asked: progress, that every node of a legal run has its turn; see Recurs");
  result.assumes.insert(result.assumes.end(), kOfOneNetwork.begin(), kOfOneNetwork.end());
}

}  // namespace stillwood::internal::check
