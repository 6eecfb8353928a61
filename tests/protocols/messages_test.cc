// The wire format, single nodes, and the simulation of many.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <functional>
#include <vector>

#include "catalog/src/protocols.h"
#include "catalog/src/soak_checks.h"
#include "catalog/src/soak_run.h"
#include "runtime/src/live/changing_run.h"
#include "stillwood/generate.h"
#include "stillwood/internal/registers.h"
#include "stillwood/message_node.h"
#include "tests/support/every_field.h"
#include "tests/support/graphs.h"
#include "tests/support/runs.h"
#include "workbench/src/run_protocol.h"

namespace stillwood::test {
namespace {

using internal::Frame;
using internal::WireFormat;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using Bytes = std::vector<std::byte>;

const MinDegree kRepairing = {.repair = MinDegree::Repair::kLocal};

// Nodes of the public class, on a medium that loses nothing where `hears(to, from)`.
struct Air {
  void Run(int periods) {
    due.resize(nodes.size(), now);
    for (const auto end = now + periods * NodeOptions().period; now < end;) {
      const auto v = static_cast<std::size_t>(std::ranges::min_element(due) - due.begin());
      now = std::max(now, due[v]);
      const MessageNode::Action action = nodes[v].Wake(now);
      due[v] = action.next_call;
      if (action.broadcast.empty()) continue;
      ++sent;
      last.assign(action.broadcast.begin(), action.broadcast.end());
      largest = std::max(largest, last.size());
      for (std::size_t u = 0; u < nodes.size(); ++u) {
        if (u != v && hears(u, v)) due[u] = nodes[u].Receive(last, now);
      }
    }
  }

