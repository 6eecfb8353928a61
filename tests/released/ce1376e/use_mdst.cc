#include "expect.h"
#include "stillwood/generate.h"
#include "stillwood/mdst.h"
#include "stillwood/trial.h"

using namespace stillwood;

int main() {
  for (const std::string_view family :
       {"grid", "road", "geometric", "uniform", "preferential", "gateways", "rmat", "path", "ring",
        "ladder", "star", "wheel", "hubs", "complete"}) {
    EXPECT(Generate(family, 20, 1).ok() && GraphFamilies().size() >= 14);
  }
  const Graph wheel = Generate("wheel", 12, 1).value();
  for (const auto algorithm : {Algorithm::kBatch, Algorithm::kStepwise, Algorithm::kSequential}) {
    const MdstResult result = MinimumDegreeTree(wheel, algorithm).value();
    EXPECT(result.degree <= 3 && result.components == 1 && result.seconds >= 0);
    EXPECT(result.certificate && result.certificate->lower_bound == 2);
    EXPECT(result.protocol.has_value() == (algorithm != Algorithm::kSequential));
  }
  const TrialOptions options = {
      .daemon = Daemon::kConcurrent,
      .threads = 2,
      .seed = 3,
      .random_start = false,
      .from = MinimumDegreeTree(wheel)->tree,
      .faults = 2,
      .events = {{{Event::Kind::kCorrupt, 0}}},
      .check_history = true,
      .max_moves = 1'000'000,
      .should_stop = [] { return false; },
      .progress = [](const Progress& p) { EXPECT(p.moves < 1000000 && p.degree < 12U); }};
  const TrialStats stats =
      MinimumDegreeTree(wheel, Algorithm::kBatch, options)->protocol.value_or(TrialStats());
  const Recovery recovery = stats.recovery.value_or(Recovery());
  EXPECT(stats.run.silent && stats.register_bits > 0);
  EXPECT(recovery.moves > 0 && recovery.seconds >= 0 && recovery.edges_changed < 12);
}
