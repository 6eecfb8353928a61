#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <fstream>
#include <sstream>

#include "absl/strings/str_replace.h"
#include "catalog/src/protocols.h"
#include "io/src/text/catch_read_errors.h"
#include "stillwood/generate.h"
#include "stillwood/internal/any_protocol_of.h"
#include "tests/support/shared_room.h"
#include "workbench/src/daemon_names.h"
#include "workbench/src/raise.h"
#include "workbench/src/run_protocol.h"
#include "workbench/src/trace/trace_file.h"
#include "workbench/src/trace/trace_judge.h"
#include "workbench/src/trace/trace_recorder.h"
#include "workbench/src/trace/trace_replay.h"

namespace stillwood::internal {
namespace {

using ::testing::HasSubstr;
using Verdict = TraceReplay::Verdict;

std::string Stored(const std::string& name) {
  std::ostringstream text;
  text << std::ifstream(STILLWOOD_TRACES "/" + name).rdbuf();
  return text.str();
}

absl::Status Tell(const std::string& trace, GraphFile& file, TraceSink& sink) {
  return CatchReadErrors("t",
                         [&] {
                           TextInput input(OpenMemory(trace));
                           ParseTrace(input, file, sink);
                           return true;
                         })
      .status();
}

// "exact", or why not.
std::string Replayed(const std::string& trace) {
  GraphFile file;
  TraceReplay replay(BuiltInProtocols());
  const absl::Status read = Tell(trace, file, replay);
  if (!read.ok()) return std::string(read.message());
  return replay.verdict() == Verdict::kExact ? "exact" : replay.reason();
}

void ExpectExactReplay(const AnyProtocol& protocol, const GraphFile& file,
                       const TrialOptions& options) {
  const Constants constants = ConstantsFor(protocol, file.graph, options.seed).value();
  std::ostringstream out;
  const std::unique_ptr<TraceSink> writer = TraceWriter(out);
  TraceRecorder recorder(protocol, file, constants, *writer);
  recorder.Expect(options.events, {"new"});
  const ProtocolRun run = RunProtocol(protocol, file.graph, constants, options, &recorder).value();
  writer->Close({});

  GraphFile read;
  TraceReplay replay({&protocol, 1});
  ASSERT_EQ(Tell(out.str(), read, replay), absl::OkStatus());
  ASSERT_EQ(replay.verdict(), Verdict::kExact) << replay.reason();
  const TrialStats& stats = run.trial.stats;
  EXPECT_EQ(replay.moves(), stats.run.moves + stats.recovery.value_or(Recovery()).moves);
  EXPECT_EQ(replay.EndsLegal(), run.legal);
  EXPECT_EQ(replay.EndsSilent(), stats.run.silent);
  TraceJudge judge({&protocol, 1});
  ASSERT_EQ(Tell(out.str(), read, judge), absl::OkStatus());
  ASSERT_NE(judge.judgement(), nullptr);
  EXPECT_EQ(judge.judgement()->legality_flips.size() % 2 == 1, run.legal);
  EXPECT_TRUE(std::ranges::includes(read.graph.Edges(), file.graph.Edges()));
  EXPECT_EQ(read.graph.edge_count(), file.graph.edge_count() + options.events.size());
  EXPECT_EQ(read.names[1], file.names[1]);
}

TEST(Trace, OfAOneOfReplaysExactlyAndLeavesDeadFieldsOutOfMoves) {
  const AnyProtocol protocol = AnyProtocolOf<test::SharedRoom>("shared-room");
  const GraphFile file = {Generate("ring", 4, 1).value(),
                          NodeNames(std::vector<std::string>{"a", "b", "c", "d"})};
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    ExpectExactReplay(
        protocol, file,
        {.daemon = Daemon::kDistributed, .seed = seed, .random_start = true, .faults = 3});
  }
  std::ostringstream out;
  const std::unique_ptr<TraceSink> writer = TraceWriter(out);
  const Constants constants = {file.graph.node_count()};
  TraceRecorder recorder(protocol, file, constants, *writer);
  ASSERT_TRUE(
      RunProtocol(protocol, file.graph, constants, {.daemon = Daemon::kCentral}, &recorder).ok());
  writer->Close({});
  EXPECT_THAT(out.str(), HasSubstr(R"("state.done.score":"-","state.done.proud":"-")"));
  EXPECT_THAT(out.str(),
              HasSubstr(R"({"state":"done","state.done.score":"1","state.done.proud":"true"})"));
}

TEST(Trace, OfEachProtocolUnderEachDaemonReplaysExactly) {
  const std::vector<std::string> names = {"a", "\"b\"\n\\", "</script>", "é", "5", "f", "g"};
  for (const AnyProtocol& protocol : BuiltInProtocols()) {
    const GraphFile file = {Generate(protocol.falls_silent ? "wheel" : "ring", 7, 1).value(),
                            NodeNames(names)};
    for (const auto& [name, daemon] : kDaemonNames) {
      SCOPED_TRACE(protocol.name + " " + std::string(name));
      ExpectExactReplay(
          protocol, file,
          {.daemon = daemon, .threads = 3, .random_start = true, .faults = 2, .max_moves = 20'000});
    }
  }
}

TEST(Trace, WithParametersNeedsThemAll) {
  const std::string trace = Stored("v2-parameters.jsonl");
  EXPECT_EQ(Replayed(trace), "exact");
  const auto with = [&](const char* before, const char* after) {
    return Replayed(absl::StrReplaceAll(trace, {{before, after}}));
  };
  EXPECT_THAT(with("[5,2]", "[5,1]"), HasSubstr("where Relax sets"));
  EXPECT_THAT(with("[5,2]", "[5]"), HasSubstr("line 4"));
  EXPECT_THAT(with(R"("root":"3")", R"("root":"4")"), HasSubstr("root must be"));
  EXPECT_THAT(with(R"("root":)", R"("top":)"), HasSubstr("no parameter 'top'"));
}

TEST(Trace, WithChangesOfTheGraphReplaysExactly) {
  using enum Event::Kind;
  const GraphFile file = {*Graph::FromEdges(4, std::vector<Edge>{{0, 1}, {1, 2}, {2, 3}, {0, 3}}),
                          NodeNames(std::vector<std::string>{"a", "b", "c", "d"})};
  const std::vector<Burst> events = {
      {{kRemoveLink, 0, 1}, {kRemoveNode, 2}, {kAddNode, 2}, {kCorrupt, 2}, {kAddLink, 2, 0}},
      {{kAddNode, 4}, {kAddLink, 4, 1}, {kAddLink, 0, 1}, {kRemoveNode, 0}}};
  for (const char* protocol : {"batch", "nca", "colouring"}) {
    for (const auto& [name, daemon] : kDaemonNames) {
      SCOPED_TRACE(protocol + (" " + std::string(name)));
      ExpectExactReplay(BuiltInProtocol(protocol), file, {.daemon = daemon, .events = events});
    }
  }
}

TEST(Trace, WithAnImpossibleEventIsRefused) {
  const auto with = [](const char* from, const char* to) {
    return Replayed(absl::StrReplaceAll(Stored("v2-events.jsonl"), {{from, to}}));
  };
  EXPECT_EQ(with("well", "spring"), "exact");
  EXPECT_THAT(with(R"(["remove-link",1,2])", R"(["add-link",1,2])"),
              HasSubstr("1 and 2 are linked already"));
  EXPECT_THAT(with(R"(["add-link",4,3])", R"(["add-link",4,1])"),
              HasSubstr("a link that no node lists"));
  EXPECT_THAT(with(R"(["add-node",4])", R"(["add-node"])"), HasSubstr("an event must be"));
  EXPECT_THAT(with(R"([["remove-node",4]])", R"([["remove-link",4,1]])"),
              HasSubstr("line 1: \"absent\" names"));
}

// These files are never rewritten. What a release wrote, every later one must read.
TEST(Trace, OfEachVersionOpensWhole) {
  for (const char* name : {"v1-batch.jsonl", "v1-colouring.jsonl", "v1-switch.jsonl",
                           "v2-events.jsonl", "v2-parameters.jsonl"}) {
    GraphFile file;
    std::ostringstream again;
    ASSERT_EQ(Tell(Stored(name), file, *TraceWriter(again)), absl::OkStatus());
    EXPECT_EQ(again.str(), Stored(name));
  }
}

TEST(Trace, IsNotJudgedPastALimit) {
  for (const std::size_t reads : {5U, 5000U}) {
    GraphFile file;
    TraceJudge judge(BuiltInProtocols(), {.judged_reads = reads});
    ASSERT_EQ(Tell(Stored("v1-colouring.jsonl"), file, judge), absl::OkStatus());
    EXPECT_EQ(judge.judgement() != nullptr, reads == 5000);
  }
}

TEST(Trace, KeepsADisplayUnlessItNamesWhatTheProtocolLacks) {
  const GraphFile file = {*Graph::FromEdges(1, {}), NodeNames(std::vector<std::string>{"a"})};
  const auto record = [&](const Display& display) {
    AnyProtocol protocol = BuiltInProtocol("bfs-tree");
    protocol.display = display;
    std::ostringstream out;
    const std::unique_ptr<TraceSink> writer = TraceWriter(out);
    try {
      TraceRecorder(protocol, file, {1}, *writer)
          .OnState(MachineOf(**protocol.make(file.graph, {1})));
    } catch (const RaisedError& raised) {
      return std::string(raised.error.message());
    }
    writer->Close({});
    std::ostringstream again;
    GraphFile read;
    EXPECT_EQ(Tell(out.str(), read, *TraceWriter(again)), absl::OkStatus());
    return again.str();
  };
  EXPECT_THAT(
      record({{"distance"}, "distance", {"parent"}, {"Hang"}}),
      HasSubstr(
          R"({"fields":["distance"],"phase":"distance","edges":["parent"],"token":["Hang"]})"));
  EXPECT_THAT(record({.fields = {"depth"}}), HasSubstr("'depth', which is no field"));
  EXPECT_THAT(record({.edges = {"distance"}}), HasSubstr("no field that holds a node"));
  EXPECT_THAT(record({.token = {"Pass"}}), HasSubstr("no rule"));
}

TEST(Trace, ThatWasTamperedWithDiffersAtThatStep) {
  const auto with = [](const char* from, const char* to) {
    return Replayed(absl::StrReplaceAll(Stored("v1-colouring.jsonl"), {{from, to}}));
  };
  EXPECT_EQ(with("well", "spring"), "exact");
  EXPECT_EQ(with(R"(1795649592","set":{"colour":"2")", R"(1795649592","set":{"colour":"3")"),
            "in step 2, node 'gate' set colour=3, where Recolour sets colour=2");
  EXPECT_EQ(with(R"({"step":6,"node":3)", R"({"step":6,"node":1)"),
            "in step 6, node 'well' fired Recolour, where no rule is due");
  EXPECT_THAT(with(R"("fault":true,"set":{"colour":"2")", R"("fault":true,"set":{"colour":"red")"),
              HasSubstr("in step 3, node 'mill, old' has 'red', which colour cannot hold"));
  EXPECT_EQ(with(R"("colouring")", R"("mine")"), "this program has no protocol 'mine'");
  EXPECT_EQ(with(R"("colour")", R"("hue")"), "in this program colouring has other fields");
}

TEST(Trace, ThatIsDamagedIsRefusedWithItsLine) {
  const auto with = [](const char* from, const char* to) {
    return Replayed(absl::StrReplaceAll(Stored("v1-colouring.jsonl"), {{from, to}}));
  };
  EXPECT_EQ(Replayed("1 2\n"), "t, line 1: this is no Stillwood trace");
  EXPECT_THAT(with(R"("version":1)", R"("version":3)"),
              HasSubstr("line 1: a trace of version 3 needs"));
  EXPECT_THAT(with(R"("nodes":4)", R"("nodes":400000000)"),
              HasSubstr("line 6: node must be 5 here"));
  EXPECT_THAT(with("[1,3]", "[1,9]"),
              HasSubstr("line 5: links must be a whole number from 1 to 4"));
  EXPECT_THAT(with(R"(,"node":2,"set":{"colour":"0"})", R"(,"node":2,"set":{})"),
              HasSubstr("line 7: a start must set every field"));
  EXPECT_THAT(with(R"("step":1,"node":3)", R"("step":1,"node":2)"),
              HasSubstr("line 11: node 2 is in step 1 twice"));
  EXPECT_THAT(with(R"("step":3)", R"("step":2)"),
              HasSubstr("line 15: step 2 has both moves and faults"));
  EXPECT_THAT(with(R"("step":5)", R"("step":7)"), HasSubstr("line 17: step must be"));
  EXPECT_THAT(with(R"(4,"rule":"Recolour")", R"(4,"rule":"Paint")"),
              HasSubstr("line 13: the header lists no rule 'Paint'"));
  EXPECT_THAT(with(R"("steps":6)", R"("steps":7)"), HasSubstr("line 19: steps must be 6"));
}

TEST(Trace, ThatIsCutAnywhereIsRefused) {
  const std::string whole = Stored("v1-colouring.jsonl");
  for (std::size_t length = 0; length + 1 < whole.size(); ++length) {
    ASSERT_THAT(Replayed(whole.substr(0, length)),
                ::testing::MatchesRegex("t(, line [0-9]+)?: .*"));
  }
}

}  // namespace
}  // namespace stillwood::internal
