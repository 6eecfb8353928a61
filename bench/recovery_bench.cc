// What faults cost a silent network: `recovery_bench FAMILY N` prints one JSON object. Every fault
// strikes the same tree, since the registers are put back after each. `recovery_bench cuts FILE
// [CAP]` cuts links of that network one after another, and prints the moves of each repair.
#include <algorithm>
#include <chrono>
#include <cstdint>
#include <iostream>
#include <iterator>
#include <optional>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "bench/baselines.h"
#include "graph/src/forest/forest.h"
#include "graph/src/forest/low_points.h"
#include "runtime/src/live/changing_run.h"
#include "stillwood/corrupt.h"
#include "stillwood/generate.h"
#include "stillwood/internal/fr/repair/border.h"
#include "stillwood/io/graph_file.h"
#include "stillwood/min_degree.h"
#include "stillwood/verify.h"

namespace stillwood::bench {
namespace {

using enum Event::Kind;

constexpr std::size_t kFaults = 200;
// On a larger network a wave takes seconds, and so may a repair that fails. There both are stopped,
// and a repair that passes so many moves counts as a wave.
constexpr Node kMostNodesForWaves = 100'000;
constexpr std::uint64_t kMostLocalMoves = 200'000;
constexpr MinDegree kLocal = {.repair = MinDegree::Repair::kLocal};

void Require(const absl::Status& status) {
  if (!status.ok()) throw std::runtime_error(status.ToString());
}

struct Fault {
  Burst events;
  Burst undoing = {};
  // It splits the graph, or takes the root.
  bool apart = false;
};

class Faults {
 public:
  Faults(const Graph& graph, Tree tree) : graph_(graph), tree_(std::move(tree)), search_(graph) {}

  Fault Cut() {
    const Node v = 1 + random_.Below(graph_.node_count() - 1);
    const Node parent = tree_.parent[v];
    return {{{kRemoveLink, v, parent}}, {{kAddLink, v, parent}}, search_.IsBridge(v, parent)};
  }

  // Half of them reach anywhere, and half to the end of a walk of three steps.
  Fault Add() {
    while (true) {
      const Node v = AnyNode();
      const Node u = random_.OneIn(2) ? AnyNode() : Step(Step(Step(v)));
      if (u != v && !graph_.HasEdge(u, v)) return {{{kAddLink, u, v}}, {{kRemoveLink, u, v}}};
    }
  }

  Fault Leave() {
    const Node v = AnyNode();
    return {{{kRemoveNode, v}}, Arrival(v, v), v == 0 || search_.parts[v] > 1};
  }

  // With the links of some node that is there.
  Fault Join() {
    const Node v = graph_.node_count();
    return {Arrival(v, AnyNode()), {{kRemoveNode, v}}};
  }

  Fault Corrupt() { return {{{kCorrupt, AnyNode()}}}; }

 private:
  Node AnyNode() { return random_.Below(graph_.node_count()); }
  Node Step(Node v) { return graph_.neighbors(v)[random_.Below(graph_.degree(v))]; }

  Burst Arrival(Node v, Node model) const {
    Burst events = {{kAddNode, v}};
    for (const Node u : graph_.neighbors(model)) events.push_back({kAddLink, v, u});
    return events;
  }

  const Graph& graph_;
  Tree tree_;
  internal::LowPoints search_;
  Random random_{1};
};

using Draw = Fault (Faults::*)();

struct Cost {
  // Whether waves took over the root's component.
  bool wave = false;
  // Empty if they were not run to their end.
  std::optional<std::uint64_t> moves;

  std::string AsJson() const {
    return absl::StrCat(R"({"wave":)", wave ? "true" : "false", R"(,"moves":)",
                        moves ? std::to_string(*moves) : "null", "}");
  }
};

class Recoveries {
 public:
  Recoveries(const Graph& graph, const Network<MinDegree>& silent)
      : silent_(silent), network_(graph, kLocal) {
    for (Node v = 0; v < graph.node_count(); ++v) network_[v] = silent[v];
    touched_.Resize(graph.node_count());
    run_.ReportTo(touched_);
    Require(run_.Finish().status());
  }

