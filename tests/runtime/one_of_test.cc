// States that share their room: the type itself, and what the runtime makes of it.
#include "stillwood/one_of.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <set>

#include "stillwood/corrupt.h"
#include "stillwood/history.h"
#include "tests/support/graphs.h"
#include "tests/support/shared_room.h"

namespace stillwood::test {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;
using Idle = SharedRoom::Idle;
using Probe = SharedRoom::Probe;
using Done = SharedRoom::Done;

Graph Path() { return MakeGraph(3, {{0, 1}, {1, 2}}); }

TEST(OneOf, ReadsAnAlternativeThatIsNotHeldAsItsDefault) {
  SharedRoom::State state;
  EXPECT_TRUE(state.holds<Idle>());
  state.edit<Done>().score = -1;
  state.edit<Done>().proud = true;
  EXPECT_EQ(state.get<Done>().score, -1);
  EXPECT_FALSE(state.get<Probe>().urgent);
  EXPECT_EQ(state.edit<Probe>().reach, 2);
  EXPECT_FALSE(state.holds<Done>());
  EXPECT_EQ(state.edit<Done>().score, 1);
}

struct Long {
  BoundedSequence<std::uint8_t, 64> word;
  STILLWOOD_FIELDS(word)
  bool operator==(const Long&) const = default;
};
struct Aligned {
  BitString<1, 0> label;
  STILLWOOD_FIELDS(label)
  bool operator==(const Aligned&) const = default;
};
struct Wide : OneOf<Long, Aligned, Idle> {
  STILLWOOD_ALTERNATIVES(long_word, aligned, idle)
};
struct Packed {
  [[no_unique_address]] Wide state = {};
  Count after = 0;
  STILLWOOD_FIELDS(state, after)
};

TEST(OneOf, LeavesItsPaddingToTheNextMember) {
  static_assert(std::is_trivially_copyable_v<Packed>);
  static_assert(sizeof(Long) == 72 && alignof(Packed) == 16 && sizeof(Packed) == 80);
  Wide other;
  other.set(Aligned{{.bits = 5}});
  Packed reg = {.after = 7};
  reg.state = other;
  EXPECT_TRUE(reg.state == other);
  reg.state = {};
  EXPECT_FALSE(reg.state == other);
  EXPECT_EQ(reg.after, 7);
  EXPECT_TRUE(SameFields(reg, {.after = 7}));
}

TEST(OneOf, ComparesAndPrintsLiveFieldsOnly) {
  Network<SharedRoom> network(Path());
  network[0].state.set(Probe{.reach = kNoCount});
  EXPECT_EQ(
      network.Describe(0),
      "state=probe state.probe.via=- state.probe.urgent=false state.probe.reach=- seen=false");
  EXPECT_FALSE(SameFields(network[0], network[1]));
  network[0].state.set(Idle{});
  EXPECT_EQ(network.Describe(0), "state=idle seen=false");
  EXPECT_TRUE(SameFields(network[0], network[1]));
}

TEST(OneOf, TakesTheBitsOfItsTagAndItsWidestAlternative) {
  EXPECT_EQ(Network<SharedRoom>(Path()).register_bits(), 2 + (1 + 1 + 2) + 1);
  EXPECT_EQ(Network<SharedRoom>(MakeGraph(1, {})).register_bits(), 2 + (2 + 1) + 1);
}

struct Certified : SharedRoom {
  static constexpr std::array kCertificate = {"seen", "state.probe.urgent", "state.done.score"};
};
struct Misspelt : SharedRoom {
  static constexpr std::array kCertificate = {"scene"};
};

TEST(Certificate, HasTheBitsOfTheFieldsThatItNames) {
  EXPECT_EQ(Network<Certified>(Path()).certificate_bits(), 1 + 2);
  EXPECT_EQ(Network<SharedRoom>(Path()).certificate_bits(), std::nullopt);
  EXPECT_THAT([] { return Network<Misspelt>(Path()).node_count(); },
              ThrowsMessage<std::invalid_argument>(HasSubstr("scene, which is no field")));
}

TEST(OneOf, IsCorruptedToEachValueOfEachAlternativeAndToNoOther) {
  for (const auto corrupt : {Scramble, Nudge}) {
    Network<SharedRoom> network(Path());
    Random random(1);
    std::set<std::string> seen;
    for (int i = 0; i < 20'000; ++i) {
      Scramble(network, 1, random);
      corrupt(network, 0, random);
      seen.insert(network.Describe(0));
    }
    EXPECT_EQ(seen.size(), (1 + 2 * 2 * 2 + 3 * 2) * 2);
  }
}

struct TwoCounts {
  struct Left {
    Count count = 0;
    STILLWOOD_FIELDS(count)
  };
  struct Right {
    Count count = 0;
    STILLWOOD_FIELDS(count)
  };
  struct State : OneOf<Left, Right> {
    STILLWOOD_ALTERNATIVES(left, right)
  };
  struct Register {
    State first = {};
    State second = {};
    STILLWOOD_FIELDS(first, second)
  };
  using View = AnonymousView<Register>;

