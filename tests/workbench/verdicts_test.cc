// Protocols on which a check goes wrong if it takes too much, or too little, for granted.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "catalog/src/protocols.h"
#include "stillwood/examples/unison.h"
#include "stillwood/internal/any_protocol_of.h"
#include "tests/support/rings.h"
#include "workbench/src/run_protocol.h"

namespace stillwood::internal {
namespace {

using test::RingOf;
using ::testing::Contains;
using ::testing::HasSubstr;
using ::testing::StartsWith;

template <class P>
check::SweepResult VerdictOn(const check::SweepOptions& options, const Settings& settings = {}) {
  return CheckProtocol(AnyProtocolOf<P>("test"), options, {settings}).value();
}

bool Holds(const check::SweepResult& sweep) {
  return sweep.total.outcome == CheckResult::Outcome::kHolds;
}

// Hsu and Huang's matching, which takes the first port where they take any.
struct FirstPortMatching {
  struct Register {
    NeighborPointer partner;
    STILLWOOD_FIELDS(partner)
  };
  using View = AnonymousView<Register>;

  static NeighborPointer Due(View v) {
    if (const auto u = v.Find(v->partner))
      return u->partner && u->partner != v ? NeighborPointer() : u;
    NeighborPointer first_free;
    for (const auto u : v.neighbors()) {
      if (u->partner == v) return u;
      if (!u->partner && !first_free) first_free = u;
    }
    return first_free;
  }
  static bool Accepts(View v) { return v->partner ? v.Find(v->partner)->partner == v : !Due(v); }
  static auto Rules() {
    return Rule(
        "Point", [](View v) { return v->partner != Due(v); },
        [](View v, Register& next) { next.partner = Due(v); });
  }
};

TEST(Verdicts, PortsDoNotBreakTheSymmetryOfAnAnonymousTriangle) {
  const CheckOptions in_step = {.daemon = Daemon::kSynchronous};
  for (const auto& options : {check::SweepOptions{.nodes = 5, .search = in_step},
                              check::SweepOptions{.graph = RingOf(3), .search = in_step}}) {
    const check::SweepResult sweep = VerdictOn<FirstPortMatching>(options);
    EXPECT_THAT(sweep.total.violation, StartsWith("livelock"));
    EXPECT_EQ(sweep.last_ports, (Ports{{1, 2}, {2, 0}, {0, 1}}));
  }
}

TEST(Verdicts, EachNumberingIsSearchedOnceAndNoneIfPortsDoNotMatter) {
  // The ports of a ring go round, or those of one node point the other way.
  check::SweepOptions options = {.graph = RingOf(3), .search = {.daemon = Daemon::kCentral}};
  EXPECT_EQ(VerdictOn<FirstPortMatching>(options).numberings, 1);
  // On four nodes it may also be those of two, side by side or opposite.
  options.graph = RingOf(4);
  EXPECT_EQ(VerdictOn<FirstPortMatching>(options).numberings, 3);
  EXPECT_EQ(CheckProtocol(BuiltInProtocol("matching"), options).value().numberings, 0);

  options.search.max_states = 100;
  const check::SweepResult some = VerdictOn<FirstPortMatching>(options);
  EXPECT_TRUE(Holds(some));
  EXPECT_EQ(some.limits, "with some numberings of the ports");
  EXPECT_THAT(some.total.assumes, Contains(HasSubstr(some.limits)));
}

// Each node keeps the least identity that it has heard of.
struct Flooding {
  struct Register {
    Id least = IdOf(0);
    STILLWOOD_FIELDS(least)
  };
  using View = stillwood::View<Register>;

  Node n = 0;
  // What a test adds to the protocol.
  bool is_honest = false;
  OrientedRing ring = {};
  bool watches_ring = false;
  STILLWOOD_PARAMETERS(is_honest, ring, watches_ring)

  static Flooding For(Node nodes) { return {nodes}; }
  static Register Clean(Id id) { return {id}; }
  void DeclareDomains(FieldDomains& domains, const Register& r) const {
    domains.Range(r.least, 1, n);
  }

  static Id Heard(View v) {
    Id least = std::min(v.id(), v->least);
    for (const auto u : v.neighbors()) least = std::min(least, u->least);
    return least;
  }
  bool Accepts(View v) const {
    const bool runs_downhill = v.id() == IdOf(0) && ring.After(v).id() > ring.Before(v).id();
    return v->least == IdOf(0) && !(watches_ring && runs_downhill);
  }
  static auto Rules() {
    return Rule(
        "Hear", [](View v) { return v->least != Heard(v); },
        [](View v, Register& next) { next.least = Heard(v); });
  }

