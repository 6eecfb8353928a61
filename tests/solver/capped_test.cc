// Roots, caps, depth and weight, against a list of all forests.
#include <gmock/gmock.h>

#include <algorithm>
#include <array>
#include <limits>
#include <map>
#include <set>

#include "graph/src/forest/forest.h"
#include "solver/src/conclude.h"
#include "solver/src/weight/least_weight.h"
#include "stillwood/mdst.h"
#include "tests/support/graphs.h"

namespace stillwood {
namespace {

constexpr double kNever = std::numeric_limits<double>::infinity();

struct Instance {
  Graph graph;
  TreeOptions wanted;

  Node CapOf(Node v) const {
    if (!wanted.has_caps()) return 0;
    return wanted.caps.contains(v) ? wanted.caps.at(v) : wanted.max_degree.value_or(100);
  }
};

struct Measured {
  std::vector<Node> degrees;
  // Without caps, the degree.
  Node excess = 0;
  Node depth = 0;
  double weight = 0;
};

Measured MeasureTree(const Instance& instance, const Tree& tree) {
  const std::vector<Edge> edges = instance.graph.Edges();
  Measured measured = {test::TreeDegrees(tree)};
  for (Node v = 0; v < tree.parent.size(); ++v) {
    const Node degree = measured.degrees[v];
    measured.excess = std::max(measured.excess, degree - std::min(degree, instance.CapOf(v)));
    Node hops = 0;
    for (Node u = v; tree.parent[u] != kNoNode; u = tree.parent[u]) ++hops;
    measured.depth = std::max(measured.depth, hops);
    if (hops == 0 || instance.wanted.weight.empty()) continue;
    const Edge edge = {std::min(v, tree.parent[v]), std::max(v, tree.parent[v])};
    const auto place = std::ranges::lower_bound(edges, edge) - edges.begin();
    measured.weight += instance.wanted.weight[static_cast<std::size_t>(place)];
  }
  return measured;
}

// The chosen roots, and the least node of each component that has none.
std::set<Node> RootsOf(const Instance& instance) {
  Random random(0);
  const std::vector<Node> least =
      internal::TopsOf(test::RandomSpanningTree(instance.graph, random).parent);
  std::set<Node> roots(least.begin(), least.end());
  for (const Node root : instance.wanted.root) roots.erase(least[root]);
  roots.insert(instance.wanted.root.begin(), instance.wanted.root.end());
  return roots;
}

void ListForests(const Graph& graph, const std::set<Node>& roots, Node v, Tree& tree,
                 std::vector<Tree>& forests) {
  if (v == graph.node_count()) return forests.push_back(tree);
  if (roots.contains(v)) return ListForests(graph, roots, v + 1, tree, forests);
  for (const Node parent : graph.neighbors(v)) {
    Node top = parent;
    while (tree.parent[top] != kNoNode) top = tree.parent[top];
    if (top == v) continue;
    tree.parent[v] = parent;
    ListForests(graph, roots, v + 1, tree, forests);
    tree.parent[v] = kNoNode;
  }
}

Instance RandomInstance(Random& random) {
  constexpr std::size_t kMostEdges = 15;
  Graph graph;
  do {
    graph = random.OneIn(6)
                ? test::DisjointUnion(test::RandomConnectedGraph(1 + random.Below(4), random),
                                      test::RandomConnectedGraph(5, random))
                : test::RandomConnectedGraph(9 - random.Below(1 + random.Below(9)), random);
  } while (graph.edge_count() > kMostEdges);
  const Node n = graph.node_count();
  Instance instance = {test::ShuffleIds(graph, random), {}};
  TreeOptions& wanted = instance.wanted;
  for (Node left = random.Below(4); left > 0; --left) wanted.root.push_back(random.Below(n));
  if (!random.OneIn(4)) wanted.max_degree = 2 + random.Below(2) - Node{random.OneIn(16)};
  for (Node left = random.Below(2) * random.Below(n); left > 0; --left)
    wanted.caps[random.Below(n)] = 1 + random.Below(3);
  if (random.OneIn(4)) wanted.minimize = Minimize::kDepth;
  if (random.OneIn(2)) return instance;
  wanted.minimize = Minimize::kWeight;
  // Whole, decimal or neither, with many ties or few, and some negative.
  const double unit = std::array{1.0, 0.125, 1 / 3e5}[random.Below(3)];
  const std::uint32_t values = random.OneIn(2) ? 4 : 1000;
  const double shift = random.OneIn(3) ? values / 2.0 : 0;
  wanted.weight.resize(graph.edge_count());
  for (double& weight : wanted.weight) weight = (random.Below(values) - shift) * unit;
  return instance;
}

class AllForests {
 public:
  explicit AllForests(const Instance& instance) : instance_(instance) {
    Tree empty = {std::vector(instance.graph.node_count(), kNoNode)};
    ListForests(instance.graph, RootsOf(instance), 0, empty, trees_);
    for (const Tree& tree : trees_) {
      measures_.push_back(MeasureTree(instance, tree));
      least_excess_ = std::min(least_excess_, measures_.back().excess);
    }
  }

