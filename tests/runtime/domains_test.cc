// Declared domains, pointers, lists, ports and the daemon's choices.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <ranges>
#include <set>

#include "runtime/src/live/changing_run.h"
#include "stillwood/corrupt.h"
#include "stillwood/history.h"
#include "tests/support/graphs.h"

namespace stillwood::test {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

// Each node tells each neighbour its offset, and then points to one that it has heard.
struct Gossip {
  struct Register {
    int offset = 0;
    BoundedSequence<std::uint8_t, 5> word;
    PerNeighbor<int, 3> told;
    NeighborPointer heard;
    STILLWOOD_FIELDS(offset, word, told, heard)
  };
  using View = AnonymousView<Register>;
  using Neighbor = View::Neighbor;

  int reach = 2;
  int length = 2;
  BackPorts back = {};
  STILLWOOD_PARAMETERS(reach, back)

  void DeclareDomains(FieldDomains& domains, const Register& r) const {
    domains.Range(r.offset, -reach, reach);
    domains.Range(r.word, 0, 1);
    domains.Length(r.word, length);
    domains.Range(r.told, -2, 2);
  }

  auto Rules() const {
    return InAnyOrder(
        RuleForSome(
            "Tell", [](View v, Neighbor u) { return v->told[v.PortOf(u)] != v->offset; },
            [](View v, Neighbor u, Register& next) { next.told[v.PortOf(u)] = v->offset; }),
        RuleForSome(
            "Hear",
            [this](View v, Neighbor u) { return !v->heard && u->told[back(v, u)] == u->offset; },
            [](View, Neighbor u, Register& next) { next.heard = u; }));
  }
};

using NeighborsOfGossip = Gossip::View::Neighbors;
static_assert(std::ranges::random_access_range<NeighborsOfGossip> &&
              std::ranges::view<NeighborsOfGossip> &&
              std::ranges::borrowed_range<NeighborsOfGossip>);

Graph Kite() { return MakeGraph(4, {{0, 1}, {0, 2}, {0, 3}, {1, 2}}); }

TEST(Domains, GiveTheBitsAndEachValueOfARandomStart) {
  Network<Gossip> network(Kite());
  EXPECT_EQ(network.register_bits(), 3 + (2 + 2) + 3 * 3 + 2);
  Random random(1);
  std::set<std::string> seen;
  for (int i = 0; i < 20'000; ++i) {
    (i % 2 == 0 ? Scramble : Nudge)(network, 3, random);
    seen.insert(network.Describe(3));
  }
  EXPECT_EQ(seen.size(), 5 * 7 * 5 * 2);
  EXPECT_TRUE(seen.contains("offset=-2 word=[1,0] told=[0] heard=1"));
}

TEST(Domains, ThatCannotHoldAreRefused) {
  const auto refusal = [](const char* cause) {
    return ThrowsMessage<std::invalid_argument>(HasSubstr(cause));
  };
  EXPECT_THAT([] { Network<Gossip>(Kite(), {.reach = -1}); }, refusal("offset is empty"));
  EXPECT_THAT([] { Network<Gossip>(Kite(), {.length = 6}); }, refusal("room for 5"));
  EXPECT_THAT([] { Network<Gossip>(MakeGraph(5, {{0, 1}, {0, 2}, {0, 3}, {0, 4}})); },
              refusal("told has room for 3 neighbours"));
}

TEST(Domains, AreAuditedByTheCentralDaemon) {
  Network<Gossip> network(Kite(), {.reach = 3, .back = BackPorts(Kite())});
  network[3].offset = 3;
  EXPECT_THAT(std::string(stillwood::Run(network, {.daemon = Daemon::kCentral}).status().message()),
              HasSubstr("set told=[3], outside its domain"));
}

TEST(Choices, AreAllMadeByEachEngine) {
  for (const Daemon daemon :
       {Daemon::kConcurrent, Daemon::kSynchronous, Daemon::kCentral, Daemon::kDistributed}) {
    std::set<Count> ports;
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
      Network<Gossip> network(Kite(), {.back = BackPorts(Kite())});
      network[0].offset = -1;
      const RunOptions options = {.daemon = daemon, .seed = seed};
      const RunStats stats = (daemon == Daemon::kConcurrent ? RunAndCheckHistory(network, options)
                                                            : stillwood::Run(network, options))
                                 .value();
      ASSERT_THAT(stats.moves_by_rule, ::testing::ElementsAre(3, 4));
      ports.insert(network.view(0).PortOf(network[0].heard));
    }
    EXPECT_EQ(ports.size(), 3);
  }
}

struct Cling {
  struct Register {
    NeighborPointer to;
    STILLWOOD_FIELDS(to)
  };
  using View = AnonymousView<Register>;

  static auto Rules() {
    return Rule(
        "Cling", [](View v) { return !v->to && v.degree() > 0; },
        [](View v, Register& next) { next.to = *std::ranges::prev(v.neighbors().end()); });
  }
};

TEST(Events, ClearAPointerWhoseLinkGoesAndLeaveAFixedGraphAlone) {
  const Burst cut = {{Event::Kind::kRemoveLink, 0, 3}};
  Network<Cling> network(Kite());
  internal::ChangingRun run(network, {{.daemon = Daemon::kSynchronous}});
  ASSERT_TRUE(run.Finish().ok() && run.Apply(cut).ok() && run.Finish().ok());
  EXPECT_EQ(network.Describe(0) + " " + network.Describe(3), "to=3 to=-");

  Network<Gossip> fixed(Kite());
  EXPECT_TRUE(absl::IsInvalidArgument(internal::ChangingRun(fixed, {}).Apply(cut)));
}

TEST(Rules, ThatReadWhatIsNotThereEndTheRunWithAMessage) {
  for (const Daemon daemon : {Daemon::kConcurrent, Daemon::kSynchronous, Daemon::kCentral}) {
    Network<Gossip> network(Kite());
    EXPECT_THAT([&] { stillwood::Run(network, {.daemon = daemon}).IgnoreError(); },
                ThrowsMessage<std::logic_error>(HasSubstr("no graph, at the node of identity")));
  }
}

}  // namespace
}  // namespace stillwood::test