  static void Specify(auto& checker) {
    checker.StartWhere("none is forged below", [](const auto& network) {
      return !network.protocol().is_honest ||
             network.Everywhere([](View v) { return v->least >= IdOf(0); });
    });
    checker.Sometimes("one between and one above", [](const auto& network) {
      return IdOf(0) < network[0].least && network[0].least < IdOf(1) &&
             network[1].least > IdOf(2) && network.Describe(0) == "least=1.5";
    });
  }
};

TEST(Verdicts, ADomainOfIdentitiesHasFalseOnes) {
  const CheckResult result = VerdictOn<Flooding>({.nodes = 3}).total;
  EXPECT_THAT(result.violation, StartsWith("silence"));
  EXPECT_THAT(result.counterexample.value_or(Counterexample()).text, HasSubstr("least=0"));

  int failed_runs = 0;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const TrialOptions options = {.daemon = Daemon::kCentral, .seed = seed, .random_start = true};
    failed_runs += RunProtocol(AnyProtocolOf<Flooding>(""), RingOf(9), {9}, options)->legal ? 0 : 1;
  }
  EXPECT_GT(failed_runs, 0);
}

TEST(Verdicts, APredicateChoosesTheStarts) {
  const check::SweepResult sweep =
      VerdictOn<Flooding>({.graph = RingOf(3)}, {{"is_honest", "true"}});
  EXPECT_TRUE(Holds(sweep)) << sweep.total.violation;
  // 1, 1.5, 2, 2.5, 3 and 4.
  EXPECT_EQ(sweep.total.starts, 6 * 6 * 6);
  EXPECT_EQ(sweep.limits, "from starts where none is forged below");

  Checker<Unison> checker(RingOf(3), Unison::For(3));
  checker.StartFromAll();
  checker.StartWhere("nothing holds", [](const auto&) { return false; });
  checker.NeverSilent();
  EXPECT_EQ(checker.Check().status().message(), "there is no start where nothing holds");
}

TEST(Verdicts, ASweepTriesEachRingInBothDirections) {
  const Settings settings = {{"is_honest", "true"}, {"watches_ring", "true"}};
  EXPECT_THAT(VerdictOn<Flooding>({.graph = RingOf(3)}, settings).total.assumes,
              Contains(HasSubstr("the ring runs from")));
  EXPECT_THAT(VerdictOn<Flooding>({.nodes = 3}, settings).total.violation, StartsWith("silence"));
}

// Boulinier, Petit and Villain's unison. Its period must exceed the length of a ring.
struct UnisonWithTail {
  struct Register {
    int clock = 0;
    STILLWOOD_FIELDS(clock)
  };
  using View = AnonymousView<Register>;

  static constexpr bool kFallsSilent = false;
  static constexpr int kTail = 3;

  int period = 0;
  STILLWOOD_PARAMETERS(period)

  void DeclareDomains(FieldDomains& domains, const Register& r) const {
    domains.Range(r.clock, -kTail, period - 1);
  }
  bool MayWaitFor(auto a, auto b) const {
    return a->clock >= 0 && (b->clock == a->clock || b->clock == (a->clock + 1) % period);
  }
  bool Accepts(View v) const {
    return v.All([&](auto u) { return MayWaitFor(v, u) || MayWaitFor(u, v); });
  }
  bool MayTick(View v) const {
    return v.All([&](auto u) {
      return v->clock < 0 ? v->clock <= u->clock && u->clock <= 0 : MayWaitFor(v, u);
    });
  }
  auto Rules() const {
    return Rule(
        "Step", [this](View v) { return MayTick(v) || (v->clock > 0 && !Accepts(v)); },
        [this](View v, Register& next) {
          next.clock = MayTick(v) ? (v->clock + 1) % period : -kTail;
        });
  }
};

TEST(Verdicts, ALegalDeadlockIsAViolationIfItMustNeverFallSilent) {
  const check::SweepOptions options = {.graph = RingOf(5), .search = {.daemon = Daemon::kCentral}};
  EXPECT_THAT(VerdictOn<UnisonWithTail>(options, {{"period", "5"}}).total.violation,
              HasSubstr("must never fall silent"));
  EXPECT_THAT(VerdictOn<UnisonWithTail>(options, {{"period", "6"}}).total.assumes,
              Contains(StartsWith("not asked: progress")));
}

// Dijkstra's ring, with a link into each node that holds one message and may lose it.
struct RingOverLossyLinks {
  struct Register {
    int sent = 0;
    int arriving = 0;
    STILLWOOD_FIELDS(sent, arriving)
  };
  using View = AnonymousView<Register>;

