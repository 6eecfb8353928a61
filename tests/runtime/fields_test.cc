#include "stillwood/fields.h"

#include <gmock/gmock.h>

#include <map>
#include <set>

#include "absl/strings/str_split.h"
#include "stillwood/corrupt.h"
#include "stillwood/generate.h"
#include "stillwood/network.h"

namespace stillwood {
namespace {

STILLWOOD_ENUM(Colour, kRed, kGreen, kBlue)

struct EveryKind {
  struct Inner {
    Colour colour = Colour::kGreen;
    BitString<2, 1> word = {absl::uint128{5} << 125};
    STILLWOOD_FIELDS(colour, word)
  };
  struct Register {
    bool flag = true;
    Id friend_id = kNoId;
    Count count = 7;
    std::uint8_t tick = 3;
    Inner inner = {};
    STILLWOOD_FIELDS(flag, friend_id, count, tick, inner)
  };

  static Register Clean(Id /*id*/) { return {}; }
  static constexpr auto Rules() { return InOrder(); }
};

TEST(Fields, PrintAndCountBits) {
  const Network<EveryKind> network(*Generate("path", 100, 1));
  EXPECT_EQ(network.Describe(0),
            "flag=true friend_id=- count=7 tick=3 inner.colour=Green inner.word=101");
  EXPECT_EQ(network.register_bits(), 1 + 7 + 7 + 8 + 2 + (2 * 7 + 1));
}

TEST(Fields, CompareDeeply) {
  EveryKind::Register other;
  EXPECT_TRUE(SameFields(EveryKind::Register{}, other));
  other.inner.word.bits ^= 1;
  EXPECT_FALSE(SameFields(EveryKind::Register{}, other));
}

TEST(Corruption, ReachesEveryFieldAndTheAwkwardValues) {
  Network<EveryKind> network(*Generate("path", 6, 1));
  Random random(1);
  std::map<std::string, std::set<std::string>> seen;
  for (int i = 0; i < 2000; ++i) {
    Scramble(network, 2, random);
    const std::string text = network.Describe(2);
    for (const absl::string_view field : absl::StrSplit(text, ' ')) {
      const std::pair<std::string, std::string> parts = absl::StrSplit(field, '=');
      seen[parts.first].insert(parts.second);
    }
  }
  using testing::IsSupersetOf;
  EXPECT_THAT(seen["flag"], testing::ElementsAre("false", "true"));
  EXPECT_THAT(seen["inner.colour"], testing::ElementsAre("Blue", "Green", "Red"));
  EXPECT_THAT(seen["friend_id"], IsSupersetOf({"-", "0", "1", "3", "6", "7", "4294967294"}));
  EXPECT_THAT(seen["count"], IsSupersetOf({"-", "0", "6", "4294967294"}));
  EXPECT_THAT(seen["tick"], IsSupersetOf({"0", "255"}));
  EXPECT_THAT(seen["inner.word"], IsSupersetOf({std::string("0"), std::string(128, '1')}));
  EXPECT_TRUE(SameFields(network[1], EveryKind::Register{}));
}

TEST(Corruption, NudgesGiveValuesThatLookRight) {
  Network<EveryKind> network(*Generate("complete", 2, 1));
  network[1].count = 500;
  Random random(1);
  std::multiset<Count> counts;
  for (int i = 0; i < 1000; ++i) {
    network[0] = {};
    Nudge(network, 0, random);
    counts.insert(network[0].count);
  }
  EXPECT_THAT(std::set(counts.begin(), counts.end()), testing::IsSupersetOf({6U, 8U, 500U}));
  EXPECT_GT(counts.count(7), 500);
}

}  // namespace
}  // namespace stillwood