  Cost CostOf(const Fault& fault) {
    const std::uint64_t before = run_.stats().moves;
    Require(run_.Apply(fault.events));
    std::vector<Node> touched;
    Cost cost;
    const bool is_large = silent_.node_count() > kMostNodesForWaves;
    while (!run_.stats().silent && !(is_large && cost.wave)) {
      const std::uint64_t end = run_.stats().moves + 1000;
      Require(run_.Advance([end](std::uint64_t moves) { return moves >= end; }));
      for (const Node v : touched_.Take()) {
        touched.push_back(v);
        // A part that broke off runs waves of its own, and a corrupt register may look awake.
        cost.wave |= (fault.apart ? v == 0 : v != fault.events.front().u) && HasWoken(v);
      }
      cost.wave |= is_large && run_.stats().moves - before > kMostLocalMoves;
    }
    if (run_.stats().silent) {
      const auto accepts = [&](Node v) { return MinDegree::Accepts(network_.view(v)); };
      if (!std::ranges::all_of(touched, accepts)) Require(absl::InternalError("not certified"));
      cost.moves = run_.stats().moves - before;
    }
    Restore(fault, touched);
    return cost;
  }

 private:
  // An alarm always brings a wave, and a wave that has ended has left a new name.
  bool HasWoken(Node v) const {
    if (v >= silent_.node_count() || network_.view(v).degree() == 0) return false;
    return !internal::fr::repair::RestsWithoutAlarm(network_.view(v)) ||
           network_[v].wave.name() != silent_[v].wave.name();
  }

  void Restore(const Fault& fault, const std::vector<Node>& touched) {
    Require(run_.Apply(fault.undoing));
    for (const std::vector<Node>& nodes : {touched, touched_.Take()}) {
      for (const Node v : nodes) {
        if (v < silent_.node_count()) network_[v] = silent_[v];
      }
    }
    Require(run_.Finish().status());
    touched_.Take();
  }