  static constexpr bool kFallsSilent = false;
  static constexpr int kValues = 5;
  static constexpr int kNothing = kValues;

  NamedNode root = {};
  OrientedRing ring = {};
  STILLWOOD_PARAMETERS(root, ring)

  static void DeclareDomains(FieldDomains& domains, const Register& r) {
    domains.Range(r.sent, 0, kValues - 1);
    domains.Range(r.arriving, 0, kNothing);
  }

  auto Rules() const {
    const auto is_full = [](View v) { return v->arriving != kNothing; };
    return InOrder(
        InAnyOrder(Rule("Lose", is_full, [](View, Register& next) { next.arriving = kNothing; }),
                   Rule("Take", is_full,
                        [this](View v, Register& next) {
                          const int answer = (v->sent + (v->arriving == v->sent ? 1 : 0)) % kValues;
                          next = {root.Is(v) ? answer : v->arriving, kNothing};
                        })),
        Rule(
            "Carry", [](View) { return true; },
            [this](View v, Register& next) { next.arriving = ring.Before(v)->sent; }));
  }

  int Incoming(View v) const {
    return v->arriving == kNothing ? ring.Before(v)->sent : v->arriving;
  }
  // One token, in a link or at a node.
  bool Legal(const auto& network) const {
    return network.CountNodes([this](View v) {
      return Incoming(v) != ring.Before(v)->sent;
    }) + network.CountNodes([this](View v) { return root.Is(v) == (Incoming(v) == v->sent); }) ==
           1;
  }
  static void Specify(auto& checker) {
    checker.RecursAtEachNode("sends 0",
                             [](const auto& network, Node v) { return network[v].sent == 0; });
  }
};

TEST(Verdicts, StrongFairnessLetsSomeMessageThrough) {
  check::SweepOptions options = {.graph = RingOf(3), .search = {.daemon = Daemon::kCentral}};
  EXPECT_THAT(VerdictOn<RingOverLossyLinks>(options).total.violation, HasSubstr("weakly fair"));
  options.search.fairness = Fairness::kStrong;
  EXPECT_THAT(VerdictOn<RingOverLossyLinks>(options).total.assumes,
              Contains(StartsWith("strong fairness")));
}

// Each node must note the time of day once, on top of clocks that never stop.
template <bool IsCollateral>
struct StampOverUnison {
  struct Register {
    Unison::Register time;
    bool is_stamped = false;
    bool saw_zero = false;
    STILLWOOD_FIELDS(time, is_stamped, saw_zero)
  };
  using View = AnonymousView<Register>;

  static constexpr bool kFallsSilent = false;

  Unison unison;

  static StampOverUnison For(Node n) { return {Unison::For(n)}; }
  void DeclareDomains(FieldDomains& domains, const Register& r) const {
    unison.DeclareDomains(domains, r.time);
  }
  bool Accepts(View v) const { return v->is_stamped && unison.Accepts(v.Part(&Register::time)); }

  auto Rules() const {
    const auto stamp = Rule(
        "Stamp", [](View v) { return !v->is_stamped; },
        [](View v, Register& next) { next = {v->time, true, v->time.clock == 0}; });
    if constexpr (IsCollateral) {
      return Collateral(Lift<&Register::time>(unison.Rules()), stamp);
    } else {
      return Layered(Lift<&Register::time>(unison.Rules()), stamp);
    }
  }
};

TEST(Verdicts, OnlyCollateralRulesServeALayerAboveOneThatNeverRests) {
  EXPECT_THAT(VerdictOn<StampOverUnison<false>>({.nodes = 2}).total.violation,
              StartsWith("livelock"));
  EXPECT_TRUE(Holds(VerdictOn<StampOverUnison<true>>({.nodes = 2})));

  Network network(RingOf(3), StampOverUnison<true>::For(3));
  EXPECT_THAT(network.rule_names(),
              testing::ElementsAre("Tick", "Reset", "Stamp", "Tick+Stamp", "Reset+Stamp"));
  const RunStats stats =
      stillwood::Run(network, {.daemon = Daemon::kSynchronous, .max_moves = 3}).value();
  EXPECT_THAT(stats.moves_by_rule, testing::ElementsAre(0, 0, 0, 3, 0));
  // The upper layer read the clock as it was before the step.
  EXPECT_EQ(network.Describe(0), "time.clock=1 is_stamped=true saw_zero=true");
}

}  // namespace
}  // namespace stillwood::internal
