// Weights, inputs and named nodes from files, and registers that go out and come back.
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <fstream>
#include <sstream>

#include "catalog/src/protocols.h"
#include "stillwood/corrupt.h"
#include "stillwood/internal/any_protocol_of.h"
#include "tests/support/shared_room.h"
#include "workbench/src/campaign.h"
#include "workbench/src/files/protocol_input.h"
#include "workbench/src/files/registers_file.h"

namespace stillwood::internal {
namespace {

using ::testing::ElementsAre;
using ::testing::EndsWith;
using ::testing::HasSubstr;

// Calls `read` with the path of a file that holds the text.
auto FromFile(const std::string& name, const std::string& text, const auto& read) {
  const std::string path = ::testing::TempDir() + std::to_string(getpid()) + name;
  std::ofstream(path) << text;
  auto result = read(path);
  std::remove(path.c_str());
  return result;
}

absl::StatusOr<ProtocolInput> InputOf(const std::string& name, const std::string& text,
                                      const Settings& settings = {}) {
  AnyProtocol protocol = BuiltInProtocol("shortest-paths");
  protocol.parameters.push_back({"load", Parameter::Kind::kNodeInputs});
  return FromFile(name, text, [&](const std::string& path) {
    return ReadProtocolInput(path, {}, protocol, settings);
  });
}

TEST(Attributes, ComeFromEachFormatThatHasThem) {
  // The edges 1-2, 1-3 and 2-3 weigh 5, 7 and 6. Where nodes have a load, it is -1, 0 and 1.
  const std::vector<std::tuple<std::string, std::string, bool>> files = {
      {"g.txt", "2 3 6\n1 2 5\n3 1 7.0\n2 1 5\n", false},
      {"g.txt", "3 2 6\n1 2 5\n1 3 7\n", false},
      {"g.txt", "2 3 {'weight': 6}\n1 2 {'a': 1, 'weight': 5}\n1 3 {'weight': 7}\n", false},
      {"g.csv", "kind,source,target,Weight\nx,2,3,6\nx,1,2,5\ny,1,3,7\n", false},
      {"g.csv", "source,target,cost\n2,3,6\n1,2,5\n1,3,7\n", false},
      {"g.gr", "p sp 3 3\na 2 3 6\na 1 2 5\na 1 3 7\n", false},
      {"g.mtx", "%%MatrixMarket matrix coordinate real symmetric\n3 3 3\n3 2 6\n2 1 5\n3 1 7e0\n",
       false},
      {"g.net", "*Vertices 3\n*Edges\n2 3 6\n1 2 5\n1 3 7\n", false},
      {"g.dot",
       "graph { node [load=0]; edge [weight=5]; 1 [load=-1]; 3 [load=1]; 2 -- 3 [weight=6];\n"
       "1 -- 2; { edge [weight=7]; 1 -- 3 } }\n",
       true},
      {"g.gml",
       "graph [ node [ id 1 load -1 ] node [ id 2 load 0 ] node [ id 3 load 1 ]\n"
       "edge [ source 2 target 3 weight 6 ] edge [ source 1 target 2 weight 5 ]\n"
       "edge [ source 1 target 3 weight 7 ] ]\n",
       true},
      {"g.json", R"({"nodes":[{"id":1,"load":-1},{"id":2,"load":0},{"id":3,"load":1}],
       "links":[[2,3,6],[1,2,{"weight":5}],{"source":1,"target":3,"weight":7}]})",
       true},
      {"g.graphml", R"(<graphml><key id="w" for="edge" attr.name="weight"><default>5</default></key>
       <key id="l" for="node" attr.name="load"><default>0</default></key><graph>
       <node id="1"><data key="l">-1</data></node><node id="2"/><node id="3"><data key="l">1</data></node>
       <edge source="2" target="3"><data key="w">6</data></edge><edge source="1" target="2"/>
       <edge source="1" target="3"><data key="w">7</data></edge></graph></graphml>)",
       true},
      {"g.gexf", R"(<gexf><graph><nodes><node id="1"/><node id="2"/><node id="3"/></nodes><edges>
       <edge source="2" target="3" weight="6"/><edge source="1" target="2" weight="5.0"/>
       <edge source="1" target="3" weight="7"/></edges></graph></gexf>)",
       false}};
  for (const auto& [name, text, has_loads] : files) {
    SCOPED_TRACE(text);
    absl::StatusOr<ProtocolInput> input = InputOf(name, text, {{"root", "3"}});
    ASSERT_EQ(input.status(), absl::OkStatus());
    EXPECT_THAT(input->parameters.of_edges["weight"], ElementsAre(5, 7, 6));
    const std::vector<std::int64_t> loads = {-1, 0, 1};
    EXPECT_EQ(input->parameters.of_nodes["load"] == loads, has_loads);
    EXPECT_EQ(input->parameters.settings["root"], "3");
    EXPECT_THAT(input->file.notes, ::testing::Not(::testing::Contains(HasSubstr("weights"))));
  }
}

