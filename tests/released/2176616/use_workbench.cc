// Parameters, domains, lists, anonymous views, choices, the checker's times, and the examples.
#include <cmath>
#include <cstdint>
#include <ranges>
#include <stdexcept>
#include <vector>

#include "expect.h"
#include "stillwood/check.h"
#include "stillwood/corrupt.h"
#include "stillwood/domains.h"
#include "stillwood/examples/dfs_tree.h"
#include "stillwood/examples/herman.h"
#include "stillwood/examples/k_state_ring.h"
#include "stillwood/examples/matching.h"
#include "stillwood/examples/shortest_paths.h"
#include "stillwood/examples/unison.h"
#include "stillwood/list_fields.h"
#include "stillwood/parameters.h"
#include "stillwood/rules.h"
#include "stillwood/run.h"

using namespace stillwood;
using Outcome = CheckResult::Outcome;

// Each node points at a neighbour, and tosses until it has a side. The daemon picks the neighbour,
// and which of the two comes first.
struct Chooser {
  struct Register {
    NeighborPointer chosen = {};
    std::int32_t side = 0;
    Count spare = kNoCount;
    STILLWOOD_FIELDS(chosen, side, spare)
  };
  using View = AnonymousView<Register>;

  int reach = 1;
  STILLWOOD_PARAMETERS(reach)

  static Register Clean() { return {}; }

  void DeclareDomains(FieldDomains& domains, const Register& r) const {
    domains.Range(r.side, -reach, reach);
    domains.RangeOrNone(r.spare, 0, 0);
  }

  static bool Accepts(View v) { return v->chosen && v->side != 0; }

  static constexpr auto Rules() {
    return InAnyOrder(
        RuleForSome(
            "Choose", [](View v, View::Neighbor) { return !v->chosen; },
            [](View, View::Neighbor u, Register& next) { next.chosen = u; }),
        RandomRule(
            "Toss", [](View v) { return v->side == 0; },
            [](View, Register& next, Coins& coins) { next.side = coins.Flip() ? 1 : 0; }));
  }
};
static_assert(Protocol<Chooser>);
static_assert(std::ranges::random_access_range<Chooser::View::Neighbors>);

// A light blinks for ever at the first node, and the others go out.
struct Blinker {
  struct Register {
    bool lit = false;
    STILLWOOD_FIELDS(lit)
  };
  using View = AnonymousView<Register>;

  NamedNode first = NamedNode(0);

  bool Accepts(View v) const { return first.Is(v) || !v->lit; }
  auto Rules() const {
    return Rule(
        "Flip", [this](View v) { return first.Is(v) || v->lit; },
        [](View v, Register& next) { next.lit = !v->lit; });
  }
};

void UseLists() {
  BoundedSequence<std::uint8_t, 3> word;
  const auto blank = word;
  word.push_back(1);
  word.push_back(2);
  word.push_back(3);
  word.pop_front();
  word.pop_back();
  word[0] += 2;
  EXPECT(word.size() == 1 && *word.begin() == 4 && word.end() - word.begin() == 1);
  EXPECT(blank.empty() && blank < word && blank != word);
  PerNeighbor<bool, 2> heard;
  heard[1] = true;
  EXPECT(!heard[0] && heard != PerNeighbor<bool, 2>());
}

void UseViewsAndParameters(const Graph& path, const Graph& ring) {
  const Network<Chooser> network(path);
  const auto middle = network.view(1);
  const NeighborPointer last = middle.AtPort(1);
  EXPECT(last && !NeighborPointer() && network.view(2) == last && !middle.AtPort(2));
  EXPECT(middle.PortOf(last) == 1 && middle.Find(last)->side == 0);
  EXPECT(middle.neighbors().size() == 2 && middle.neighbors().begin()[1]->spare == kNoCount);
  EXPECT(network.CountNodes([](auto v) { return v.degree() == 1; }) == 2);

  EXPECT(NamedNode(1).Is(middle) && !NamedNode(1).Is(middle.AtPort(0)));
  const NodeInputs input({-1, 5, 2});
  EXPECT(input(middle) == 5 && input(middle.AtPort(1)) == 2 && NodeInputs()(middle) == 0);
  EXPECT(input.least() == -1 && input.most() == 5);
  const EdgeWeights weight(path, {3, 4});
  EXPECT(weight(middle, last) == 4 && weight.least() == 3 && weight.most() == 4);
  EXPECT(EdgeWeights()(middle, last) == 1);
  const BackPorts back_port(path);
  EXPECT(back_port(middle, last) == 0 && back_port.max_degree() == 2 && back_port.is_connected());

  EXPECT(!OrientedRing::Of(path).ok());
  const OrientedRing way = OrientedRing::Of(ring).value();
  const Network<Chooser> round(ring);
  EXPECT(NamedNode(4).Is(way.Before(round.view(0))) && NamedNode(1).Is(way.After(round.view(0))));
}