  Node least_excess() const { return least_excess_; }
  const Tree& Any(Random& random) const {
    return trees_[random.Below(static_cast<Node>(trees_.size()))];
  }

  // All that holds of a result, whoever found its tree.
  void ExpectTrue(const MdstResult& result) const {
    ASSERT_EQ(std::ranges::count(trees_, result.tree.parent, &Tree::parent), 1);
    const Measured own = MeasureTree(instance_, result.tree);
    ASSERT_EQ(result.degree, test::MaxDegree(result.tree));
    ASSERT_EQ(result.depth, own.depth);
    ASSERT_NEAR(result.weight.value_or(0), own.weight, 1e-12);
    ASSERT_EQ(result.components, internal::CountComponents(instance_.graph));
    ASSERT_LE(result.depth_bound.value_or(0), Least(own, &Measured::depth));
    ASSERT_LE(result.weight_bound.value_or(-kNever), Least(own, &Measured::weight) + 1e-12);

    ASSERT_LE(result.proof.bound, least_excess_);
    if (result.proof.reason != BoundReason::kSearch && !result.stopped) {
      ASSERT_EQ(VerifyBound(instance_.graph, instance_.wanted, result.proof), absl::OkStatus());
    }
    if (!instance_.wanted.has_caps()) return;
    ASSERT_EQ(result.excess, own.excess);
    ASSERT_EQ(result.feasible == true, own.excess == 0);
    ASSERT_EQ(result.feasible == false, result.proof.bound > 0);
  }

  // Among the forests that pass the caps by no more than `own` does, node by node.
  template <class Figure>
  Figure Least(const Measured& own, Figure Measured::* figure) const {
    Figure least = own.*figure;
    for (const Measured& other : measures_) {
      bool is_within = true;
      for (Node v = 0; v < own.degrees.size(); ++v) {
        const Node cap = instance_.wanted.has_caps() ? instance_.CapOf(v) : own.excess;
        is_within &= other.degrees[v] <= std::max(cap, own.degrees[v]);
      }
      if (is_within) least = std::min(least, other.*figure);
    }
    return least;
  }

 private:
  const Instance& instance_;
  std::vector<Tree> trees_;
  std::vector<Measured> measures_;
  Node least_excess_ = kNoNode;
};

TEST(Capped, SequentialAndVerifyAgreeWithBruteForce) {
  std::map<BoundReason, int> reasons;
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance instance = RandomInstance(random);
    const auto& [graph, wanted] = instance;
    const AllForests all(instance);
    TrialOptions options;
    if (random.OneIn(3))
      options.from = random.OneIn(2) ? all.Any(random) : test::RandomSpanningTree(graph, random);
    const MdstResult found =
        MinimumDegreeTree(graph, wanted, Algorithm::kSequential, options).value();
    ASSERT_NO_FATAL_FAILURE(all.ExpectTrue(found));
    ASSERT_LE(MeasureTree(instance, found.tree).excess, found.proof.bound + 1);
    ASSERT_EQ(found.certificate.has_value(), !wanted.has_caps());
    if (found.feasible == false) ++reasons[found.proof.reason];

    const MdstResult again = AssessTree(graph, found.tree, wanted).value();
    ASSERT_NO_FATAL_FAILURE(all.ExpectTrue(again));
    ASSERT_EQ(again.certificate.has_value(), !wanted.has_caps());
    const Tree& foreign = all.Any(random);
    const MdstResult judged = AssessTree(graph, foreign, wanted).value();
    ASSERT_EQ(judged.tree, foreign);
    ASSERT_NO_FATAL_FAILURE(all.ExpectTrue(judged));
  }
  EXPECT_GT(reasons[BoundReason::kSeparator], 100);
  EXPECT_GT(reasons[BoundReason::kCutNode] + reasons[BoundReason::kEndBlocks], 0);
}

TEST(Capped, ExactFindsTheLeastExcessDepthAndWeight) {
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    SCOPED_TRACE(seed);
    Random random(~seed);
    const Instance instance = RandomInstance(random);
    const AllForests all(instance);
    const absl::StatusOr<MdstResult> found = MinimumDegreeTree(
        instance.graph, instance.wanted, Algorithm::kExact, {.from = all.Any(random)});
    if (absl::IsUnimplemented(found.status())) GTEST_SKIP() << "built without CaDiCaL";
    ASSERT_NO_FATAL_FAILURE(all.ExpectTrue(found.value()));
    const Measured own = MeasureTree(instance, found->tree);
    ASSERT_EQ(own.excess, all.least_excess());
    ASSERT_EQ(found->proof.bound, all.least_excess());
    // ExpectTrue has held the bounds against the optimum.
    ASSERT_EQ(found->depth_bound.value_or(found->depth), found->depth);
    ASSERT_EQ(found->weight_bound, found->weight);
  }
}