TEST(Attributes, ThatAreNotWholeOrNotEverywhereAreRefused) {
  const auto error = [](const char* name, const char* text, const Settings& settings = {}) {
    return std::string(InputOf(name, text, settings).status().message());
  };
  EXPECT_THAT(error("g.txt", "a b 1\nb c 1e-30\n"),
              HasSubstr("line 2: the weight of the edge between 'b' and 'c' is '1e-30'"));
  EXPECT_THAT(error("g.csv", "source,target,weight\na,b,1\nb,c,\n"), HasSubstr("line 3"));
  EXPECT_THAT(error("g.txt", "a b 1\nb c 1\nb a 2\n"), HasSubstr("is '2', but '1' on line 1"));
  EXPECT_THAT(error("g.csv", "source,target,x,y\na,b,1,2\nb,c,3,4\n"),
              HasSubstr("is named weight"));
  EXPECT_THAT(error("g.graph", "2 1 1\n2 5\n1 5\n", {{"weight", "km"}}),
              HasSubstr("the file has weights, but no"));
  EXPECT_THAT(error("g.gv", "graph { a [load=0.5] }"), HasSubstr("must be a whole number"));
  EXPECT_THAT(error("g.txt", "a b\n", {{"weight", "cost"}}), HasSubstr("no edge has a 'cost'"));
  EXPECT_THAT(error("g.txt", "a b\n", {{"root", "c"}}), HasSubstr("none named 'c'"));
  EXPECT_THAT(error("g.txt", "a b\n", {{"k", "1"}}), HasSubstr("it has root, weight"));
  EXPECT_EQ(error("g.txt", "a b 1\nb c 2.5\n", {{"weight", "none"}}), "");
}

TEST(Attributes, WithDecimalsAreScaledExactly) {
  ProtocolInput input =
      InputOf("g.txt", "1 2 0.07\n1 3 1.10\n2 3 12e2\n3 4 1234567890123.4567\n").value();
  EXPECT_THAT(input.parameters.of_edges["weight"],
              ElementsAre(700, 11'000, 12'000'000, 12'345'678'901'234'567));
  EXPECT_THAT(input.file.notes, ::testing::Contains(HasSubstr("each weight by 10^4")));
}

TEST(RegistersFile, ComesBackAsItWasWrittenOrSaysWhatIsWrong) {
  const GraphFile file = InputOf("g.txt", "a b\nb =c\n=c d\nd e\ne a\n").value().file;
  const auto read = [&](const AnyNetwork& network, const std::string& text) {
    return FromFile("r.csv", text, [&](const std::string& path) {
      return ReadRegistersCsv(path, file.names, network);
    });
  };
  Random random(1);
  std::vector<AnyProtocol> protocols = BuiltInProtocols();
  protocols.push_back(AnyProtocolOf<test::SharedRoom>("shared-room"));
  for (const AnyProtocol& protocol : protocols) {
    const auto network =
        protocol.make(file.graph, ConstantsFor(protocol, file.graph, 1).value()).value();
    std::array<std::ostringstream, 2> texts;
    ScrambleAll(*network, random);
    WriteRegistersCsv(texts[0], file.names, *network);
    ScrambleAll(*network, random);
    SetRegisters(read(*network, texts[0].str()).value(), *network);
    WriteRegistersCsv(texts[1], file.names, *network);
    EXPECT_EQ(texts[0].str(), texts[1].str());
  }
  const auto ring = BuiltInProtocol("token-ring").make(file.graph, {5}).value();
  for (const auto& [text, cause] :
       {std::pair("node,state\na,5\n", "line 2: the row has state=5, outside"),
        {"node,state\na,x\n", "state cannot hold 'x'"},
        {"node,state\na,1\n", "no row for the node 'b'"},
        {"node,state\na,1\na,1\n", "a second row"},
        {"node,identity,state\na,2,1\n", "has the identity 1"},
        {"node,clock\n", "'clock' is no field"}}) {
    EXPECT_THAT(std::string(read(*ring, text).status().message()), HasSubstr(cause));
  }
}