  const Network<MinDegree>& silent_;
  Network<MinDegree> network_;
  internal::TouchedNodes touched_;
  internal::ChangingRun run_{network_, {}};
};

std::string SingleFaults(Faults& faults, Draw draw, Recoveries& recoveries) {
  std::vector<std::string> costs;
  std::vector<std::string> apart;
  while (costs.size() < kFaults) {
    const Fault fault = (faults.*draw)();
    (fault.apart ? apart : costs).push_back(recoveries.CostOf(fault).AsJson());
  }
  return absl::StrCat(R"({"costs":[)", absl::StrJoin(costs, ","), R"(],"apart":[)",
                      absl::StrJoin(apart, ","), "]}");
}

std::vector<Fault> Distinct(Faults& faults, Draw draw, std::size_t count) {
  std::vector<Fault> drawn;
  while (drawn.size() < count) {
    const Fault fault = (faults.*draw)();
    if (!fault.apart && std::ranges::count(drawn, fault.events, &Fault::events) == 0)
      drawn.push_back(fault);
  }
  return drawn;
}

// The same faults one at a time, and together.
std::string HundredFaults(Faults& faults, Draw draw, Recoveries& recoveries) {
  std::vector<std::string> singly;
  Fault all = {.events = {}, .apart = true};
  for (const Fault& fault : Distinct(faults, draw, 100)) {
    singly.push_back(recoveries.CostOf(fault).AsJson());
    std::ranges::copy(fault.events, std::back_inserter(all.events));
    std::ranges::copy(fault.undoing, std::back_inserter(all.undoing));
  }
  return absl::StrCat(R"({"singly":[)", absl::StrJoin(singly, ","), R"(],"together":)",
                      recoveries.CostOf(all).AsJson(), "}");
}

// From Apply to silence on a live network, where each link returns before the next is cut.
double MedianSecondsOfACut(Network<MinDegree>& network, Faults& faults) {
  LiveNetwork live(network);
  Require(live.WaitForSilence().status());
  std::vector<double> seconds;
  for (const Fault& cut : Distinct(faults, &Faults::Cut, kFaults + 1)) {
    const auto start = std::chrono::steady_clock::now();
    Require(live.Apply(cut.events));
    Require(live.WaitForSilence().status());
    seconds.push_back(SecondsSince(start));
    Require(live.Apply(cut.undoing));
    Require(live.WaitForSilence().status());
  }
  live.Snapshot([&](const Graph& graph) { Require(Verify(graph, TreeOf(network)).status()); });
  std::ranges::sort(seconds);
  return seconds[kFaults / 2];
}

double SecondsFromNoise(const Graph& graph, const MinDegree& protocol, std::uint64_t seed) {
  Network<MinDegree> network(graph, protocol);
  Random random(seed);
  ScrambleAll(network, random);
  return Run(network).value().seconds;
}

// Over several starts, since single runs differ by more than the two kinds of repair do.
double LocalOverWavesFromNoise(const Graph& graph) {
  double local = 0;
  double by_waves = 0;
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    local += SecondsFromNoise(graph, kLocal, seed);
    by_waves += SecondsFromNoise(graph, {}, seed);
  }
  return local / by_waves;
}

void Measure(const std::string& family, Node nodes, bool timed) {
  const Graph graph = Generate(family, nodes, 1).value();
  Network<MinDegree> network(graph, kLocal);
  const RunStats cold = Run(network).value();
  Faults faults(graph, TreeOf(network));
  std::cout << R"({"cold_seconds":)" << cold.seconds;
  {
    Recoveries recoveries(graph, network);
    for (const auto& [kind, draw] :
         {std::pair("cut", &Faults::Cut), std::pair("add", &Faults::Add),
          std::pair("leave", &Faults::Leave), std::pair("join", &Faults::Join),
          std::pair("corrupt", &Faults::Corrupt)}) {
      std::cout << ",\"" << kind << "\":" << SingleFaults(faults, draw, recoveries);
    }
    if (timed) {
      std::cout << R"(,"hundred_cuts":)" << HundredFaults(faults, &Faults::Cut, recoveries)
                << R"(,"hundred_corrupt":)" << HundredFaults(faults, &Faults::Corrupt, recoveries);
    }
  }
  if (timed) {
    std::cout << R"(,"cut_seconds":)" << MedianSecondsOfACut(network, faults)
              << R"(,"noise_ratio":)" << LocalOverWavesFromNoise(graph);
  }
  std::cout << "}\n";
}

// Each link returns before the next is cut, but the tree stays as the repairs leave it.
void MeasureCutsInARow(const Graph& graph, std::optional<Node> cap) {
  constexpr std::size_t kCuts = 150;
  if (graph.edge_count() == 0) throw std::invalid_argument("the network has no link to cut");
  Network<MinDegree> network(graph, {.repair = kLocal.repair, .max_degree = cap});
  internal::ChangingRun run(network, {{.daemon = Daemon::kSynchronous}});
  Require(run.Finish().status());
  const Node first_depth = internal::DepthOf(TreeOf(network));
  Random random(1);
  std::vector<std::uint64_t> costs;
  int waves = 0;
  while (costs.size() < kCuts) {
    const Node v = random.Below(graph.node_count());
    if (network[v].tree.parent == kNoId) continue;
    const Node parent = NodeOf(network[v].tree.parent);
    const std::uint64_t before = run.stats().moves;
    const std::uint64_t last_wave = network[0].wave.name();
    Require(run.Apply({{kRemoveLink, v, parent}}));
    costs.push_back(run.Finish().value().moves - before);
    waves += network[0].wave.name() != last_wave ? 1 : 0;
    Require(run.Apply({{kAddLink, v, parent}}));
    Require(run.Finish().status());
  }
  std::cout << R"({"nodes":)" << graph.node_count() << R"(,"moves":[)" << absl::StrJoin(costs, ",")
            << R"(],"waves":)" << waves << R"(,"depths":[)" << first_depth << ","
            << internal::DepthOf(TreeOf(network)) << "]}\n";
}

}  // namespace
}  // namespace stillwood::bench

int main(int argc, char** argv) {
  try {
    if (argc < 3)
      throw std::invalid_argument("usage: recovery_bench FAMILY N [timed] | cuts FILE [CAP]");
    if (std::string(argv[1]) == "cuts") {
      std::optional<stillwood::Node> cap;
      if (argc > 3) cap = std::stoul(argv[3]);
      stillwood::bench::MeasureCutsInARow(stillwood::ReadGraph(argv[2]).value().graph, cap);
      return 0;
    }
    stillwood::bench::Measure(argv[1], static_cast<stillwood::Node>(std::stoul(argv[2])), argc > 3);
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