// By itself, with no bound or heuristic to spare it the work.
TEST(Capped, BranchingFindsATreeExactlyIfThereIsOne) {
  int found = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Instance instance = RandomInstance(random);
    auto& [graph, wanted] = instance;
    if (internal::CountComponents(graph) != 1 || graph.node_count() < 3) continue;
    wanted = {.max_degree = 2, .caps = wanted.caps};
    const std::function<bool()> never;
    internal::WorkLimit limit(std::numeric_limits<std::int64_t>::max(), never);
    const internal::SearchResult search =
        BranchForTree(graph, internal::Problem::Of(graph, wanted)->caps(), limit);
    using enum internal::SearchResult::Outcome;
    ASSERT_EQ(search.outcome, AllForests(instance).least_excess() == 0 ? kFound : kImpossible);
    if (search.outcome != kFound) continue;
    ++found;
    const Tree tree =
        internal::CompleteToSpanningForest(test::MakeGraph(graph.node_count(), search.edges),
                                           std::vector(graph.node_count(), kNoNode));
    ASSERT_EQ(AssessTree(graph, tree, wanted).value().feasible, true);
  }
  EXPECT_GT(found, 100);
}

TEST(Capped, StoppedAtAnyMomentClaimsNoMoreThanItKnows) {
  int stopped_with_gap = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed << 32);
    const Instance instance = RandomInstance(random);
    int left = static_cast<int>(random.Below(6));
    const absl::StatusOr<MdstResult> found =
        MinimumDegreeTree(instance.graph, instance.wanted, Algorithm::kExact,
                          {.should_stop = [&] { return left-- == 0; }});
    if (absl::IsUnimplemented(found.status())) continue;
    ASSERT_NO_FATAL_FAILURE(AllForests(instance).ExpectTrue(found.value()));
    ASSERT_EQ(found->stopped, left < 0);
    stopped_with_gap += found->weight_bound < found->weight ? 1 : 0;
  }
  EXPECT_GT(stopped_with_gap, 10);
}

// A wrong claim must never pass, whatever is changed in a true one.
TEST(Capped, NoSpoiledProofPasses) {
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    Random random(seed);
    const Instance instance = RandomInstance(random);
    const auto& [graph, wanted] = instance;
    const internal::Problem problem = internal::Problem::Of(graph, wanted).value();
    BoundProof proof = MinimumDegreeTree(graph, wanted, Algorithm::kSequential).value().proof;
    proof.bound = AllForests(instance).least_excess() + 1;
    for (int trial = 0; trial < 8; ++trial) {
      for (proof.count = 0; proof.count <= graph.node_count(); ++proof.count) {
        ASSERT_FALSE(VerifyBound(graph, wanted, problem.WithCapsAndRoots(proof)).ok()) << seed;
      }
      proof.reason = static_cast<BoundReason>(random.Below(7));
      for (std::vector<Node>* nodes : {&proof.nodes, &proof.others}) {
        nodes->resize(random.Below(4));
        for (Node& v : *nodes) v = random.Below(graph.node_count());
      }
    }
  }
}

// The solver's FR-tree stands in for that of a protocol.
TEST(Capped, ARunIsConcludedOnlyWithinTheCapsOrOnAnFrTree) {
  int refused = 0;
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Instance instance = RandomInstance(random);
    auto& [graph, wanted] = instance;
    wanted = {{random.Below(graph.node_count())}, wanted.max_degree.value_or(3), wanted.caps};
    const AllForests all(instance);
    const auto conclude = [&](const Tree& tree) {
      return internal::ConcludeRun(instance.graph, instance.wanted,
                                   {.tree = tree, .protocol = TrialStats()});
    };
    Tree tree =
        internal::LowerExcess(internal::Problem::Of(graph, wanted).value(), nullptr, {}).value();
    const MdstResult result = conclude(tree).value();
    ASSERT_EQ(result.tree.parent, tree.parent);
    ASSERT_NO_FATAL_FAILURE(all.ExpectTrue(result));
    tree.bad.flip();
    ASSERT_EQ(absl::IsInternal(conclude(tree).status()), result.excess > 0U);
    refused += result.excess > 0U ? 1 : 0;
  }
  EXPECT_GT(refused, 50);
}

}  // namespace
}  // namespace stillwood