// Reads registers for two linked nodes, a and b. Gives what they then hold and any notes, or the
// error.
std::vector<std::string> Loaded(const AnyProtocol& protocol, const std::string& text) {
  const GraphFile file = InputOf("g.txt", "a b\n").value().file;
  const auto network = protocol.make(file.graph, {2}).value();
  std::vector<std::string> lines;
  const auto registers = FromFile("r.csv", text, [&](const std::string& path) {
    return ReadRegistersCsv(path, file.names, *network, protocol.earlier_fields,
                            [&](std::string_view note) { lines.emplace_back(note); });
  });
  if (!registers.ok()) return {std::string(registers.status().message())};
  SetRegisters(*registers, *network);
  lines.insert(lines.begin(), {network->Describe(0), network->Describe(1)});
  return lines;
}

TEST(RegistersFile, HasAnEmptyCellForADeadFieldAndTakesItsTagFromAnyColumn) {
  const AnyProtocol protocol = AnyProtocolOf<test::SharedRoom>("shared-room");
  const std::string header =
      "node,state.done.score,state.done.proud,state.probe.via,state.probe.urgent,state.probe.reach,"
      "seen,state\n";
  EXPECT_THAT(Loaded(protocol, header + "a,-1,true,,,,false,done\nb,,,,,,true,idle\n"),
              ElementsAre("state=done state.done.score=-1 state.done.proud=true seen=false",
                          "state=idle seen=true"));
  EXPECT_THAT(Loaded(protocol, header + "a,-1,true,,,,false,idle\n"),
              ElementsAre(HasSubstr("state.done.score is not live in this row")));
}

STILLWOOD_ENUM(Mood, kCalm, kBusy)

struct Revised {
  struct Register {
    Count level = 1;
    Mood mood = Mood::kCalm;
    test::SharedRoom::State state = {};
    bool fresh = true;
    STILLWOOD_FIELDS(level, mood, state, fresh)
  };
  using View = AnonymousView<Register>;

  static constexpr std::array kEarlierFields = {"level", "level,frozen,mood"};

  static void DeclareDomains(FieldDomains& domains, const Register& r) {
    domains.Range(r.level, 0, 3);
  }
  static bool Accepts(View /*v*/) { return true; }
  static auto Rules() { return InOrder(); }
};

TEST(RegistersFile, OfAnEarlierVersionGivesWhatRemainsAndNamesTheRest) {
  const AnyProtocol protocol = AnyProtocolOf<Revised>("revised");
  EXPECT_THAT(
      Loaded(protocol, "node,identity,level,frozen,mood\na,1,2,true,Rest\nb,2,9,false,Busy\n"),
      ElementsAre("level=2 mood=Calm state=idle fresh=true",
                  "level=1 mood=Busy state=idle fresh=true", HasSubstr("earlier version"),
                  EndsWith("passed over: frozen"), EndsWith("clean values: state, fresh"),
                  EndsWith(": level (such as '9'), mood (such as 'Rest')")));
  for (const auto& [text, cause] : {std::pair("node,level,mood\n", "no column has the field state"),
                                    {"node,level,frozen,mod\n", "'frozen' is no field"},
                                    {"node,level,level\n", "'level' comes twice"},
                                    {"node,level\na,1\n", "no row for the node 'b'"}}) {
    EXPECT_THAT(Loaded(protocol, text), ElementsAre(HasSubstr(cause)));
  }
}

TEST(RegistersFile, WithTodaysFieldsIsReadStrictlyEvenIfAnEarlierVersionHadThem) {
  AnyProtocol protocol = BuiltInProtocol("independent-set");
  protocol.earlier_fields = {"member"};
  EXPECT_THAT(Loaded(protocol, "node,member\na,x\n"), ElementsAre(HasSubstr("cannot hold 'x'")));
}

TEST(Campaign, TriesEachValueOfEachParameter) {
  const Campaign campaign = {.families = {"ring"},
                             .sizes = {6},
                             .seeds = 1,
                             .settings = {{"k", {"8", "1000"}}, {"root", {"0", "5"}}}};
  std::ostringstream csv;
  WriteCampaignCsv(csv, RunCampaign(BuiltInProtocol("token-ring"), campaign).value());
  EXPECT_THAT(csv.str(), ::testing::MatchesRegex(
                             ".*,bits,diameter,max_degree,k,root\n.*,3,3,2,8,0\n.*,3,3,2,8,5\n"
                             ".*,10,3,2,1000,0\n.*,10,3,2,1000,5\n"));
}

TEST(Campaign, LeavesAParameterTheNameOfItsColumn) {
  const std::vector<CampaignRow> rows = {{.family = "ring", .settings = {{"diameter", "9"}}}};
  std::ostringstream csv;
  WriteCampaignCsv(csv, rows);
  EXPECT_THAT(csv.str(), ::testing::MatchesRegex(".*,bits,max_degree,diameter\n.*,9\n"));
}

}  // namespace
}  // namespace stillwood::internal