  bool uses_get = false;

  void DeclareDomains(FieldDomains& domains, const Register& r) const {
    domains.Range((uses_get ? r.second.get<Right>() : domains.Within<Right>(r.second)).count, 4, 5);
  }
  static auto Rules() { return InOrder(); }
};

TEST(OneOf, HasADomainForOneFieldOfOneAlternative) {
  const Network<TwoCounts> network(Path());
  std::vector<std::string> narrowed;
  for (const internal::Field& field : internal::MachineOf(network).schema().fields) {
    if (field.range) narrowed.push_back(field.name);
  }
  EXPECT_THAT(narrowed, ::testing::ElementsAre("second.right.count"));
  EXPECT_THAT([] { Network<TwoCounts>(Path(), {.uses_get = true}); },
              ThrowsMessage<std::invalid_argument>(HasSubstr("use FieldDomains::Within")));
}

TEST(OneOf, IsNotNudgedToANeighboursDeadBytesOrOutOfItsDomain) {
  Network<TwoCounts> network(Path());
  network[1].first.set(TwoCounts::Right{.count = 1000});
  Random random(1);
  std::set<Count> lefts;
  std::set<Count> rights;
  std::set<Count> narrowed;
  for (int i = 0; i < 2000; ++i) {
    network[0] = {};
    Nudge(network, 0, random);
    lefts.insert(network[0].first.get<TwoCounts::Left>().count);
    rights.insert(network[0].first.get<TwoCounts::Right>().count);
    if (network[0].second.holds<TwoCounts::Right>()) {
      narrowed.insert(network[0].second.get<TwoCounts::Right>().count);
    }
  }
  EXPECT_FALSE(lefts.contains(1000));
  EXPECT_TRUE(rights.contains(1000));
  EXPECT_THAT(narrowed, ::testing::ElementsAre(4, 5));
}

TEST(OneOf, LosesOnlyALivePointerWithItsLink) {
  Network<SharedRoom> network(Path());
  internal::Machine& machine = internal::MachineOf(network);
  network[0].state.edit<Probe>().via = network.view(0).AtPort(0);
  network[2].state.set(Done{});
  for (const Node v : {0U, 2U}) {
    machine.layout().SetNeighbors(v, {});
    machine.DropDanglingPointers(machine.layout().slot_of(v));
  }
  EXPECT_FALSE(network[0].state.get<Probe>().via);
  EXPECT_EQ(network[2].state.get<Done>().score, 1);
}

TEST(OneOf, RunsFromAnyStartUnderTheHistoryCheckerAndTheAuditOfDomains) {
  Random random(1);
  Network<SharedRoom> network(RandomConnectedGraph(200, random));
  ScrambleAll(network, random);
  EXPECT_TRUE(RunAndCheckHistory(network, {}).value().silent);
  EXPECT_TRUE(network.Everywhere(SharedRoom::Accepts));
  ScrambleAll(network, random);
  EXPECT_TRUE(stillwood::Run(network, {.daemon = Daemon::kCentral}).value().silent);
  EXPECT_TRUE(network.Everywhere(SharedRoom::Accepts));
}

}  // namespace
}  // namespace stillwood::test
