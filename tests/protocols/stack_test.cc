// The libraries on top of each other, and a user's protocol on top of each.
#include <gtest/gtest.h>

#include "stillwood/generate.h"
#include "stillwood/min_degree.h"
#include "stillwood/nca.h"
#include "stillwood/retarget.h"
#include "stillwood/tree_and_lead.h"
#include "tests/support/graphs.h"
#include "tests/support/runs.h"
#include "tests/support/script.h"

namespace stillwood {
namespace {

Id ParentIn(const TreeAndLead::Register& reg) { return reg.parent; }
Id ParentIn(const auto& reg) { return reg.tree.parent; }

// Each node learns the size of its subtree in the tree of `Lower`.
template <class Lower>
struct Sizes {
  struct Register {
    Lower::Register lower;
    Count size = 0;
    STILLWOOD_FIELDS(lower, size)
  };
  using View = stillwood::View<Register>;

  Lower lower;

  Register Clean(Id id) const { return {lower.Clean(id)}; }

  static Count DueSize(View v) {
    Count size = 1;
    for (const auto u : v.neighbors()) size += ParentIn(u->lower) == v.id() ? u->size : 0;
    return size;
  }

  auto Rules() const {
    return OnTopOf<&Register::lower>(lower,
                                     Rule(
                                         "Size", [](View v) { return v->size != DueSize(v); },
                                         [](View v, Register& next) { next.size = DueSize(v); }));
  }
};

template <class Lower>
void ExpectCountsOnTopOf(const Graph& graph, const Lower& lower) {
  Random random(1);
  for (const Daemon daemon : test::kDaemons) {
    Network<Sizes<Lower>> network(graph, {lower});
    ScrambleAll(network, random);
    for (int faults = 0; faults < 3; ++faults) {
      test::RunToSilence(network, {.daemon = daemon});
      EXPECT_EQ(network[0].size, graph.node_count());
      Scramble(network, random.Below(graph.node_count()), random);
    }
  }
}

// docs/examples/on_top.cc does the same for MinDegree.
TEST(Stack, AProtocolRunsOnTopOfEachLibrary) {
  const Graph graph = *Generate("preferential", 40, 1);
  Random random(1);
  ExpectCountsOnTopOf(graph, TreeAndLead{});
  ExpectCountsOnTopOf(graph, Retarget(test::RandomSpanningTree(graph, random)));
  ExpectCountsOnTopOf(graph, Nca{});
}

// Nca falls silent on whatever tree it is given.
TEST(Stack, StepwiseIsSilentOnlyOnLabelsThatAnswerAsNcasDo) {
  const Graph graph = *Generate("preferential", 30, 1);
  Network<MinDegree> network(graph, {MinDegree::Pace::kStepwise});
  Random random(1);
  for (int faults = 0; faults < 10; ++faults) {
    test::RunToSilence(network, {.daemon = Daemon::kCentral});
    Network<Nca> nca(graph);
    for (Node v = 0; v < graph.node_count(); ++v) {
      nca[v].tree = {network[v].tree.root, network[v].tree.parent, network[v].tree.distance};
    }
    test::RunToSilence(nca, {.daemon = Daemon::kCentral});
    for (Node u = 0; u < graph.node_count(); ++u) {
      for (Node v = 0; v < graph.node_count(); ++v) {
        ASSERT_EQ(IsAncestor(network[u].place().label, network[v].place().label),
                  IsAncestor(nca[u].label(), nca[v].label()));
      }
    }
    const Node v = random.Below(graph.node_count());
    network[v].labelling().place.label.codes.bits ^= absl::uint128{1} << 127;
    const Node checker = v == 0 ? v : NodeOf(network[v].tree.parent);
    EXPECT_EQ(test::Script(network).RuleOf(checker), "certify/Fail");
  }
}

TEST(Stack, ASearchRefusesACorruptLabel) {
  const Graph wheel = *Generate("wheel", 8, 1);
  Network<MinDegree> network(wheel, {MinDegree::Pace::kStepwise});
  test::Script script(network);
  const std::vector<Node> all = {0, 1, 2, 3, 4, 5, 6, 7};
  script.Drain(all, "search/Climb");
  ASSERT_EQ(network[3].wave.phase, internal::fr::Phase::kSearch);
  network[3].state.edit<internal::fr::Search>().place.label = network[4].place().label;
  script.Drain(all, "wave/Lead");
  EXPECT_TRUE(network[0].wave.failed);
}

}  // namespace
}  // namespace stillwood
