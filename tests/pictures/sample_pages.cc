// Writes the pages that page_test.mjs drives into the folder that is its argument.
#include <filesystem>
#include <fstream>

#include "pictures/src/page/page.h"

namespace stillwood::internal {
namespace {

using Texts = std::vector<std::string>;
using Moves = std::vector<TraceMove>;

struct Trace {
  GraphFile file;
  TraceHeader header;
  std::vector<Texts> start;
  std::vector<Moves> steps;
  TraceSummary summary;
};

// Four nodes around one in the middle, which is the last. Their star turns into a path.
Trace StarToPath() {
  const std::vector<Edge> edges = {{0, 4}, {1, 4}, {2, 4}, {3, 4}, {0, 1}, {2, 3}};
  return {
      {*Graph::FromEdges(5, edges),
       NodeNames(Texts{"north", "east", "south", "west", "hub"}),
       {{0, 1, 0}, {1, 0, 0}, {0, -1, 0}, {-1, 0, 0}, {0, 0, 0}}},
      {"star-to-path", {"Mark", "Switch"}, {"parent", "mark"}, {0}, 0, {{1, "bad"}}},
      {{"5", "good"}, {"5", "good"}, {"5", "good"}, {"5", "good"}, {"-", "good"}},
      {{{4, 0, {{1, "bad"}}}},
       {{1, 1, {{0, "1"}}}, {3, 1, {{0, "3"}}}},
       {{4, TraceMove::kFault, {{0, "99"}, {1, "good"}}}},
       {{4, 1, {{0, "1"}}}}},
      {{"degree", "2 (proven optimal)"}},
  };
}

// Its hub is marked, and then it loses west.
Trace Shrinking() {
  Trace trace = StarToPath();
  trace.header.absent.emplace();
  trace.steps.resize(1);
  trace.steps.push_back({{.node = 3, .event = Event{Event::Kind::kRemoveNode, 3}}});
  return trace;
}

Trace Weighted() {
  Trace trace = StarToPath();
  trace.header.parameters = {{}, {{"cost", {1, 2, 3, 4, 5, 6}}}, {{"load", {0, 0, 0, 0, -7}}}};
  return trace;
}

// The link between east and the hub fails, and west comes only after that.
Trace Changing() {
  using enum Event::Kind;
  Trace trace = StarToPath();
  trace.header.absent = {{kRemoveNode, 3}};
  trace.steps = {
      {{.node = 1, .event = Event{kRemoveLink, 1, 4}}},
      {{1, 1, {{0, "1"}}}},
      {{.node = 3, .event = Event{kAddNode, 3}}, {.node = 3, .event = Event{kAddLink, 3, 4}}}};
  return trace;
}

// The hub probes, rests, and probes again.
Trace WithOneOf() {
  Trace trace = StarToPath();
  trace.header = {"one-of", {"Go"}, {"state", "state.probe.reach", "state.rest.since"}};
  trace.start.assign(5, {"probe", "3", "-"});
  trace.steps = {{{4, 0, {{0, "rest"}, {2, "7"}}}}, {{4, 0, {{0, "probe"}, {1, "1"}}}}};
  return trace;
}

// Markup wherever there is text.
Trace Hostile() {
  const Texts texts = {"</script><script>window.hacked=1</script>", "<!--<script>",
                       "<img src=x onerror=window.hacked=1>", "\"'\\&amp;{{script}}"};
  Trace trace = StarToPath();
  trace.file.names = NodeNames(Texts{texts[0], texts[1], texts[3], "\xFF\xE2", texts[2]});
  trace.header.protocol = texts[0];
  trace.header.rules = {texts[0], texts[1]};
  trace.header.fields[1] = texts[2];
  trace.steps[0][0].changes[0].second = texts[1];
  trace.steps.pop_back();
  trace.summary = {{texts[2], texts[3]}};
  return trace;
}

// A ring without a tree or positions, where step s sets the count of node (s - 1) mod 50 to s.
Trace Counting() {
  constexpr Node kNodes = 50;
  Trace trace = {{}, {"counting", {"Count"}, {"flag", "count"}}, {kNodes, {"false", "0"}}, {}, {}};
  std::vector<Edge> edges;
  Texts names;
  for (Node v = 0; v < kNodes; ++v) {
    edges.push_back({v, (v + 1) % kNodes});
    names.push_back(std::to_string(v + 1));
  }
  trace.file = {*Graph::FromEdges(kNodes, edges), NodeNames(names)};
  for (Node step = 1; step <= 20'000; ++step) {
    trace.steps.push_back({{(step - 1) % kNodes, 0, {{1, std::to_string(step)}}}});
  }
  return trace;
}

bool WritePage(const std::filesystem::path& path, const Trace& trace,
               const PageLimits& limits = {}) {
  Page page(limits);
  page.Open(trace.file, trace.header);
  for (Node v = 0; v < trace.start.size(); ++v) page.Start(v, trace.start[v]);
  for (const Moves& moves : trace.steps) page.Step(moves);
  page.Close(trace.summary);
  std::ofstream out(path);
  page.Write(out);
  return out.flush().good();
}

bool WritePages(const std::filesystem::path& folder) {
  Trace still = StarToPath();
  still.steps.clear();
  return WritePage(folder / "star.html", StarToPath()) && WritePage(folder / "still.html", still) &&
         WritePage(folder / "changing.html", Changing()) &&
         WritePage(folder / "weighted.html", Weighted()) &&
         WritePage(folder / "one-of.html", WithOneOf()) &&
         WritePage(folder / "hostile.html", Hostile()) &&
         WritePage(folder / "counting.html", Counting()) &&
         WritePage(folder / "past-nodes.html", Hostile(), {.nodes = 4}) &&
         WritePage(folder / "past-edges.html", StarToPath(), {.edges = 5}) &&
         WritePage(folder / "past-moves.html", StarToPath(), {.moves = 2}) &&
         WritePage(folder / "shrinking.html", Shrinking(), {.nodes = 4}) &&
         WritePage(folder / "past-changes.html", Counting(), {.changes = 1000}) &&
         WritePage(folder / "past-values.html", Counting(), {.value_bytes = 5000});
}

}  // namespace
}  // namespace stillwood::internal

int main(int argc, char** argv) {
  return argc == 2 && stillwood::internal::WritePages(argv[1]) ? 0 : 1;
}
