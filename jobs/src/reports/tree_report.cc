#include "jobs/src/reports/tree_report.h"

#include <optional>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "jobs/src/files/inputs.h"

namespace stillwood::internal::jobs {
namespace {

void SetBound(const BoundProof& proof, const Explanation& why, bool is_proven, Report& report) {
  report.Set("bound_reason",
             is_proven ? std::optional(std::string(NameOf(proof.reason))) : std::nullopt);
  report.Set("bound_explanation", is_proven ? std::optional(why.text) : std::nullopt);
  if (!why.nodes.empty()) report.Set("bound_nodes", why.nodes);
}

void ReportDegree(const MdstResult& result, const Explanation& why, bool offers_search,
                  Report& report) {
  const std::optional<Certificate>& certificate = result.certificate;
  const bool is_bounded = certificate || !result.stopped;
  const Node bound = certificate ? certificate->lower_bound : result.proof.bound;
  const bool optimal = certificate && certificate->optimal;
  report.Set("lower_bound", is_bounded ? std::optional(bound) : std::nullopt);
  report.Set("optimal", optimal);
  SetBound(result.proof, why, is_bounded, report);
  report.Set("certified", certificate.has_value());
  const char* const standing = optimal       ? " (proven optimal)"
                               : certificate ? " (at most 1 above the optimum)"
                               : is_bounded  ? ""
                                             : " (uncertified: the best tree so far)";
  report.Say("degree", Grouped(result.degree) + standing);
  if (!is_bounded) return;
  report.Say("lower bound", Grouped(bound));
  if (result.proof.reason != BoundReason::kSize) report.Say("because", why.text);
  if (!offers_search || !certificate || optimal) return;
  report.Say("to settle", absl::StrCat("mdst --algorithm exact finds out whether degree ",
                                       Grouped(bound), " is possible"));
}

std::string StandingOfCaps(Node excess, Node bound) {
  if (excess == 0) return "met";
  const std::string exceeded = "exceeded by " + Grouped(excess);
  if (bound == 0) return exceeded + "; it is not proven that they cannot be met";
  return absl::StrCat("cannot be met; ", exceeded,
                      bound == excess ? ", which is the least possible"
                                      : ", and by " + Grouped(bound) + " at least in any tree");
}

void ReportCaps(const MdstResult& result, const Explanation& why, bool offers_search,
                Report& report) {
  const bool is_met = result.feasible == true;
  const bool is_least = result.depth_bound ? result.depth == result.depth_bound
                                           : result.weight == result.weight_bound;
  report.Set("lower_bound", nullptr);
  report.Set("optimal", is_met && is_least);
  SetBound(result.proof, why, result.feasible == false, report);
  report.Set("certified", is_met || !result.stopped);
  report.Set("feasible", result.feasible);
  report.Set("excess", result.excess);
  report.Set("excess_bound", result.proof.bound);
  report.Say("degree", Grouped(result.degree));
  report.Say("caps", StandingOfCaps(*result.excess, result.proof.bound));
  if (result.feasible == false) report.Say("because", why.text);
  if (offers_search && !result.feasible)
    report.Say("to settle", "mdst --algorithm exact finds out whether they can");
}

std::string BesideBound(const std::string& figure, const std::string& bound, bool meets) {
  return figure + (meets ? " (proven least)" : " (lower bound " + bound + ")");
}

std::string Decimal(double value) { return absl::StrFormat("%.12g", value); }

}  // namespace

Explanation Explain(const BoundProof& proof, const GraphFile& file) {
  Explanation why = {DescribeBound(proof, LabelsOf(file))};
  if (proof.reason != BoundReason::kSeparator) return why;
  for (const Node v : proof.nodes) why.nodes.push_back(file.names[v]);
  return why;
}

void ReportTree(const MdstResult& result, const Explanation& why, bool offers_search,
                Report& report) {
  report.Set("degree", result.degree);
  (result.excess ? ReportCaps : ReportDegree)(result, why, offers_search, report);

  report.Set("depth", result.depth);
  std::string depth = Grouped(result.depth);
  if (result.depth_bound) {
    report.Set("depth_bound", result.depth_bound);
    depth = BesideBound(depth, Grouped(*result.depth_bound), result.depth == result.depth_bound);
  }
  report.Say("depth", depth);

  if (!result.weight) return;
  report.Set("weight", result.weight);
  std::string weight = Decimal(*result.weight);
  if (result.weight_bound) {
    report.Set("weight_bound", result.weight_bound);
    weight =
        BesideBound(weight, Decimal(*result.weight_bound), result.weight == result.weight_bound);
  }
  report.Say("weight", weight);
}

}  // namespace stillwood::internal::jobs
