// What faults cost a silent network: `recovery_bench FAMILY N` prints one JSON object. Every fault
// strikes the same tree, since the registers are put back after each.
#include <algorithm>
#include <chrono>
#include <cstdint>
#include <iostream>
#include <optional>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "bench/baselines.h"
#include "graph/src/forest/low_points.h"
#include "runtime/src/live/changing_run.h"
#include "stillwood/corrupt.h"
#include "stillwood/generate.h"
#include "stillwood/min_degree.h"
#include "stillwood/verify.h"

namespace stillwood::bench {
namespace {

using enum Event::Kind;

constexpr std::size_t kFaults = 200;
constexpr std::uint64_t kMostLocalMoves = 10'000;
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

class Recoveries {
 public:
  Recoveries(const Graph& graph, const Network<MinDegree>& silent)
      : silent_(silent), network_(graph, kLocal) {
    for (Node v = 0; v < graph.node_count(); ++v) network_[v] = silent[v];
    touched_.Resize(graph.node_count());
    run_.ReportTo(touched_);
    Require(run_.Finish().status());
  }

  // Empty if waves took over the root's component, or the moves passed all that can be called
  // local. Those are not run to their end.
  std::optional<std::uint64_t> MovesFor(const Fault& fault) {
    const std::uint64_t before = run_.stats().moves;
    Require(run_.Apply(fault.events));
    std::vector<Node> touched;
    bool wave = false;
    while (!run_.stats().silent && !wave) {
      const std::uint64_t end = run_.stats().moves + 1000;
      Require(run_.Advance([end](std::uint64_t moves) { return moves >= end; }));
      for (const Node v : touched_.Take()) {
        touched.push_back(v);
        wave |= !fault.apart && HasWoken(v);
      }
      wave |= HasWoken(0) || (!fault.apart && run_.stats().moves - before > kMostLocalMoves);
    }
    const auto accepts = [&](Node v) { return MinDegree::Accepts(network_.view(v)); };
    if (!wave && !std::ranges::all_of(touched, accepts))
      Require(absl::InternalError("not certified"));
    const std::uint64_t moves = run_.stats().moves - before;
    Restore(fault, touched);
    return wave ? std::nullopt : std::optional(moves);
  }

 private:
  // A wave that has ended has left a new name.
  bool HasWoken(Node v) const {
    return v < silent_.node_count() && network_.view(v).degree() != 0 &&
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

std::string AsJson(std::optional<std::uint64_t> moves) {
  return moves ? std::to_string(*moves) : "null";
}

// The moves of each fault, or null for a wave.
std::string SingleFaults(Faults& faults, Fault (Faults::*draw)(), Recoveries& recoveries) {
  std::vector<std::string> moves;
  std::vector<std::string> apart;
  while (moves.size() < kFaults) {
    const Fault fault = (faults.*draw)();
    (fault.apart ? apart : moves).push_back(AsJson(recoveries.MovesFor(fault)));
  }
  return absl::StrCat(R"({"moves":[)", absl::StrJoin(moves, ","), R"(],"apart":[)",
                      absl::StrJoin(apart, ","), "]}");
}

std::vector<Fault> DistinctCuts(Faults& faults, std::size_t count) {
  std::vector<Fault> cuts;
  while (cuts.size() < count) {
    const Fault cut = faults.Cut();
    if (!cut.apart && std::ranges::count(cuts, cut.events, &Fault::events) == 0)
      cuts.push_back(cut);
  }
  return cuts;
}

// The same cuts one at a time, and together.
std::string HundredCuts(Faults& faults, Recoveries& recoveries) {
  std::vector<std::string> singly;
  Fault all = {.events = {}, .apart = true};
  for (const Fault& cut : DistinctCuts(faults, 100)) {
    singly.push_back(AsJson(recoveries.MovesFor(cut)));
    all.events.push_back(cut.events.front());
    all.undoing.push_back(cut.undoing.front());
  }
  return absl::StrCat(R"({"singly":[)", absl::StrJoin(singly, ","), R"(],"together":)",
                      AsJson(recoveries.MovesFor(all)), "}");
}

// From Apply to silence on a live network, where each link returns before the next is cut.
double MedianSecondsOfACut(Network<MinDegree>& network, Faults& faults) {
  LiveNetwork live(network);
  Require(live.WaitForSilence().status());
  std::vector<double> seconds;
  for (const Fault& cut : DistinctCuts(faults, kFaults + 1)) {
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

double SecondsFromNoise(const Graph& graph, MinDegree protocol, std::uint64_t seed) {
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
    if (timed) std::cout << R"(,"hundred":)" << HundredCuts(faults, recoveries);
  }
  if (timed) {
    std::cout << R"(,"cut_seconds":)" << MedianSecondsOfACut(network, faults)
              << R"(,"noise_ratio":)" << LocalOverWavesFromNoise(graph);
  }
  std::cout << "}\n";
}

}  // namespace
}  // namespace stillwood::bench

int main(int argc, char** argv) {
  try {
    if (argc < 3) throw std::invalid_argument("usage: recovery_bench FAMILY N [timed]");
    stillwood::bench::Measure(argv[1], static_cast<stillwood::Node>(std::stoul(argv[2])), argc > 3);
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