void UseDomainsAndChoices(const Graph& path, const Graph& edge) {
  Network<Chooser> network(path, {.reach = 2});
  Random random(1);
  for (const Daemon daemon : {Daemon::kConcurrent, Daemon::kSynchronous, Daemon::kCentral}) {
    ScrambleAll(network, random);
    EXPECT(network.Everywhere([](auto v) { return v->side >= -2 && v->side <= 2; }));
    EXPECT(network.Everywhere([](auto v) { return v->spare == 0 || v->spare == kNoCount; }));
    EXPECT(network.Everywhere([](auto v) { return !v->chosen || v.Find(v->chosen); }));
    EXPECT(Run(network, {.daemon = daemon, .threads = 2}).value().silent);
    EXPECT(network.Everywhere(Chooser::Accepts));
  }

  bool refused = false;
  try {
    const Network<Chooser> empty_domain(path, {.reach = -1});
  } catch (const std::invalid_argument&) {
    refused = true;
  }
  EXPECT(refused);

  Checker<Chooser> checker(edge);
  checker.StartFromAll();
  checker.SilentOn([](const auto& all) { return all.Everywhere(Chooser::Accepts); });
  const CheckResult result =
      checker.Check({.daemon = Daemon::kCentral, .measure_time = true}).value();
  EXPECT(result.outcome == Outcome::kHolds && result.only_from.empty() && !result.worst_steps);
  // Each node chooses once, and tosses twice on average.
  EXPECT(std::abs(result.expected_steps.value_or(0) - 6) < 0.01);
}

void UseFairnessAndLiveness(const Graph& edge) {
  Checker<Blinker> checker(edge);
  checker.StartFromAll();
  checker.ConvergesTo([](const auto& all) { return all.protocol().Accepts(all.view(1)); });
  checker.Recurs("the first is lit", [](const auto& all) { return all[0].lit; });
  const CheckResult fair = checker
                               .Check({.daemon = Daemon::kCentral,
                                       .max_states = 1000,
                                       .should_stop = {},
                                       .fairness = Fairness::kWeak,
                                       .measure_time = true,
                                       .max_indexed_states = 1000})
                               .value();
  EXPECT(fair.outcome == Outcome::kHolds && fair.worst_rounds == 1U && !fair.worst_steps);

  const CheckResult unfair = checker.Check({.fairness = Fairness::kNone}).value();
  EXPECT(unfair.outcome == Outcome::kViolated && unfair.violation.starts_with("livelock"));
  EXPECT(unfair.counterexample.value_or(Counterexample()).loop_start);

  checker.RecursAtEachNode("is lit", [](const auto& all, Node v) { return all[v].lit; });
  EXPECT(checker.Check().value().violation.starts_with("liveness"));
}

void UseExamples(const Graph& ring) {
  KStateRing dijkstra = KStateRing::For(5);
  dijkstra.k = 5;
  dijkstra.root = NamedNode(0);
  dijkstra.ring = OrientedRing::Of(ring).value();
  Checker<KStateRing> checker(ring, dijkstra);
  checker.StartFromAll();
  checker.ConvergesTo([](const auto& all) { return all.protocol().Legal(all); });
  KStateRing::Specify(checker);
  const CheckResult result = checker.Check().value();
  EXPECT(result.outcome == Outcome::kHolds && result.worst_steps == 24U);

  // The commands run the rest. Here their parameters are set, as a user's own Network needs.
  Herman herman = Herman::For(5).value();
  herman.ring = dijkstra.ring;
  EXPECT(!Herman::For(4).ok() && Herman::kDefaultDaemon == Daemon::kSynchronous);
  Unison unison = Unison::For(5);
  EXPECT(unison.period > 25 && !Unison::kFallsSilent);
  unison.period = 30;
  EXPECT(Matching::kDefaultDaemon == Daemon::kCentral);
  ShortestPaths paths = ShortestPaths::For(5);
  paths.root = NamedNode(2);
  paths.weight = EdgeWeights(ring, {1, 2, 3, 4, 5});
  EXPECT(paths.CheckParameters().ok());
  DfsTree dfs = DfsTree::For(5);
  dfs.root = NamedNode(2);
  dfs.back_port = BackPorts(ring);
  EXPECT(dfs.CheckParameters().ok());
}
static_assert(Protocol<Herman> && Protocol<Unison> && Protocol<Matching>);
static_assert(Protocol<ShortestPaths> && Protocol<DfsTree>);

int main() {
  const Graph edge = Graph::FromEdges(2, std::vector<Edge>{{0, 1}}).value();
  const Graph path = Graph::FromEdges(3, std::vector<Edge>{{0, 1}, {1, 2}}).value();
  const Graph ring =
      Graph::FromEdges(5, std::vector<Edge>{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}}).value();
  UseLists();
  UseViewsAndParameters(path, ring);
  UseDomainsAndChoices(path, edge);
  UseFairnessAndLiveness(edge);
  UseExamples(ring);
}