  std::function<bool(std::size_t, std::size_t)> hears = [](auto, auto) { return true; };
  std::vector<MessageNode> nodes = {};
  std::vector<MessageNode::Time> due = {};
  MessageNode::Time now = {};
  std::size_t sent = 0;
  std::size_t largest = 0;
  Bytes last = {};
};

void ExpectRoundTrips(AnyNetwork&& network) {
  const internal::Machine& machine = internal::MachineOf(network);
  const WireFormat format(machine);
  Random random(1);
  for (int i = 0; i < 300; ++i) {
    ScrambleAll(network, random);
    const std::byte* const reg = machine.register_at(0);
    Frame frame = {Id{7}, 1023, Bytes(reg, reg + machine.schema().register_size), Id{90}};
    frame.page = {{Id{0xfffffffe}, true}, {Id{0}, false}, {Id{90}, true}};
    Bytes message;
    format.Encode(frame, 1000, message);
    Frame decoded;
    ASSERT_EQ(format.Decode(message, decoded), WireFormat::Verdict::kSound);
    ASSERT_EQ(machine.schema().Format(decoded.reg.data()), machine.schema().Format(reg));
    decoded.reg = frame.reg;
    ASSERT_EQ(decoded, frame);
    ASSERT_EQ(decoded.page.size(), 3);
  }
}

TEST(WireFormat, CarriesAnyValueOfEachKindOfField) {
  const Graph graph = Generate("ring", 5, 1).value();
  ExpectRoundTrips(Network<MinDegree>(graph));
  ExpectRoundTrips(Network<EveryField>(graph));
}

TEST(WireFormat, HasTheUsualChecksum) {
  EXPECT_EQ(internal::Crc32(std::as_bytes(std::span(std::string_view("123456789")))), 0xcbf43926);
}

TEST(MessageNode, CountsAndDropsWhatIsNotForIt) {
  Air air;
  air.nodes.emplace_back(EveryField(), Id{1});
  air.Run(1);
  Bytes message = air.last;
  MessageNode node(EveryField(), Id{2});
  for (std::size_t bit = 0; bit < 8 * message.size(); ++bit) {
    message[bit / 8] ^= std::byte{1} << bit % 8;
    node.Receive(message, {});
    message[bit / 8] ^= std::byte{1} << bit % 8;
    node.Receive(std::span(message).first(bit / 8), {});
  }
  EXPECT_EQ(node.dropped().malformed, 16 * message.size());
  node.Receive(message, {});
  EXPECT_EQ(node.dropped().late, 0);
  node.Receive(message, {});
  EXPECT_EQ(node.dropped().late, 1);

  MessageNode of_other_domain(EveryField{.most = 8}, Id{2});
  for (MessageNode* other : {&of_other_domain, air.nodes.data()}) {
    other->Receive(message, air.now);
    EXPECT_EQ(other->dropped().foreign, 1);
  }
  EXPECT_THROW(node.Read<MinDegree>(), std::bad_cast);
  EXPECT_THROW(MessageNode(EveryField(), kNoId), std::invalid_argument);
  EXPECT_THROW(MessageNode(EveryField(), Id{1}, {.loss = 1}), std::invalid_argument);
}

TEST(MessageNode, UsesALinkOnlyWhileBothEndsHearEachOther) {
  Air air;
  for (const Node v : {0U, 1U}) air.nodes.emplace_back(kRepairing, IdOf(v));
  const auto parent = [&] { return air.nodes[1].Read<MinDegree>().tree.parent; };
  for (const std::size_t deaf : {0U, 1U}) {
    air.hears = [=](std::size_t to, std::size_t /*from*/) { return to != deaf; };
    air.Run(8000);
    for (const MessageNode& node : air.nodes) EXPECT_THAT(node.neighbors(), IsEmpty());
    EXPECT_EQ(parent(), kNoId);
    air.sent = 0;
    air.Run(5120);
    EXPECT_LE(air.sent, 22) << "the node that hears the other has stopped asking";

    air.hears = [](auto, auto) { return true; };
    air.Run(1200);
    EXPECT_THAT(air.nodes[0].neighbors(), ElementsAre(Id{2}));
    EXPECT_EQ(parent(), Id{1});
  }
}

TEST(MessageNode, ListsNeighboursOfAnyIdentityInPagesAndUpToItsLimit) {
  Air air = {.hears = [](std::size_t to, std::size_t from) { return to == 0 || from == 0; }};
  std::vector<Id> ids = {Id{5}, Id{0}, Id{0xfffffffe}, Id{internal::kFirstHalfId + 7}};
  for (Random random(1); ids.size() < 41;) ids.push_back(Id{random.Below(0xffffffff)});
  for (const Id id : ids) {
    air.nodes.emplace_back(kRepairing, id, NodeOptions{.loss = 0.2, .max_neighbors = 40});
  }
  air.Run(400);
  EXPECT_EQ(air.nodes[0].Read<MinDegree>().tree.parent, Id{0});
  for (std::size_t v = 2; v < ids.size(); ++v) {
    EXPECT_EQ(air.nodes[v].Read<MinDegree>().tree.parent, Id{5});
  }
  ids.erase(ids.begin());
  // The order that the search in a long row of links needs.
  std::ranges::sort(ids, {}, [](Id id) { return static_cast<std::uint32_t>(id); });
  EXPECT_EQ(air.nodes[0].neighbors(), ids);
  EXPECT_LE(air.largest, 100) << "the list alone has twice as many bytes";

  air.nodes.emplace_back(kRepairing, Id{6});
  air.Run(20);
  EXPECT_EQ(air.nodes[0].neighbors(), ids);
  EXPECT_GT(air.nodes[0].dropped().table_full, 0);
}

TEST(MessageNode, ElectsTheLeastIdentityAlsoIfThatIsAHalf) {
  Air air;
  const Id two_and_a_half{internal::kFirstHalfId + 2};
  for (const Id id : {Id{7}, two_and_a_half, Id{3}}) air.nodes.emplace_back(kRepairing, id);
  air.Run(400);
  for (const MessageNode& node : air.nodes) {
    EXPECT_TRUE(node.is_idle());
    EXPECT_EQ(node.Read<MinDegree>().tree.root, two_and_a_half);
  }
}

TEST(Messages, LeadEachProtocolFromNoiseToALegalState) {
  for (const internal::AnyProtocol& protocol : internal::BuiltInProtocols()) {
    if (!protocol.falls_silent) continue;
    const Graph graph = Generate("wheel", 7, 1).value();
    const TrialOptions options = {.daemon = Daemon::kMessages,
                                  .random_start = true,
                                  .faults = 2,
                                  .messages = {.loss = 0.4, .delay = 2}};
    const auto run =
        RunProtocol(protocol, graph, ConstantsFor(protocol, graph, 1).value(), options);
    ASSERT_EQ(run.status(), absl::OkStatus()) << protocol.name;
    EXPECT_EQ(run->ending(), internal::Ending::kLegal) << protocol.name;
  }
}

TEST(Messages, PassTheFirstRunsOfTheSoak) {
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    EXPECT_EQ(internal::SoakRun(seed, {.uses_messages = true}).status(), absl::OkStatus()) << seed;
  }
}

TEST(Messages, RepeatForASeedAndThenGrowRare) {
  const Graph graph = Generate("geometric", 20, 1).value();
  const RunOptions options = {.daemon = Daemon::kMessages, .messages = {.loss = 0.5, .delay = 1}};
  Network<MinDegree> first(graph, kRepairing);
  const RunStats stats = RunToSilence(first, options);
  Network<MinDegree> network(graph, kRepairing);
  internal::MessageEngine engine(network, options);
  const auto messages_in = [&](int periods) {
    const std::uint64_t before = engine.Stats().messages;
    for (; periods > 0; --periods) EXPECT_EQ(engine.RunPeriod(), absl::OkStatus());
    return engine.Stats().messages - before;
  };
  const std::uint64_t at_the_start = messages_in(50);
  ASSERT_EQ(engine.Run([](auto) { return false; }), absl::OkStatus());
  EXPECT_EQ(engine.Stats().message_bytes, stats.message_bytes);
  EXPECT_EQ(TreeOf(network).parent, TreeOf(first).parent);

  messages_in(512);
  EXPECT_LT(messages_in(100 * 50), at_the_start);
  EXPECT_EQ(engine.Stats().moves, stats.moves);
}

TEST(Messages, WithoutLossOrDelayAreAtomicSteps) {
  const Graph graph = Generate("geometric", 30, 1).value();
  Network<MinDegree> network(graph, kRepairing);
  RunToSilence(network, {.daemon = Daemon::kMessages,
                         .observer = internal::LoopFreedomObserver(graph, network)});
  EXPECT_EQ(internal::CheckSilence(graph, network), absl::OkStatus());
}

TEST(Messages, LeaveANodeToFindOutThatALinkIsGone) {
  Network<EveryField> network(MakeGraph(2, {{0, 1}}));
  network[0].number = 5;
  internal::ChangingRun run(network, {{.daemon = Daemon::kMessages}});
  ASSERT_TRUE(run.Finish().value().silent);
  ASSERT_TRUE(network[1].source);
  const std::uint64_t before = run.stats().rounds.value();
  // Such pointers and lists take no events, so the link goes behind the run's back.
  for (const Node v : {0U, 1U}) internal::MachineOf(network).layout().SetNeighbors(v, {});
  ASSERT_EQ(run.Apply({}), absl::OkStatus());
  ASSERT_TRUE(run.Finish().value().silent);
  EXPECT_THAT(run.stats().rounds.value() - before,
              testing::AllOf(testing::Gt(512), testing::Lt(1600)));
  EXPECT_FALSE(network[1].source);
  EXPECT_FALSE(network[1].copied[0]);
}

TEST(Messages, RefuseLinksThatAreOutOfRange) {
  Network<EveryField> network(MakeGraph(2, {{0, 1}}));
  const auto refusal = [&](Daemon daemon, const MessageOptions& links) {
    return stillwood::Run(network, {.daemon = daemon, .messages = links}).status().ToString();
  };
  EXPECT_THAT(refusal(Daemon::kCentral, {.loss = 0.1}), HasSubstr("only the daemon 'messages'"));
  EXPECT_THAT(refusal(Daemon::kMessages, {.delay = 101}), HasSubstr("delay must be"));
  EXPECT_THAT(refusal(Daemon::kMessages, {.link_loss = [](Node from, Node) { return from; }}),
              HasSubstr("loss must be from 0 to 0.99, not 1"));
}

}  // namespace
}  // namespace stillwood::test
